package dev.hypha.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hypha.Cancellation;
import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.HyphaException;
import dev.hypha.Result;
import dev.hypha.Row;
import dev.hypha.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Queries that would run for ever or fill the heap, and input that is very long or very deep. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LimitsTest {
    private static final String CLIQUE = """
            UNWIND range(0, 11) AS i CREATE (n:K {i: i}) WITH collect(n) AS all
            UNWIND all AS a UNWIND all AS b CREATE (a)-[:R]->(b)""";

    /** Sixty layers of two nodes, so that there are 2^59 shortest paths from top to bottom. */
    private static final String LADDER = """
            UNWIND range(0, 119) AS i CREATE (n:L {i: i}) WITH collect(n) AS all
            UNWIND all AS a UNWIND all AS b WITH a, b WHERE b.i / 2 = a.i / 2 + 1 CREATE (a)-[:S]->(b)""";

    /** Two equal lists that take little memory and have 2^60 leaves. */
    private static final String TWINS =
            "WITH reduce(l = [1], i IN range(1, 60) | [l, l]) AS a, reduce(l = [1.0], i IN range(1, 60) | [l, l]) AS b ";

    private static final String LONG_TEXT = "WITH reduce(s = 'a', i IN range(1, 22) | s + s) AS s ";

    static Stream<String> endless() {
        return Stream.of(
                "RETURN '" + "a".repeat(60) + "!' =~ '(.*a){30}'",
                "RETURN '' =~ '" + "(a*|b*)".repeat(60) + "x'",
                "RETURN 'a' =~ '((((){9999}){9999}){9999}){9999}b'",
                LONG_TEXT + "RETURN s + s CONTAINS s + 'b'",
                LONG_TEXT + "RETURN replace(s + s, s + 'b', '')",
                LONG_TEXT + "RETURN split(s + s, s + 'b')",
                "UNWIND range(1, 2000000000) AS a UNWIND range(1, 2000000000) AS b RETURN max(a + b)",
                "UNWIND range(1, 1000) AS i RETURN -i IN range(i, 2000000000)",
                "UNWIND range(1, 1000) AS i RETURN range(i, 2000000000) = range(i, 2000000000)",
                "UNWIND range(1, 1000) AS i RETURN reduce(t = 0, x IN range(1, 2000000000) | t + 1)",
                "UNWIND range(1, 1000) AS i RETURN [x IN range(1, 2000000000) WHERE x < 0]",
                "UNWIND range(1, 1000) AS i RETURN any(x IN range(1, 2000000000) WHERE x < 0)",
                TWINS + "RETURN a = b",
                TWINS + "RETURN a < b",
                TWINS + "UNWIND [a, b] AS x RETURN size(x) ORDER BY x",
                TWINS + "RETURN count(DISTINCT a)",
                "RETURN count(DISTINCT reduce(m = {}, i IN range(1, 60) | {left: m, right: m}))",
                "MATCH p = (:K {i: 0})-[*]-() WHERE length(p) > 1000 RETURN p",
                "MATCH p = SHORTEST 1 (:K {i: 0})-[]-{200,}(:K {i: 1}) RETURN p",
                "UNWIND range(1, 2000000000) AS i CALL (i) { UNWIND range(1, 2000000000) AS j WITH j WHERE j < 0 CREATE () }"
                        + " IN TRANSACTIONS OF 1 ROW ON ERROR CONTINUE");
    }

    @ParameterizedTest
    @MethodSource("endless")
    void aTimeLimitStops(String query) {
        try (Database db = Hypha.inMemory(Settings.defaults().withTimeLimit(Duration.ofMillis(150)))) {
            withoutLimit(() -> db.query(CLIQUE));
            assertThatExceptionOfType(HyphaException.class)
                    .isThrownBy(() -> db.query(query).forEach(_ -> {}))
                    .withMessageContaining("withTimeLimit")
                    .matches(e -> e.code().equals("Neo.ClientError.Transaction.TransactionTimedOut"));
        }
    }

    /** On a cold JVM even a small statement may run out of a short limit. It has then changed nothing. */
    private static void withoutLimit(Runnable statement) {
        while (true) {
            try {
                statement.run();
                return;
            } catch (HyphaException e) {
                assertThat(e).hasMessageContaining("time limit");
            }
        }
    }

    @Test
    void cancellingStopsARegularExpression() {
        Cancellation cancellation = new Cancellation();
        CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS).execute(cancellation::cancel);
        try (Database db = Hypha.inMemory()) {
            assertThatThrownBy(() -> cancellation.call(
                            () -> db.query(endless().findFirst().orElseThrow())))
                    .hasMessageContaining("cancelled");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(a)(b)[(](c)",
                "(a)(b)\\((c)",
                "(a)(b)\\Q(\\E(c)",
                "(?i)(A)(b)[^]x[(]&&[(]]?.(c)",
                "(a)(b)[](](c)",
                "(a)(b)(?<=(b)).(c)",
                "(a)(b).\\Qc"
            })
    void watchingDoesNotChangeWhatARegularExpressionMeans(String pattern) {
        try (Database db = Hypha.inMemory()) {
            for (String text : List.of("ab(c", "ab?c", "ab=c", "abc")) {
                assertThat(only(db.query("RETURN $t =~ $p", Map.of("t", text, "p", pattern))))
                        .isEqualTo(text.matches(pattern));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UNWIND range(1, 2000000000) AS i RETURN collect(i)",
                "UNWIND range(1, 2000000000) AS i RETURN i % 2, collect('value ' + i)",
                "UNWIND range(1, 2000000000) AS i RETURN percentileDisc(i, 0.5)",
                "MATCH (a:L), (b:L), (c:L), (d:L), (e:L) RETURN collect(1)",
                "RETURN range(1, 2000000000)",
                "RETURN reduce(l = [1], i IN range(1, 60) | [l, l])",
                "RETURN reduce(m = {}, i IN range(1, 60) | {left: m, right: m})",
                "RETURN range(1, 2000000000) <-> range(1, 2000000000)",
                "RETURN size(range(1, 1000000000) + [1])",
                "RETURN size(reverse(range(1, 2000000000)))",
                "RETURN size(toFloatList(range(1, 2000000000)))",
                "RETURN size([x IN range(1, 2000000000) | x])",
                "RETURN size(COLLECT { UNWIND range(1, 2000000000) AS i RETURN i })",
                "RETURN size(reduce(s = 'x', i IN range(1, 60) | s + s))",
                "RETURN size(reduce(s = 'xx', i IN range(1, 60) | replace(s, 'x', s)))",
                "RETURN size(reduce(l = [1], i IN range(1, 60) | l + l))",
                "WITH reduce(s = 'x', i IN range(1, 20) | s + s) AS s UNWIND range(1, 1000) AS i RETURN max(size(s + i))",
                "CREATE (:Big {list: range(1, 2000000000)})",
                "UNWIND range(1, 2000000000) AS i CREATE (:Big {i: i})",
                "CREATE (:Big) WITH 1 AS one UNWIND range(1, 2000000000) AS i RETURN i",
                "MATCH p = allShortestPaths((:L {i: 0})-[*]->(:L {i: 119})) RETURN count(p)"
            })
    void whatCannotSpillFailsThatQueryAlone(String query) {
        try (Database db = Hypha.inMemory(Settings.defaults().withMemoryLimit(16 << 20))) {
            db.query(LADDER);
            assertThatExceptionOfType(HyphaException.class)
                    .isThrownBy(() -> db.query(query).forEach(_ -> {}))
                    .withMessageContainingAll("memory limit of 16 MB", "withMemoryLimit")
                    .withNoCause();
            assertThat(only(db.query("MATCH (n) RETURN count(n)"))).isEqualTo(120L);
        }
    }

    @Test
    void algorithmsKeepToTheMemoryLimit(@TempDir Path directory) {
        try (Database db = Hypha.open(directory, Settings.defaults().withSync(false))) {
            db.query("UNWIND range(1, 300) AS i CREATE (n:K) WITH collect(n) AS all"
                    + " UNWIND all AS a UNWIND all AS b CREATE (a)-[:R]->(b)");
        }
        try (Database db = Hypha.open(directory, Settings.defaults().withMemoryLimit(4 << 20))) {
            assertThatThrownBy(() -> db.query("RETURN size(apsp())"))
                    .hasMessageContainingAll("memory limit of 4 MB", "apsp()");
            assertThat(only(db.query("CALL algo.apsp() YIELD distance RETURN count(*)")))
                    .isEqualTo(300L * 299);
        }
        try (Database db = Hypha.open(directory, Settings.defaults().withMemoryLimit(1 << 20))) {
            assertThatThrownBy(() -> db.query("RETURN size(wcc())"))
                    .hasMessageContainingAll("memory limit of 1 MB", "copy of the graph");
        }
    }

    @Test
    void whatASubqueryHeldIsFreeForTheNextRow() {
        try (Database db = Hypha.inMemory(Settings.defaults().withMemoryLimit(2 << 20))) {
            assertThat(only(db.query("""
                            UNWIND range(1, 100) AS i
                            CALL (i) { UNWIND range(1, 9000) AS j WITH j % 3000 AS k, collect(j) AS l RETURN size(l) AS n LIMIT 1 }
                            WITH * WHERE EXISTS { UNWIND range(i, 9000) AS j WITH j % 3000 AS k, collect(j) AS l RETURN l }
                            RETURN sum(n)"""))).isEqualTo(300L);
        }
    }

    static Stream<Arguments> flat() {
        return Stream.of(
                Arguments.of(
                        "UNWIND [9999, -1] AS x WITH x WHERE " + chain(10_000, " OR ", "x = %d") + " RETURN x", 9999L),
                Arguments.of(
                        "UNWIND [9999, -1] AS x WITH x WHERE " + chain(10_000, " AND ", "x <> %d") + " RETURN x", -1L),
                Arguments.of("MATCH (n:N) WHERE " + chain(10_000, " OR ", "n.v = %d") + " RETURN n.v", 7L),
                Arguments.of("MATCH (n:" + chain(10_000, "|", "L%d") + "|N) RETURN n.v", 7L),
                Arguments.of("RETURN size([" + chain(1_000_000, ",", "%d") + "])", 1_000_000L),
                Arguments.of("MATCH (n:N) WHERE n.v IN [" + chain(1_000_000, ",", "%d") + "] RETURN n.v", 7L),
                Arguments.of("RETURN size(keys({" + chain(100_000, ",", "k%d: 1") + "}))", 100_000L),
                Arguments.of("MATCH (n:N) RETURN " + chain(10_000, " + ", "n.v"), 70_000L),
                Arguments.of(
                        "MATCH (n:N) WITH n.v AS total, 2 AS step RETURN " + chain(10_000, " + ", "total - step * 3")
                                + " + '!'",
                        "10000!"),
                Arguments.of("MATCH (n:N) RETURN " + chain(10_001, " XOR ", "n.v = 7"), true),
                Arguments.of("MATCH (n:N) RETURN CASE n.v " + chain(10_000, " ", "WHEN %d THEN %<d") + " END", 7L),
                Arguments.of("CALL () { " + chain(10_000, " UNION ", "RETURN %d AS x") + " } RETURN count(x)", 10_000L),
                Arguments.of("WITH 0 AS x " + chain(10_000, " ", "WITH x + 1 AS x") + " RETURN x", 10_000L));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("flat")
    void longFlatInputWorks(String query, Object expected) {
        try (Database db = Hypha.inMemory()) {
            db.query("CREATE INDEX FOR (n:N) ON (n.v)");
            db.query("CREATE (:N {v: 7})");
            assertThat(only(db.query(query))).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "RETURN ;(;1;)",
                "RETURN ;[;1;]",
                "RETURN ;{a: ;1;}",
                "RETURN ;abs(;1;)",
                "RETURN ;NOT ;true;''",
                "RETURN ;- ;1;''",
                "RETURN ;CASE WHEN true THEN ;1; END",
                "'';CALL () { ;RETURN 1 AS x;} RETURN x ",
                "RETURN ;EXISTS { RETURN ;1;}",
                "MATCH (n:;!(;A;)",
                "MATCH ;(;(a)-->(b);)",
                "RETURN 1 IS :: ;LIST<;ANY;> ",
                "RETURN ;'';[1];[0]",
                "RETURN ;'';{a: 1};.a",
                "RETURN ;[x IN [1] | ;1;]"
            },
            ignoreLeadingAndTrailingWhitespace = false)
    void deepInputIsRefusedByName(String start, String open, String middle, String close) {
        try (Database db = Hypha.inMemory()) {
            assertThatThrownBy(() -> db.query(start + open.repeat(50_000) + middle + close.repeat(50_000)))
                    .isInstanceOf(HyphaException.class)
                    .hasMessageMatching("(?s).*more than (200 levels|500 operators).*");
        }
    }

    @Test
    void aHugeStatementAndADeepValueAreRefused() {
        List<Object> cyclic = new ArrayList<>();
        cyclic.add(cyclic);
        try (Database db = Hypha.inMemory()) {
            assertThatThrownBy(() -> db.query("RETURN 1" + " ".repeat(50_000_000)))
                    .hasMessageContaining("the most is 50000000");
            assertThatThrownBy(() -> db.query("RETURN $p", Map.of("p", cyclic)))
                    .hasMessageContaining("nests too deeply");
            assertThatThrownBy(() -> db.query("RETURN reduce(l = [], i IN range(1, 100000) | [l])")
                            .forEach(_ -> {}))
                    .hasMessageContaining("nests too deeply");
        }
    }

    private static String chain(int count, String separator, String format) {
        return IntStream.range(0, count)
                .mapToObj(i -> format.equals("%d") ? String.valueOf(i) : format.formatted(i))
                .collect(Collectors.joining(separator));
    }

    private static Object only(Result result) {
        List<Row> rows = result.stream().toList();
        assertThat(rows).hasSize(1);
        return rows.getFirst().get(0);
    }
}
