package dev.hypha.search;

import static dev.hypha.search.Queries.rows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.Database;
import dev.hypha.Hypha;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A database that format 2 wrote, with what is new in that format, against the same writes made today. */
class ReleasedFormatTest {
    private static final Path FIXTURE = Path.of("src/test/resources/format-2");
    private static final List<String> QUESTIONS = List.of(
            "MATCH (d)-[c]->() RETURN properties(d), properties(c) ORDER BY d.k",
            "MATCH (d:Doc {k: 77}) CALL db.index.vector.queryNodes('docs', 9, d.v) YIELD node, score RETURN node.k, score",
            "CALL db.index.fulltext.queryNodes('texts', '\"walked w3\"') YIELD node RETURN node.k ORDER BY node.k",
            "CALL db.index.fulltext.queryRelationships('notes0', 'N1') YIELD relationship AS c RETURN c.k ORDER BY c.k",
            "CALL db.index.fulltext.queryRelationships('notes2', 'n2') YIELD relationship AS c RETURN c.k ORDER BY c.k",
            "SHOW INDEXES YIELD createStatement");

    @Test
    void stillOpens(@TempDir Path directory) throws IOException {
        Queries.copy(FIXTURE.resolve("database"), directory);
        try (Database expected = Hypha.inMemory()) {
            List<String> analyzers = List.of("standard", "whitespace", "keyword");
            for (int round = 0; round < analyzers.size(); round++) {
                expected.script(
                        Files.readString(FIXTURE.resolve("writes.cypher")),
                        Map.of("round", round, "name", "notes" + round, "analyzer", analyzers.get(round)),
                        _ -> {});
            }
            for (int opening = 0; opening < 2; opening++) {
                try (Database released = Hypha.open(directory)) {
                    for (String question : QUESTIONS) {
                        assertThat(rows(released.query(question)))
                                .isNotEmpty()
                                .isEqualTo(rows(expected.query(question)));
                    }
                    released.checkpoint();
                }
            }
        }
    }
}
