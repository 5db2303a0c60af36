package dev.hypha.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.Settings;
import dev.hypha.Setup;
import dev.hypha.Transaction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compares optimised answers with those of the plain plan on a graph that is large enough for the kernels that small
 * batches never reach: radix sorts, text tables, and changes that are folded into memory.
 */
class LargeBatchTest {
    private static final int NODES = 3000;

    private static final List<String> QUERIES = List.of(
            "MATCH (n) RETURN n.s, n.id ORDER BY n.s, n.id DESC",
            "MATCH (n) RETURN n.s, n.id ORDER BY n.s DESC, n.id LIMIT 700",
            "MATCH (n) RETURN n.k, n.s, n.f, n.id ORDER BY n.k DESC, n.s, n.f, n.id",
            "MATCH (n) RETURN n.f, n.id ORDER BY n.f DESC, n.id",
            "MATCH (n) WITH n ORDER BY n.id RETURN n.id ORDER BY n.k DESC, n.f SKIP 2 LIMIT 20",
            "MATCH (n) RETURN n.big, n.id ORDER BY n.big, n.id",
            "MATCH (n) RETURN n.mixed, n.id ORDER BY n.mixed, n.id",
            "MATCH (n) WITH n ORDER BY n.id WITH n ORDER BY n.k RETURN n.id",
            "MATCH (n) RETURN n.s AS s, count(*), count(DISTINCT n.k) ORDER BY s",
            "MATCH (n) UNWIND [n.s, n.s + '', n.k] AS s RETURN s, count(*) ORDER BY s",
            "MATCH (n) WITH DISTINCT n.s AS s WHERE s CONTAINS 'é' RETURN s ORDER BY s",
            "MATCH (n) WITH n.s AS s ORDER BY s WITH s WHERE s CONTAINS 'ab' RETURN count(*)",
            "MATCH (n) WHERE n.s IN ['', 'a', 'é', 'ab', null] RETURN count(*)",
            "MATCH (a:A), (b:B) WHERE a.id < 200 AND a.s = b.s AND a.k = b.k RETURN a.id, b.id ORDER BY a.id, b.id",
            "MATCH (a:A), (b:B) WHERE a.id < 200 AND toUpper(a.s) = toUpper(b.s) AND b.f > 0 RETURN count(*)",
            "MATCH (n) RETURN CASE WHEN n.f < 0 THEN 'low' WHEN n.f < 1 THEN null WHEN n.f < 2 THEN 'low' ELSE 'high' END AS c, count(*) ORDER BY c",
            "MATCH (n) RETURN sum(CASE WHEN n.f < 0 THEN n.id WHEN n.f > 1 THEN 3 END), count(coalesce(n.big, n.id % 2, 7))",
            "MATCH (n) RETURN coalesce(n.f, n.big, n.s) ORDER BY n.id",
            "MATCH (a)-[:R]-()-[:R]-()-[:R|S]-() RETURN a.k AS k, count(*) ORDER BY k",
            "MATCH (a:A)-[:R]->(b)<-[:R]-(c)-[:S]->(d) WHERE d.f > 0 RETURN b.k AS k, count(*) ORDER BY k",
            "MATCH (n)-[:R]->(), (n)<-[:S]-() OPTIONAL MATCH (n)-[:T]-() RETURN count(*)",
            "MATCH (a)-[r:R]->(b) WITH a, sum(r.w) AS w, collect(DISTINCT b.k) AS ks RETURN w, size(ks) AS n, count(*) ORDER BY w, n",
            "MATCH (a)-[:R]-(b)-[:S]-(c)-[:R]-(a) RETURN count(*)",
            "MATCH (n) RETURN n.id, n.k, n.s, n.big, COUNT { (n)-[:R]->() } ORDER BY n.id",
            "MATCH ()-[r:R]->(b) RETURN b.id, r.w ORDER BY b.id, r.w",
            "MATCH (a) OPTIONAL MATCH (a)-[r:R|S|T]->() RETURN a.k AS k, type(r) AS t, count(*), count(r.w) ORDER BY k, t",
            "MATCH (n) RETURN n.f AS f, n.big < 0 AS b, n.id / 1000 * 0.5 AS h, count(*) ORDER BY f, b, h",
            "MATCH (n) UNWIND [0, 1] AS i WITH n, i ORDER BY i RETURN count(DISTINCT CASE i WHEN 0 THEN n.id ELSE n.id / 2.0 END)",
            "MATCH (a)-[:ALL]->(b) RETURN a.s = b.s, a.s <> b.s, a.s < b.s, a.s >= b.s, a.k = b.k, a.k <> b.k, a.k < b.k ORDER BY a.id",
            "MATCH (n) WHERE 100 < n.id AND 'one' <> n.k AND 1.5 >= n.f RETURN count(*)",
            "MATCH (n) RETURN abs(n.f), abs(3 - n.id), round(n.f), round(n.id), sqrt(n.id), floor(-n.f), sign(n.f) ORDER BY n.id",
            "MATCH (n) RETURN toFloat(n.big), toInteger(n.f), toInteger(n.id / -7.0), log(n.f), cot(n.big) ORDER BY n.id",
            "MATCH (n) RETURN size(n.ascii), toUpper(n.ascii), toLower(n.ascii), left(n.ascii, 3) ORDER BY n.id",
            "MATCH (n) RETURN substring(n.ascii, 2), substring(n.ascii, 4, 2), size(n.s), substring(n.s, 1, 2) ORDER BY n.id",
            "MATCH (n) WHERE toLower(substring(n.ascii, 1)) CONTAINS 'za' RETURN count(*)",
            "MATCH (n) RETURN left(n.k, 1) AS k, size(n.k) AS s, split(n.k, 'w') AS p, count(*) ORDER BY k, s",
            "MATCH (n) RETURN coalesce(n.k, 'one') AS k, CASE WHEN n.f > 0 THEN n.k ELSE 'no' END AS c, count(*) ORDER BY k, c",
            "MATCH (n) RETURN n.s < 'é', n.s >= 'a\\uFFFD', n.s <= '😀', n.ascii > 'Z' ORDER BY n.id",
            "MATCH (n) RETURN n.k IN ['one', 'x'], n.k IN ['two', null], n.k IN [], n.big IN [-1], n.big IN [0, 'a', -1, null] ORDER BY n.id",
            "MATCH (n) RETURN n.k = 'one' OR n.f > 1 OR n.big < 0, n.k <> 'one' AND n.f > 0 AND n.big > 0 ORDER BY n.id",
            "MATCH (n) RETURN n.k AS k, min(n.s), max(n.s), min(n.f), max(n.f), min(n.big), max(n.mixed) ORDER BY k",
            "MATCH (n) RETURN avg(n.id), sum(n.id), avg(n.big), sum(n.id / 2.0), avg(n.id / 4.0), max(n.ascii), avg(n.none)",
            "MATCH (n)-[:R]-() RETURN n.id % 900 AS m, avg(n.id), avg(n.big), sum(n.f), avg(n.f), sum(n.big % 5) ORDER BY m",
            "MATCH (n) WITH n, CASE WHEN n.id < 1500 THEN n.id ELSE 0.5 END AS v RETURN n.id / 1000 AS m, sum(v), avg(v), min(v) ORDER BY m",
            "MATCH (n)-[:ONE]->(b)-[:ONE]->(c) RETURN n.id, b.id, c.id ORDER BY n.id",
            "MATCH (n)-[:ALL]->(b) WHERE b.k <> 'one' RETURN n.id, b.id ORDER BY n.id",
            "MATCH (n) WHERE n.k >= 'three' AND n.big <> -1 RETURN n.id ORDER BY n.id",
            "UNWIND range(1, 3) AS i MATCH (n) RETURN n.id % 50 AS m, count(DISTINCT n.s), count(DISTINCT n.big) ORDER BY m");

    @ParameterizedTest
    @EnumSource(
            value = Setup.class,
            names = {"DEFAULT", "PARALLEL"})
    void givesThePlainAnswersBeforeAndAfterChanges(Setup setup) {
        try (Database plain = Hypha.inMemory(Setup.PLAIN.settings());
                Database optimised = Hypha.inMemory(setup.settings().withGroupSize(1024))) {
            for (int round = 0; round < 4; round++) {
                for (Database database : List.of(plain, optimised)) {
                    write(database, round);
                }
                plain.checkpoint();
                if (round == 3) {
                    optimised.checkpoint();
                }
                for (String query : QUERIES) {
                    List<String> expected = rows(plain, query);
                    assertThat(expected).as(query).isNotEmpty().isNotEqualTo(List.of("[0]"));
                    for (int run = 0; run < 3; run++) {
                        assertThat(rows(optimised, query)).as(query).isEqualTo(expected);
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"=", "<>", "<", "<=", ">", ">="})
    void filtersOnTheExtremeIntegers(String operator) {
        List<Long> numbers =
                List.of(Long.MIN_VALUE, Long.MIN_VALUE + 1, -1L, 0L, 1L, Long.MAX_VALUE - 1, Long.MAX_VALUE);
        try (Database database = Hypha.inMemory()) {
            database.query("UNWIND $all + [null] AS v CREATE (:N {v: v})", Map.of("all", numbers));
            database.checkpoint();
            for (long bound : numbers) {
                List<Long> expected = numbers.stream()
                        .filter(v -> operator.contains(v < bound ? "<" : v > bound ? ">" : "="))
                        .toList();
                assertThat(database
                                .query(
                                        "MATCH (n:N) WHERE n.v " + operator + " $bound RETURN n.v",
                                        Map.of("bound", bound))
                                .stream()
                                .map(row -> row.get(0)))
                        .containsExactlyInAnyOrderElementsOf(expected);
            }
        }
    }

    @Test
    void mergesTheManyGroupsOfSeveralThreads() {
        try (Database database =
                Hypha.inMemory(Setup.PARALLEL.settings().withBatchSize(1024).withGroupSize(1 << 16))) {
            database.query("UNWIND range(0, 99999) AS i CREATE (:N {i: i, s: 'key ' + i % 70000})");
            database.checkpoint();
            assertThat(rows(database, """
                    MATCH (n:N) WITH n.s AS s, n.i % 2 AS odd, count(*) AS rows, min(n.i) AS first
                    RETURN rows, s = 'key ' + first AND odd = first % 2 AS right, count(*) ORDER BY rows""")).containsExactly("[1, true, 40000]", "[2, true, 30000]");
        }
    }

    @Test
    void stringsMadeFromADictionaryCountTowardsTheMemoryLimit() {
        try (Database database = Hypha.inMemory(Settings.defaults().withMemoryLimit(16 << 20))) {
            database.query("UNWIND range(0, 9999) AS i CREATE (:N {kind: 'a' + i % 200})");
            database.checkpoint();
            String query = "CREATE (:M) WITH 1 AS one MATCH (n:N) RETURN replace(n.kind, 'a', $text)";
            assertThat(database.query(query, Map.of("text", "x")).stream()).hasSize(10_000);
            assertThatThrownBy(() -> database.query(query, Map.of("text", "x".repeat(20_000))))
                    .hasMessageContaining("memory limit");
        }
    }

    @Test
    void countsDistinctValuesAmongMillionsOfPairs() {
        for (Setup setup : List.of(Setup.DEFAULT, Setup.PLAIN)) {
            try (Database database = Hypha.inMemory(setup.settings())) {
                assertThat(rows(database, """
                        UNWIND range(0, 2999) AS i UNWIND range(0, 999) AS j
                        RETURN j % 3 AS k, count(DISTINCT CASE WHEN j > 2 THEN (i + j) % (100 * (j % 3) + 7) END) ORDER BY k""")).containsExactly("[0, 7]", "[1, 107]", "[2, 207]");
            }
        }
    }

    @Test
    void aTransactionSeesItsWritesAfterItsChangesHaveBeenFolded() {
        try (Database database = Hypha.inMemory();
                Transaction transaction = database.begin()) {
            transaction.query("UNWIND range(1, 1000) AS i CREATE (:N {v: 0})-[:R]->(:M)");
            for (long round = 1; round < 4; round++) {
                transaction.query("MATCH (n:N) SET n.v = n.v + 1 CREATE (n)-[:R]->(:M)");
                for (int run = 0; run < 40; run++) {
                    assertThat(transaction.query("MATCH (n:N)-[:R]->() RETURN sum(n.v)").stream()
                                    .map(row -> row.get(0)))
                            .containsExactly(1000 * round * (round + 1));
                }
            }
        }
    }

    private static List<String> rows(Database database, String query) {
        return database.query(query).stream()
                .map(row -> Hypha.format(row.values()))
                .toList();
    }

    private static void write(Database database, int round) {
        Dice dice = new Dice(round);
        int count = round == 0 ? NODES : 100;
        List<Map<String, Object>> nodes = new ArrayList<>();
        List<List<Object>> relationships = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            nodes.add(properties(dice, round * NODES + i, round));
            for (String type : List.of("R", "R", "S", "T")) {
                int from = dice.below(NODES);
                relationships.add(List.of(from, type, from + dice.below(5), dice.below(3)));
            }
        }
        database.query("CREATE INDEX IF NOT EXISTS FOR (n:N) ON (n.id)");
        database.query("UNWIND $rows AS row CREATE (n:N:$(['A', 'B'][row.id % 2])) SET n = row", Map.of("rows", nodes));
        database.query("""
                MATCH (n) WITH n ORDER BY n.id WITH collect(n) AS all UNWIND $rows AS row
                WITH all[row[0] % size(all)] AS a, all[row[2] % size(all)] AS b, row CREATE (a)-[:$(row[1]) {w: row[3]}]->(b)""", Map.of("rows", relationships));
        if (round == 0) {
            database.query("MATCH (a:N) MATCH (b:N {id: a.id / 2}) CREATE (a)-[:ALL]->(b)");
            database.query("MATCH (a:N) MATCH (b:N {id: a.id * 7 % 4000}) CREATE (a)-[:ONE]->(b)");
            database.checkpoint();
        } else {
            database.query("MATCH (n) WHERE n.id % 97 = $round DETACH DELETE n", Map.of("round", round));
            database.query("MATCH (n)-[r]->() WHERE n.id % 89 = $round DELETE r", Map.of("round", round));
            database.query("MATCH (n) WHERE n.id % 31 = 0 SET n.s = n.s + 'b', n.f = n.f + 1, n.k = null");
        }
    }

    private static Map<String, Object> properties(Dice dice, int id, int round) {
        StringBuilder text = new StringBuilder(dice.oneOf("", "", "a common beginning, ", "1234567", "x".repeat(1020)));
        for (int length = dice.below(6); length > 0; length--) {
            text.append(dice.oneOf("a", "b", "\0", "é", "\uFFFD", "😀"));
        }
        Map<String, Object> all = new HashMap<>();
        all.put("s", round == 2 && dice.chance(5) ? "\uD83D" : text.toString());
        all.put("ascii", dice.oneOf("", "@AZ[", "`az{", "zA ") + (dice.chance(90) ? Integer.toString(id, 36) : ""));
        all.put("k", dice.oneOf("one", "two", "three"));
        all.put("f", dice.oneOf(List.of(-1.5, 0.0, 0.5, 1.5, 2.5, Double.NaN, Double.POSITIVE_INFINITY)));
        all.put("big", dice.oneOf(List.of(Long.MIN_VALUE, -1L, 1L << 40, Long.MAX_VALUE - 1, (long) id)));
        all.put("mixed", dice.oneOf(List.of(1L, 1.5, "a", true)));
        all.keySet().removeIf(_ -> dice.chance(15));
        all.put("id", id);
        return all;
    }
}
