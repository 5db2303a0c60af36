package dev.hypha.search;

import static dev.hypha.search.Queries.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.Import;
import dev.hypha.Settings;
import dev.hypha.Transaction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Indexes against scans, through random commits, rollbacks, failures, checkpoints, imports and crashes. */
class HistoryTest {
    private static final List<String> WRITES = List.of(
            "UNWIND $rows AS r CREATE (d:Doc {k: r.k, v: r.v, t: r.t})-[:R {k: r.k, v: r.v, t: r.t}]->(d)",
            "UNWIND $rows AS r CREATE (:Note {k: r.k, v: r.v, u: [r.t, 'more']})",
            "UNWIND $rows AS r MATCH (d {k: r.old}) SET d.v = r.v, d.t = r.t",
            "UNWIND $rows AS r MATCH ()-[e {k: r.old}]->() SET e.v = r.v, e.t = r.t",
            "UNWIND $rows AS r MATCH (d {k: r.old}) REMOVE d.v SET d.t = 7",
            "UNWIND $rows AS r MATCH (d {k: r.old}) DETACH DELETE d",
            "UNWIND $rows AS r MATCH (d {k: r.old}) SET d:Doc",
            "UNWIND $rows AS r MATCH (d {k: r.old}) REMOVE d:Doc");

    private static final Settings SETTINGS = Settings.defaults().withSync(false).withGroupSize(32);

    @TempDir
    Path directory;

    private final Random random = new Random();
    private int keys;

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void indexesAgreeWithScans(int seed) throws IOException {
        random.setSeed(seed);
        Path place = directory.resolve("first");
        Database database = Hypha.open(place, SETTINGS);
        database.script("""
                CREATE VECTOR INDEX nodes FOR (d:Doc) ON d.v;
                CREATE VECTOR INDEX links FOR ()-[r:R]-() ON r.v OPTIONS {indexConfig: {`vector.similarity_function`: 'euclidean'}};
                CREATE FULLTEXT INDEX nodeWords FOR (d:Doc|Note) ON EACH [d.t, d.u];
                CREATE FULLTEXT INDEX linkWords FOR ()-[r:R]-() ON EACH [r.t]""", Map.of(), _ -> {});
        load(database);
        for (int step = 0; step < 70; step++) {
            try (Transaction transaction = database.begin()) {
                for (int count = random.nextInt(3); count >= 0; count--) {
                    transaction.query(
                            WRITES.get(Math.max(0, random.nextInt(-1, WRITES.size()))), Map.of("rows", rows()));
                    if (random.nextInt(3) == 0) {
                        assertThatThrownBy(() -> transaction.query("CREATE (:Doc {t: 'w1', v: [1]})"))
                                .hasMessageContaining("must have 16");
                        compare(transaction);
                    }
                }
                if (random.nextInt(5) > 0) {
                    transaction.commit();
                }
            }
            switch (random.nextInt(12)) {
                case 0, 1, 2 -> database.checkpoint();
                case 3 -> database.query("CALL db.awaitIndexes()");
                case 4 -> load(database);
                case 5 -> {
                    // The files of an open database are what a crash leaves. None may be changing, so it checkpoints
                    // first.
                    database.checkpoint();
                    database.query(WRITES.getFirst(), Map.of("rows", rows()));
                    Queries.copy(place, directory.resolve("after" + step));
                    database.close();
                    place = directory.resolve("after" + step);
                    database = Hypha.open(place, SETTINGS);
                }
                default -> {}
            }
            database.read(this::compare);
        }
        database.close();
    }

    @Test
    void aSnapshotKeepsItsOwnEntries() {
        try (Database database = Hypha.open(directory, SETTINGS)) {
            database.query("UNWIND range(1, 3) AS k CREATE (:Doc {k: k, t: 'old', v: [k, 1]})");
            database.query("CREATE FULLTEXT INDEX t FOR (d:Doc) ON EACH [d.t]");
            database.query("CREATE HNSW INDEX v ON Doc(v)");
            String words = "CALL db.index.fulltext.queryNodes('t', 'old') YIELD node RETURN node.k";
            String near = "CALL db.index.vector.queryNodes('v', 1, [1, 0]) YIELD node RETURN node.k";
            database.read(before -> {
                database.query("MATCH (d:Doc) SET d.t = 'new', d.v = [1, d.k]");
                database.checkpoint();
                assertThat(column(before.query(words))).containsExactly(1L, 2L, 3L);
                assertThat(column(before.query(near))).containsExactly(3L);
            });
            assertThat(database.query(words)).isEmpty();
            assertThat(column(database.query(near))).containsExactly(1L);
        }
    }

    private List<Map<String, Object>> rows() {
        return Stream.generate(() -> Map.<String, Object>of(
                        "old", random.nextInt(keys + 1), "k", keys++, "v", vector(), "t", word() + " " + word()))
                .limit(1 + random.nextInt(12))
                .toList();
    }

    private List<Double> vector() {
        return random.doubles(16, -1, 1).boxed().toList();
    }

    private String word() {
        return "w" + random.nextInt(6);
    }

    private void load(Database database) throws IOException {
        StringBuilder text = new StringBuilder("k:long,t,v:double[]\n");
        for (int count = 0; count < 5; count++) {
            text.append(keys++ + "," + word() + ","
                    + vector().stream().map(String::valueOf).collect(Collectors.joining(";")) + "\n");
        }
        database.load(Import.files().nodes(List.of("Doc"), Files.writeString(directory.resolve("docs.csv"), text)));
    }

    private void compare(Transaction transaction) {
        Map<String, Object> given = Map.of("q", vector(), "w", word());
        Function<String, List<Object>> ask = query -> column(transaction.query(query, given));
        assertThat(ask.apply(
                        "CALL db.index.vector.queryNodes('nodes', 4, $q) YIELD node, score RETURN [node.k, score]"))
                .isEqualTo(
                        ask.apply(
                                "MATCH (d:Doc) WHERE d.v IS NOT NULL WITH d, vector.similarity.cosine(d.v, $q) AS s RETURN [d.k, s] ORDER BY s DESC LIMIT 4"));
        assertThat(
                        ask.apply(
                                "CALL db.index.vector.queryRelationships('links', 999, $q) YIELD relationship RETURN relationship.k"))
                .isEqualTo(ask.apply("MATCH ()-[r:R]->() RETURN r.k ORDER BY r.v <=> $q"));
        assertThat(ask.apply(
                        "CALL db.index.fulltext.queryNodes('nodeWords', $w) YIELD node RETURN node.k ORDER BY node.k"))
                .isEqualTo(ask.apply(
                        "MATCH (d:Doc|Note) WHERE d.t CONTAINS $w OR d.u[0] CONTAINS $w RETURN d.k ORDER BY d.k"));
        assertThat(
                        ask.apply(
                                "CALL db.index.fulltext.queryRelationships('linkWords', $w) YIELD relationship AS r RETURN r.k ORDER BY r.k"))
                .isEqualTo(ask.apply("MATCH ()-[r:R]->() WHERE r.t CONTAINS $w RETURN r.k ORDER BY r.k"));
    }
}
