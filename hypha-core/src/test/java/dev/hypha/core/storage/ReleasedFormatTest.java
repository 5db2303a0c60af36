package dev.hypha.core.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.Row;
import dev.hypha.core.graph.IndexReader.Range;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.Values;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A database that format 1 wrote, with every kind of block and log record, against the same writes made today. */
class ReleasedFormatTest {
    private static final Path FIXTURE = Path.of("src/test/resources/format-1");

    private static final List<String> QUESTIONS = List.of(
            "MATCH (n) RETURN n.k, labels(n), properties(n) ORDER BY n.k",
            "MATCH (a) MATCH (a)-[r]-(b) RETURN a.k, type(r), b.k, startNode(r).k, properties(r) ORDER BY a.k, b.k",
            "MATCH (a:Mixed) MATCH (b:Mixed {v: a.v}) RETURN a.k, b.k ORDER BY a.k, b.k",
            "MATCH (n:Row {word: 'w1'}) WHERE n.k > 500 RETURN n.k ORDER BY n.k",
            "MATCH ()-[r:NEXT {weight: 3}]->(b) RETURN b.k ORDER BY b.k",
            "MATCH (:Marked)-[:NEXT]->() RETURN count(*)",
            "SHOW INDEXES YIELD name, labelsOrTypes, properties",
            "SHOW CONSTRAINTS YIELD createStatement");

    @TempDir
    Path directory;

    @Test
    void stillOpens() throws IOException {
        copyFixture();
        try (Database expected = Hypha.inMemory()) {
            String writes = Files.readString(FIXTURE.resolve("writes.cypher"));
            expected.script(writes, Map.of("round", 0), _ -> {});
            expected.script(writes, Map.of("round", 1), _ -> {});
            for (int opening = 0; opening < 2; opening++) {
                try (Database released = Hypha.open(directory)) {
                    for (String question : QUESTIONS) {
                        assertThat(rows(released, question)).isNotEmpty().isEqualTo(rows(expected, question));
                    }
                    released.checkpoint();
                }
            }
        }
    }

    @Test
    void hasItsIndexesInTheOrderOfToday() throws IOException {
        copyFixture();
        try (Store store = Store.open(directory, Stores.OPTIONS)) {
            Snapshot graph = (Snapshot) store.snapshot();
            int[] ids =
                    graph.index("mixed").seek(new Object[0], Range.ALL, false).next(1_000);
            assertThat(Arrays.stream(ids)
                            .mapToObj(id -> graph.properties(Entity.NODE, id).get("v")))
                    .hasSize(74)
                    .isSortedAccordingTo(Values::order);
        }
    }

    /** An earlier version must refuse the database by its format, and not stumble on a record. */
    @Test
    void takesNoNewRecordsIntoItsLog() throws IOException {
        copyFixture();
        try (Database released = Hypha.open(directory)) {
            released.query("CREATE (:New {v: [0.5, 1.5]})");
            assertThat(directory.resolve("log-2")).hasSameBinaryContentAs(FIXTURE.resolve("database/log-2"));
        }
        try (Database reopened = Hypha.open(directory)) {
            assertThat(rows(reopened, "MATCH (n:New) RETURN n.v")).containsExactly(List.of(List.of(0.5, 1.5)));
        }
    }

    private void copyFixture() throws IOException {
        try (Stream<Path> files = Files.list(FIXTURE.resolve("database"))) {
            for (Path file : files.toList()) {
                Files.copy(file, directory.resolve(file.getFileName()));
            }
        }
    }

    private static List<List<Object>> rows(Database database, String question) {
        return database.query(question).stream().map(Row::values).toList();
    }
}
