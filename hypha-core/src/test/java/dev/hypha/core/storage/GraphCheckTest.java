package dev.hypha.core.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.Settings;
import dev.hypha.core.backend.StoreBackend;
import dev.hypha.core.bridge.Bridge;
import dev.hypha.core.graph.GraphCheck;
import dev.hypha.core.graph.GraphWriter;
import dev.hypha.core.storage.io.BlockSink;
import dev.hypha.core.storage.layer.Edit;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.value.Entity;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Makes graphs that no transaction could, to see that the checker notices. */
class GraphCheckTest {
    private static final IndexDefinition INDEX = new IndexDefinition("values", Entity.NODE, "N", List.of("v"));

    /** Nodes 0, 1 and 2 with their ids as values, and relationship 0 from 0 to 1. */
    private static Writer sound() {
        Writer writer = new Writer(new Version(4));
        writer.setSchema(new Schema(List.of(INDEX), List.of(), List.of()));
        LongStream.range(0, 3).forEach(value -> Stores.node(writer, value));
        Stores.link(writer, 0, 1);
        return writer;
    }

    private static List<String> problems(BiConsumer<Version, Edit> harm) {
        Edit edit = new Edit();
        Version version = sound().freeze().version().compact(BlockSink.MEMORY).editable(edit);
        harm.accept(version, edit);
        return GraphCheck.problems(new Snapshot(version));
    }

    @Test
    void passesASoundGraph() {
        assertThat(problems((_, _) -> {})).isEmpty();
    }

    @Test
    void findsAMissingDirection() {
        assertThat(problems((version, edit) -> version.editLinks(edit, "R").incoming = new Links(4).incoming))
                .contains("The incoming lists of R hold 0 relationships, and should hold 1");
    }

    @Test
    void findsListsThatDisagreeWithTheEnds() {
        assertThat(problems((version, edit) -> version.ends = version.ends.set(edit, 0, 2L)))
                .contains("The outgoing lists of R give other nodes for relationship 0 than it has");
    }

    @Test
    void findsAWrongCount() {
        assertThat(problems((version, edit) -> version.editLinks(edit, "R").selfLoops++))
                .containsExactly("The count of R self-loops is 1, but there are 0");
    }

    @Test
    void findsAStaleIndex() {
        assertThat(problems(
                        (version, edit) -> version.editTable(edit, Entity.NODE).setProperty(edit, 1, "v", 7L)))
                .singleElement()
                .asString()
                .contains("is not under its values in the index values");
        assertThat(problems(
                        (version, edit) -> version.editTable(edit, Entity.NODE).setProperty(edit, 1, "v", null)))
                .containsExactly("The index values holds 3 entries, and should hold 2");
    }

    @Test
    void findsALooseEnd() {
        Writer writer = sound();
        writer.delete(Entity.NODE, 1);
        assertThat(GraphCheck.problems(writer.freeze()))
                .anyMatch(problem -> problem.contains("ends at a node that does not exist"));
    }

    @Test
    void findsABrokenConstraint() {
        try (Store store = Store.inMemory(Stores.OPTIONS)) {
            Bridge.get()
                    .open(new StoreBackend(store), Settings.defaults())
                    .query("CREATE CONSTRAINT FOR (n:N) REQUIRE n.v IS UNIQUE");
            GraphWriter unchecked = store.begin().graph();
            Stores.node(unchecked, 1L);
            Stores.node(unchecked, 1L);
            assertThat(GraphCheck.problems(unchecked.freeze()))
                    .singleElement()
                    .asString()
                    .contains("already");
        }
    }
}
