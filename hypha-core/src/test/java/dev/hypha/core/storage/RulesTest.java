package dev.hypha.core.storage;

import static dev.hypha.core.storage.Stores.OPTIONS;
import static dev.hypha.core.storage.Stores.add;
import static dev.hypha.core.storage.Stores.assertFails;
import static dev.hypha.core.storage.Stores.link;
import static dev.hypha.core.storage.Stores.node;
import static dev.hypha.core.storage.Stores.nodeValues;
import static dev.hypha.core.storage.Stores.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphWriter;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.schema.ConstraintDefinition;
import dev.hypha.cypher.schema.ConstraintDefinition.Kind;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.schema.TableDefinition;
import dev.hypha.cypher.type.CypherType;
import dev.hypha.cypher.value.Entity;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RulesTest {
    private static final List<String> KEYS = List.of("v");
    private static final Schema TABLES = new Schema(
            List.of(),
            List.of(),
            List.of(
                    new TableDefinition(
                            "N",
                            Entity.NODE,
                            List.of(new TableDefinition.Field("v", "INT64", CypherType.INTEGER)),
                            List.of(),
                            List.of()),
                    new TableDefinition(
                            "R",
                            Entity.RELATIONSHIP,
                            List.of(),
                            List.of(),
                            List.of(new TableDefinition.Ends("N", "N")))));

    private final Store store = Store.inMemory(OPTIONS);

    private static Schema constraint(Kind kind) {
        return new Schema(
                List.of(new IndexDefinition("rule", Entity.NODE, "N", KEYS)),
                List.of(new ConstraintDefinition(
                        "rule", kind, Entity.NODE, "N", KEYS, kind == Kind.TYPE ? CypherType.INTEGER : null)),
                List.of());
    }

    private void assertRejected(String message, Consumer<GraphWriter> writes) {
        assertFails(ErrorCode.CONSTRAINT_VALIDATION_FAILED, () -> write(store, writes))
                .withMessageContaining(message);
    }

    @Test
    void checksUniquenessAtTheEndOfAStatement() {
        write(store, graph -> graph.setSchema(constraint(Kind.UNIQUE)));
        add(store, 1L);
        add(store, 2L);
        store.checkpoint();
        assertRejected("v = 1.0", graph -> node(graph, 1.0));
        assertRejected(
                "v = 2",
                graph -> graph.setLabel(graph.createNode(List.of(), new String[] {"v"}, new Object[] {2L}), "N", true));
        write(store, graph -> {
            graph.setProperty(Entity.NODE, 0, "v", 2L);
            graph.setProperty(Entity.NODE, 1, "v", 1L);
        });
        assertThat(nodeValues(store.snapshot())).containsExactly(2L, 1L);
    }

    @Test
    void checksPresenceAndTypes() {
        write(store, graph -> graph.setSchema(constraint(Kind.TYPE)));
        assertRejected("'one' (STRING), which must be INTEGER", graph -> node(graph, "one"));
        for (Kind kind : List.of(Kind.NOT_NULL, Kind.KEY)) {
            write(store, graph -> graph.setSchema(constraint(kind)));
            assertRejected("no value for v", graph -> graph.setProperty(Entity.NODE, node(graph, 1L), "v", null));
        }
    }

    @Test
    void leavesTheSchemaAloneWhenTheDataBreaksANewRule() {
        add(store, "same");
        add(store, "same");
        write(
                store,
                graph -> assertFails(
                                ErrorCode.CONSTRAINT_CREATION_FAILED, () -> graph.setSchema(constraint(Kind.UNIQUE)))
                        .withMessageContaining("'same'"));
        assertThat(store.snapshot().schema()).isSameAs(Schema.EMPTY);
    }

    @Test
    void checksTables() {
        write(store, graph -> {
            graph.setSchema(TABLES);
            link(graph, node(graph, 1L), node(graph, null));
        });
        assertRejected("must be INT64", graph -> node(graph, 1.5));
        assertRejected("no such column", graph -> graph.setProperty(Entity.RELATIONSHIP, 0, "extra", true));
        assertRejected("must go from N to N", graph -> graph.setLabel(1, "N", false));
    }

    @Test
    void keepsANodeThatHasRelationshipsAndForgetsUndoneWrites() {
        write(store, graph -> link(graph, node(graph, 1L), node(graph, 2L)));
        assertRejected("still has relationships", graph -> graph.delete(Entity.NODE, 1));
        write(store, graph -> {
            Graph before = graph.freeze();
            graph.delete(Entity.NODE, 1);
            graph.restore(before);
        });
        assertThat(nodeValues(store.snapshot())).containsExactly(1L, 2L);
    }

    @Test
    void keepsRulesAcrossOpenings(@TempDir Path directory) {
        Schema schema = new Schema(
                constraint(Kind.TYPE).indexes(), constraint(Kind.TYPE).constraints(), TABLES.tables());
        try (Store durable = Store.open(directory, OPTIONS)) {
            write(durable, graph -> graph.setSchema(schema));
        }
        for (int opening = 0; opening < 2; opening++) {
            try (Store durable = Store.open(directory, OPTIONS)) {
                assertThat(durable.snapshot().schema()).isEqualTo(schema);
                durable.checkpoint();
            }
        }
    }
}
