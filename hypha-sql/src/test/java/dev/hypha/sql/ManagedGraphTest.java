package dev.hypha.sql;

import static dev.hypha.sql.TestDatabase.execute;
import static dev.hypha.sql.TestDatabase.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hypha.Cancellation;
import dev.hypha.Database;
import dev.hypha.HyphaException;
import dev.hypha.Import;
import dev.hypha.Node;
import dev.hypha.Result;
import dev.hypha.Settings;
import dev.hypha.Transaction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(names = {"SQLITE", "POSTGRESQL"})
class ManagedGraphTest {
    private static final List<String> AWKWARD = List.of(
            "it's",
            "say \"x\"",
            "$$",
            "a?b??",
            "back\\slash\\",
            "x'; DROP TABLE hypha_graphs; --",
            "{a,b}",
            "$.k[0]",
            "\u00e9\ud83d\ude00 %_");

    private final TestDatabase database;

    @TempDir
    Path directory;

    private String url;
    private SqlDatabase sql;
    private Database graph;

    ManagedGraphTest(TestDatabase database) {
        this.database = database;
    }

    @BeforeEach
    void open() {
        url = database.newUrl(directory);
        sql = SqlDatabase.open(url);
        sql.createGraph("g");
        graph = sql.graph("g");
    }

    @AfterEach
    void close() {
        sql.close();
    }

    @Test
    void createsListsAndDropsGraphs() throws SQLException {
        sql.createGraph("other");
        sql.graph("other").query("CREATE (:A)");
        assertThat(sql.graphs()).containsExactly("g", "other");
        assertThat(rows(graph, "MATCH (n) RETURN n")).isEmpty();
        assertThatThrownBy(() -> sql.createGraph("other")).hasMessageContaining("already");
        assertThatThrownBy(() -> sql.graph("othre"))
                .hasMessage("There is no graph called othre. Did you mean `other`?");
        assertThatThrownBy(() -> sql.createGraph("")).hasMessageContaining("cannot be empty");
        assertThatThrownBy(() -> sql.createGraph("x".repeat(57))).hasMessageContaining("at most 56 bytes");
        sql.dropGraph("g");
        assertThatThrownBy(() -> graph.query("MATCH (n) RETURN n")).hasMessageContaining("There is no graph called g");
        assertThatThrownBy(() -> sql.dropGraph("g")).hasMessageContaining("There is no graph called g");
        try (Connection connection = DriverManager.getConnection(url)) {
            execute(connection, "CREATE TABLE g_edges (mine INT)");
        }
        assertThatThrownBy(() -> sql.createGraph("g")).hasMessageContaining("has one of that name already");
        assertThat(sql.graphs()).containsExactly("other");
    }

    @Test
    void makesAGraphOnDemandOnlyByAWriteThatSucceeds() {
        Database standard = sql.graph(SqlDatabase.DEFAULT_GRAPH);
        Database named = sql.graphOnDemand("late");
        assertThat(rows(standard, "MATCH (n)-->() RETURN count(n)")).containsExactly("0");
        assertThatThrownBy(() -> named.query("MATCH (n) RETURN n"))
                .hasMessageContaining("There is no graph called late");
        assertThatThrownBy(() -> named.query("UNWIND [1, 0] AS x CREATE ({v: 1 / x})"))
                .isInstanceOf(HyphaException.class);
        assertThat(sql.graphs()).containsExactly("g");
        for (Database each : List.of(standard, named)) {
            each.query("CREATE ({v: 1})");
            assertThat(rows(each, "MATCH (n) RETURN n.v")).containsExactly("1");
        }
        assertThat(sql.graphs()).containsExactly("g", "graph", "late");
    }

    @Test
    void takesAnyTextAsANameOrAValue() throws SQLException {
        for (String text : AWKWARD) {
            sql.createGraph(text);
            Database named = sql.graph(text);
            String name = "`" + text + "`";
            Map<String, String> parameters = Map.of("v", text);
            named.query("CREATE INDEX FOR (n:@) ON (n.@)".replace("@", name));
            named.query("CREATE (:@ {@: $v})-[:@ {@: [$v]}]->(:Other {@: 'no'})".replace("@", name), parameters);
            String read = "MATCH (n:@ {@: $v})-[r:@]->() RETURN n.@, r.@[0], labels(n)[0], keys(r)[0], type(r)"
                    .replace("@", name);
            String expected = String.join("|", Collections.nCopies(5, text));
            assertThat(rows(named.query(read, parameters))).containsExactly(expected);
            try (Connection connection = DriverManager.getConnection(url)) {
                assertThat(rows(connection, sql.translate(named, read, parameters)))
                        .containsExactly(expected);
            }
            sql.dropGraph(text);
        }
        assertThat(sql.graphs()).containsExactly("g");
    }

    @Test
    void leavesNothingOfAWriteThatFailsHalfWay() throws SQLException {
        String failing = "UNWIND range(3000, 0, -1) AS x CREATE (:New {v: 1 / x})-[:R]->()";
        assertThatThrownBy(() -> graph.query(failing)).hasMessageContaining("zero");
        graph.write(tx -> {
            tx.query("CREATE (:Kept {v: 1})");
            assertThatThrownBy(() -> tx.query(failing)).hasMessageContaining("zero");
            tx.query("CREATE (:Kept {v: 2})");
        });
        assertThat(rows(graph, "CALL db.labels()")).containsExactly("Kept");
        try (Connection connection = DriverManager.getConnection(url)) {
            assertThat(rows(connection, "SELECT (SELECT count(*) FROM g_nodes), (SELECT count(*) FROM g_edges)"))
                    .containsExactly("2|0");
        }
    }

    @Test
    void joinsTheCallersTransaction() throws SQLException {
        try (Connection connection = DriverManager.getConnection(url);
                SqlDatabase joined = SqlDatabase.open(connection)) {
            execute(connection, "CREATE TABLE audit (note TEXT)");
            Database own = joined.graph("g");
            connection.setAutoCommit(false);
            execute(connection, "INSERT INTO audit VALUES ('undone')");
            own.query("CREATE ({v: 'undone'})");
            assertThat(rows(own, "MATCH (n) RETURN n.v")).containsExactly("undone");
            connection.rollback();
            execute(connection, "INSERT INTO audit VALUES ('kept')");
            own.query("CREATE ({v: 1})");
            assertThatThrownBy(() -> own.query("MATCH (n) RETURN n.v / 0")).hasMessageContaining("zero");
            assertThat(rows(graph, "MATCH (n) RETURN n.v")).isEmpty();
            connection.commit();
            assertThat(rows(connection, "SELECT note FROM audit")).containsExactly("kept");
        }
        assertThat(rows(graph, "MATCH (n) RETURN n.v")).containsExactly("1");
    }

    @Test
    void makesOneNodeOfConcurrentMerges() throws InterruptedException, ExecutionException {
        graph.query("CREATE CONSTRAINT FOR (u:User) REQUIRE u.key IS UNIQUE");
        Callable<Void> merging = () -> {
            try (SqlDatabase own = SqlDatabase.open(url)) {
                Database shared = own.graph("g");
                own.graph(SqlDatabase.DEFAULT_GRAPH).query("MERGE (:First)");
                for (int key = 0; key < 10; key++) {
                    shared.query(
                            "MERGE (u:User {key: $key}) ON CREATE SET u.seen = 1 ON MATCH SET u.seen = u.seen + 1",
                            Map.of("key", key));
                }
                return null;
            }
        };
        try (ExecutorService threads = Executors.newFixedThreadPool(4)) {
            for (Future<Void> done : threads.invokeAll(Collections.nCopies(4, merging))) {
                done.get();
            }
        }
        assertThat(rows(graph, "MATCH (u:User) RETURN count(u), collect(DISTINCT u.seen)"))
                .containsExactly("10|[4]");
        assertThat(rows(sql.graph(SqlDatabase.DEFAULT_GRAPH), "MATCH (n) RETURN count(n)"))
                .containsExactly("1");
        assertThatThrownBy(() -> graph.query("CREATE (:User {key: 3.0})")).hasMessageContaining("already exists");
    }

    @Test
    void givesUpWaitingForTheWritersTurn() {
        try (SqlDatabase impatient = SqlDatabase.open(url, Settings.defaults().withWriterWait(Duration.ZERO));
                Transaction holder = graph.begin()) {
            holder.query("CREATE ()");
            assertThatExceptionOfType(HyphaException.class)
                    .isThrownBy(() -> impatient.graph("g").query("CREATE ()"))
                    .satisfies(e -> assertThat(e.code()).endsWith("LockAcquisitionTimeout"));
        }
    }

    @Test
    void explainsWhichPartRunsWhere() {
        graph.query("CREATE (:A {v: 1})");
        assertThat(plan("MATCH (a:A) RETURN a.v")).startsWith("Runs in: SQL\n").contains("g_nodes");
        assertThat(plan("MATCH (a:A) SET a.v = 2"))
                .startsWith("Runs in: SQL, then the executor\n")
                .contains("g_nodes");
        assertThat(plan("CALL db.labels()")).startsWith("Runs in: the executor\n");
    }

    private String plan(String query) {
        return graph.query("EXPLAIN " + query).plan().orElseThrow();
    }

    @Test
    void importsFilesAndReturnsMoreRowsThanItReadsAhead() throws IOException, SQLException {
        int size = 12_000;
        Path nodes = Files.writeString(
                directory.resolve("nodes.csv"), lines("id:ID,day:date,:LABEL", size, i -> i + ",2020-01-31,N"));
        Path links = Files.writeString(
                directory.resolve("links.csv"),
                lines(":START_ID,:END_ID,w:double,:TYPE", size - 1, i -> i + "," + (i + 1) + ",1,NEXT"));
        Path broken = Files.writeString(directory.resolve("broken.csv"), ":START_ID,:END_ID,:TYPE\n0,1,X\n0,-5,X\n");
        Import files = Import.files().integerIds().file(nodes).file(links);
        assertThatThrownBy(() -> graph.load(files.file(broken))).hasMessageContaining("broken.csv");
        assertThat(rows(graph, "MATCH (n) RETURN count(n)")).containsExactly("0");
        assertThat(graph.load(files).relationships()).isEqualTo(size - 1);
        graph.load(Import.files().integerIds().file(Files.writeString(broken, ":START_ID,:END_ID,:TYPE\n0,7,X\n")));
        assertThat(rows(graph, "MATCH (:N {id: 0})-[:X]->()-[r:NEXT]->(n) RETURN r.w, n.id, n.day.month"))
                .containsExactly("1.0|8|1");
        if (database == TestDatabase.SQLITE) {
            try (Connection connection = DriverManager.getConnection(url)) {
                assertThat(rows(connection, "PRAGMA journal_mode = WAL")).containsExactly("wal");
            }
        }
        try (SqlDatabase reopened = SqlDatabase.open(url);
                Result all = reopened.graph("g").query("MATCH (n:N) RETURN n")) {
            graph.query("MATCH (n:N {id: 11999}) SET n.id = -1");
            assertThat(all.stream()
                            .mapToLong(row ->
                                    (Long) ((Node) row.get(0)).properties().get("id"))
                            .sum())
                    .isEqualTo(size * (size - 1L) / 2);
        }
    }

    private static String lines(String header, int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    @Test
    void stopsAStatementThatIsRunningInTheDatabase() {
        graph.query("UNWIND range(1, 500) AS x CREATE ({x: x})");
        Cancellation cancellation = new Cancellation();
        CompletableFuture.delayedExecutor(200, TimeUnit.MILLISECONDS).execute(cancellation::cancel);
        assertThatExceptionOfType(HyphaException.class)
                .isThrownBy(() -> cancellation.call(
                        () -> graph.query("MATCH (a), (b), (c), (d), (e) RETURN max(a.x + b.x + c.x + d.x + e.x)")))
                .satisfies(e -> assertThat(e.code()).endsWith("Terminated"));
        assertThat(rows(graph, "MATCH (n) RETURN count(n)")).containsExactly("500");
    }

    @Test
    void writesTimesAsCypherDoesInOneStatement() {
        graph.query("""
                UNWIND ['10:00', '10:00:30', '10:00:10.5', '10:00:00.00012'] AS t
                CREATE (:T {a: localtime(t), b: time(t + '-01:30'), c: localdatetime('2020-01-01T' + t),
                            d: datetime('2020-07-01T' + t + '[Europe/Oslo]')})""");
        String query =
                "MATCH (n:T) RETURN toString(n.a) + ' ' + toString(n.b) + ' ' + toString(n.c) + ' ' + toString(n.d)";
        assertThat(Plans.isOneStatement(graph, query)).isTrue();
        assertThat(graph.query(query).stream().map(row -> row.get(0)))
                .containsExactlyInAnyOrderElementsOf(Stream.of("10:00:00", "10:00:30", "10:00:10.5", "10:00:00.00012")
                        .map("%1$s %1$s-01:30 2020-01-01T%1$s 2020-07-01T%1$s+02:00[Europe/Oslo]"::formatted)
                        .toList());
    }

    @Test
    void leavesAnExponentialThatOverflowsToTheExecutor() {
        graph.query("CREATE ({x: 1000.0})");
        assertThat(rows(graph, "MATCH (n) RETURN isNaN(exp(n.x) / exp(n.x))")).containsExactly("true");
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void plansAChainOfValuesThatBuildOnEachOther() {
        graph.query("CREATE ({x: 7})");
        String query = "MATCH (n) WITH n.x AS x " + "WITH x + x - x + 1 AS x ".repeat(40) + "RETURN x";
        assertThat(rows(graph, query)).containsExactly("47");
        assertThat(Plans.isOneStatement(graph, query)).isTrue();
        String paged = "MATCH (n) WITH n.x AS x " + "WITH x + x - x + 1 AS x LIMIT 5 ".repeat(40) + "RETURN x";
        assertThat(rows(graph, paged)).containsExactly("47");
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void leavesAVeryLongRangeToTheExecutor() {
        graph.query("CREATE ({x: 2000000000})");
        assertThat(rows(graph, "UNWIND range(1, 2000000000) AS i RETURN i LIMIT 2"))
                .containsExactly("1", "2");
        assertThat(rows(graph, "MATCH (n) RETURN size(range(n.x, 1, -2))")).containsExactly("1000000000");
        assertThat(Plans.isOneStatement(graph, "MATCH (n) RETURN range(1, n.x, 500000000)"))
                .isTrue();
    }

    /** The first 15,600 paths come at once, and the search for another never ends. */
    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void stopsAStatementThatStallsAfterItsFirstRows() throws SQLException {
        graph.query("UNWIND range(1, 25) AS i CREATE (n:K) WITH collect(n) AS all"
                + " UNWIND all AS a UNWIND all AS b CREATE (a)-[:R]->(b)");
        if (database == TestDatabase.SQLITE) {
            try (Connection connection = DriverManager.getConnection(url)) {
                execute(connection, "PRAGMA journal_mode = WAL");
            }
        }
        String query = "MATCH p = (:K)-[*]->() WHERE length(p) IN [2, 1000] RETURN length(p)";
        try (SqlDatabase limited = SqlDatabase.open(url, Settings.defaults().withTimeLimit(Duration.ofSeconds(1)))) {
            Database slow = limited.graph("g");
            assertThatThrownBy(() -> slow.query(query).forEach(_ -> {})).hasMessageContaining("time limit");
            assertThatThrownBy(() -> slow.read(tx -> tx.query(query))).hasMessageContaining("time limit");
        }
        assertThat(rows(graph, "MATCH (n) RETURN count(n)")).containsExactly("25");
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void holdsTheRowsOfAStatementToTheMemoryLimit() {
        graph.query("UNWIND range(1, 30) AS i CREATE (:K {i: i})");
        try (SqlDatabase limited = SqlDatabase.open(url, Settings.defaults().withMemoryLimit(2 << 20))) {
            assertThatThrownBy(() -> limited.graph("g")
                            .read(tx -> tx.query("MATCH (a:K), (b:K), (c:K), (d:K), (e:K), (f:K) RETURN a.i, f.i")))
                    .hasMessageContainingAll("memory limit of 2 MB", "withMemoryLimit")
                    .hasNoCause();
        }
    }

    @Test
    void refusesACatalogThatItCannotRead() throws SQLException {
        try (Connection connection = DriverManager.getConnection(url)) {
            execute(connection, "UPDATE hypha_graphs SET census = '{'");
            assertThatThrownBy(() -> graph.query("RETURN 1")).hasMessageContaining("in hypha_graphs is damaged");
            execute(connection, "UPDATE hypha_graphs SET format = 2");
            assertThatThrownBy(() -> sql.graph("g")).hasMessageContaining("has format 2");
        }
    }
}
