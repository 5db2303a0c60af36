package dev.hypha.search;

import static dev.hypha.search.Queries.column;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.Settings;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** ORDER BY a distance, with an index and without one. */
class NearestTest {
    private static final int SIZE = 3_000;
    private static final Random RANDOM = new Random(1);
    private static final Database INDEXED = Hypha.inMemory();
    private static final Database EXACT = Hypha.inMemory();

    /** The index grows by merges, and ends with deleted entries and with writes that it has not taken in. */
    @BeforeAll
    static void load() {
        INDEXED.query("CREATE HNSW INDEX docs ON Doc(v, dim = 8, M = 8, ef_construction = 40)");
        INDEXED.query(
                "CREATE VECTOR INDEX links FOR ()-[w:WROTE]-() ON w.v OPTIONS {indexConfig: {`vector.hnsw.ef_construction`: 30}}");
        write("UNWIND range(0, 9) AS k CREATE (:Author {k: k}), (:Doc {k: -1 - k})", Map.of());
        for (int from = 0; from < SIZE; from += SIZE / 4) {
            write(
                    """
                    UNWIND range(0, size($vectors) - 1) AS i MATCH (a:Author {k: i % 10})
                    CREATE (a)-[:WROTE {k: $from + i, v: $vectors[i]}]->(:Doc {k: $from + i, v: $vectors[i]})""",
                    Map.of(
                            "from",
                            from,
                            "vectors",
                            Stream.generate(NearestTest::vector).limit(SIZE / 4).toList()));
            write("MATCH (d:Doc) WHERE d.k % 97 = $k DETACH DELETE d", Map.of("k", 1 + from % 89));
            INDEXED.checkpoint();
        }
        write("MATCH (d:Doc) WHERE d.k % 10 IN [1, 2, 4] DETACH DELETE d", Map.of());
        INDEXED.checkpoint();
        write("MATCH (d:Doc) WHERE d.k % 30 = 0 SET d.v = reverse(d.v)", Map.of());
    }

    private static void write(String query, Map<String, Object> parameters) {
        INDEXED.query(query, parameters);
        EXACT.query(query, parameters);
    }

    private static double[] vector() {
        return RANDOM.doubles(8, -1, 1).toArray();
    }

    @AfterAll
    static void close() {
        INDEXED.close();
        EXACT.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MATCH (d:Doc) RETURN d.k ORDER BY d.v <-> $q LIMIT 10",
                "MATCH (d:Doc) RETURN d.k AS k, $q <-> d.v AS distance ORDER BY distance, k SKIP 5 LIMIT 10",
                "MATCH (d:Doc) WHERE d.k % 2 = 0 RETURN d.k ORDER BY d.v <-> $q LIMIT 10",
                "MATCH (d:Doc) WHERE d.k % 100 = 0 RETURN d.k ORDER BY d.v <-> $q LIMIT 10",
                "MATCH (d:Doc) WHERE d.v <-> $q > 0.6 RETURN d.k ORDER BY d.v <-> $q LIMIT 10",
                "MATCH (d:Doc) WHERE d.k < 4 RETURN d.k ORDER BY d.v <-> $q, d.k LIMIT 10",
                "MATCH (a:Author)-[:WROTE]->(d:Doc) RETURN [a.k, d.k] ORDER BY d.v <-> $q LIMIT 10",
                "MATCH (:Author {k: 3})-[:WROTE]->(d:Doc) RETURN d.k ORDER BY d.v <-> $q LIMIT 10",
                "MATCH (a:Author) OPTIONAL MATCH (a)-->(d:Doc) RETURN d.k ORDER BY d.v <-> $q LIMIT 10",
                "MATCH (:Author)-->(d:Doc) WITH DISTINCT d RETURN d.k ORDER BY d.v <-> $q LIMIT 10",
                "MATCH (d:Doc) UNWIND [1, 2, 3] AS i RETURN [d.k, i] ORDER BY d.v <-> $q, i LIMIT 10",
                "MATCH (a:Doc {k: 5}) WITH a LIMIT 1 MATCH (d:Doc) WHERE d <> a RETURN d.k ORDER BY d.v <-> a.v LIMIT 10",
                "UNWIND [$q, reverse($q)] AS q CALL (q) { MATCH (d:Doc) RETURN d ORDER BY d.v <-> q LIMIT 5 } RETURN d.k",
                "UNWIND [$q, null, reverse($q)] AS q MATCH (d:Doc) RETURN d.k ORDER BY d.v <-> q LIMIT 10",
                "MATCH ()-[w:WROTE]->() RETURN w.k ORDER BY w.v <-> $q LIMIT 10",
                "CREATE (n:Doc {k: 0.5, v: $q}) WITH n MATCH (d:Doc) WITH n, d.k AS k ORDER BY d.v <-> $q LIMIT 10 DELETE n RETURN k"
            })
    void findsNearlyAllOfTheNearest(String query) {
        assertThat(plan(query)).contains("VectorIndexSearch");
        long found = 0;
        for (int trial = 0; trial < 10; trial++) {
            Map<String, Object> given =
                    Map.of("q", new Random(trial).doubles(8, -1, 1).toArray());
            List<Object> actual = column(INDEXED.query(query, given));
            assertThat(actual).hasSize(10);
            found += column(EXACT.query(query, given)).stream()
                    .filter(actual::contains)
                    .count();
        }
        assertThat(found).isGreaterThanOrEqualTo(98);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MATCH (d:Doc) RETURN d.k ORDER BY d.v <-> $q, d.k",
                "MATCH (d:Doc) RETURN d.k ORDER BY d.v <-> $q DESC, d.k LIMIT 20",
                "MATCH (d:Doc) RETURN d.k ORDER BY d.v <=> $q LIMIT 10",
                "MATCH (d:Doc) RETURN d.k ORDER BY d.k, d.v <-> $q LIMIT 10",
                "MATCH (d:Doc) RETURN d.k ORDER BY d.v <-> reverse(d.v) LIMIT 10",
                "MATCH (d:Author) RETURN d.k ORDER BY d.v <-> $q, d.k LIMIT 10"
            })
    void isExactWhereTheIndexCannotHelp(String query) {
        Map<String, Object> given = Map.of("q", vector());
        assertThat(plan(query)).doesNotContain("VectorIndexSearch");
        assertThat(column(INDEXED.query(query, given))).isNotEmpty().isEqualTo(column(EXACT.query(query, given)));
    }

    @Test
    void aLimitBeyondTheIndexGivesEveryRow() {
        String query = "MATCH (d:Doc) RETURN d.k ORDER BY d.v <-> $q, d.k LIMIT 9223372036854775807";
        Map<String, Object> given = Map.of("q", vector());
        assertThat(column(INDEXED.query(query, given))).contains(-1L).isEqualTo(column(EXACT.query(query, given)));
    }

    /** Four million rows would take several times the limit. */
    @Test
    void aPatternWithMoreRowsThanMemoryHoldsIsSortedExactly() {
        try (Database db = Hypha.inMemory(Settings.defaults().withMemoryLimit(8 << 20))) {
            db.query("UNWIND range(1, 1000) AS k CREATE (:Doc {k: k, v: [1.0 * k, 1.0]})");
            db.query("CREATE HNSW INDEX ON Doc(v, metric = 'euclidean')");
            String query = "MATCH (d:Doc) WHERE d.k > 500 UNWIND range(1, 8000) AS i"
                    + " RETURN d.k * 10000 + i ORDER BY d.v <=> [0, 1], i LIMIT 2";
            assertThat(column(db.query(query))).containsExactly(5_010_001L, 5_010_002L);
        }
    }

    private static String plan(String query) {
        return INDEXED.query("EXPLAIN " + query).plan().orElseThrow();
    }
}
