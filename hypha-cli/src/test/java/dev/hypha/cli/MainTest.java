package dev.hypha.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.Database;
import dev.hypha.Hypha;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
    private static final Path EXAMPLES = Path.of("..", "examples");

    @TempDir
    Path directory;

    private static Run run(byte[] input, String... arguments) {
        return Run.fed(input, (Object[]) arguments);
    }

    private static Run run(String... arguments) {
        return run(new byte[0], arguments);
    }

    private static Run query(String format, String cypher) {
        return run("query", ":memory:", cypher, "--format", format);
    }

    @Test
    void alignsWideCharactersAndEscapesControlCharacters() {
        assertThat(query("table", "UNWIND [['東京', 14], ['a\\nb', null]] AS r RETURN r[0] AS city, r[1] AS millions")
                        .out())
                .isEqualTo("""
                city | millions
                -----+---------
                東京 |       14
                a\\nb | null
                (2 rows)
                """);
    }

    @Test
    void printsEveryKindOfValueAsJson() {
        Run run = query("json", """
                CREATE p = (a:A {k: [1]})-[r:R]->(a)
                RETURN r, nodes(p)[0] AS n, {m: null} AS m, 0.0 / 0.0 AS nan, date('2020-01-02') AS d, point({x: 1, y: 2}) AS at
                """);
        assertThat(run.out()).isEqualTo("""
                [
                {"r":{"id":0,"type":"R","start":0,"end":0,"properties":{}},"n":{"id":0,"labels":["A"],"properties":{"k":[1]}},\
                "m":{"m":null},"nan":"NaN","d":"2020-01-02","at":{"crs":"cartesian","x":1.0,"y":2.0}}
                ]
                """);
        assertThat(run.err()).contains("nodes created: 1");
    }

    @Test
    void printsAnEmptyJsonArrayWhenThereAreNoRows() {
        assertThat(query("json", "CREATE ()").out()).isEqualTo("[]\n");
        assertThat(query("json", "UNWIND [] AS x RETURN x").out()).isEqualTo("[]\n");
    }

    @Test
    void keepsCsvTextFromBecomingAFormula() {
        assertThat(query("csv", "RETURN '=1+1' AS a, -1 AS b, '' AS c, null AS d, 'x,\"y' AS e")
                        .out())
                .isEqualTo("a,b,c,d,e\n'=1+1,-1,\"\",,\"x,\"\"y\"\n");
    }

    @Test
    void keepsAProfileOutOfMachineReadableOutput() {
        Run profiled = query("csv", "PROFILE RETURN 1 AS one");
        assertThat(profiled.out()).isEqualTo("one\n1\n");
        assertThat(profiled.err()).contains("Pattern:");
        assertThat(query("json", "EXPLAIN RETURN 1").out()).startsWith("Pattern:");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsAScriptWithAByteOrderMark(String encoding) {
        byte[] script =
                "\uFEFFCREATE (:A {v: $v});\r\nMATCH (a:A) RETURN a.v + 'é' AS v;".getBytes(Charset.forName(encoding));
        assertThat(run(script, "query", ":memory:", "-f", "-", "--param", "v='a=b'", "--format=csv")
                        .out())
                .isEqualTo("v\na=bé\n");
    }

    @Test
    void reportsAnErrorWithItsCodeAndACaret() {
        Run run = query("json", "RETURN 1,\n  nobody");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("SyntaxError", "line 2, column 3", "^").doesNotContain("Exception");
    }

    @Test
    void explainsMisuse() {
        assertThat(run().status()).isEqualTo(2);
        assertThat(run("qeury").err()).contains("query");
        assertThat(run("query", ":memory:").err()).contains("-f FILE");
        assertThat(run("query", ":memory:", "-f", "missing.cypher").err())
                .contains("missing.cypher: there is no such file");
        assertThat(run("query", ":memory:", "RETURN $n", "--param", "n=Ada").err())
                .contains("needs quotes");
        assertThat(run("import", ":memory:").err()).contains("nothing to import");
    }

    @Test
    void showsHelpAndTheVersion() {
        assertThat(run("--version").out()).startsWith("hypha 0.");
        assertThat(run("--help").out()).contains("Examples:");
        assertThat(run("import", "--help").out()).contains("Examples:", "--nodes");
        assertThat(run("query", "--help").out()).contains("Examples:", "--param");
        for (String command : Main.COMMANDS) {
            assertThat(run(command, "--help").out()).containsPattern("Examples?:\\R  hypha " + command + " ");
        }
    }

    @Test
    void importsFilesUnderGivenNames() throws IOException {
        String database = directory.resolve("db").toString();
        Path nodes = Files.writeString(directory.resolve("n=1.csv"), "id:ID\n1\n2\n");
        Path links = Files.writeString(directory.resolve("links.csv"), ":START_ID,:END_ID\n1,2\n");
        Run imported = run(
                "import",
                database,
                "--id-type=integer",
                "--nodes=Post:Message=" + nodes,
                "--relationships=NEXT=" + links);
        assertThat(imported.err()).contains("Imported 2 nodes and 1 relationship in", ":Message(id), :Post(id)");
        assertThat(run("query", database, "MATCH (:Post {id: 1})-[:NEXT]->(m:Message) RETURN m.id", "--format=json")
                        .out())
                .contains("{\"m.id\":2}");
    }

    private String sqlite() {
        return "jdbc:sqlite:" + directory.resolve("graphs.db");
    }

    private static String example(String name) {
        return EXAMPLES.resolve(name).toString();
    }

    @Test
    void importsIntoAnSqlDatabaseAndGivesTheNativeAnswers() {
        List<String> tours = new ArrayList<>();
        for (String database : List.of(directory.resolve("metro").toString(), sqlite())) {
            run("import", database, example("metro/tracks.csv"), example("metro/stations.csv"));
            tours.add(run("query", database, "-f", example("tour.cypher")).out());
        }
        assertThat(tours.getLast()).contains("Market Square").isEqualTo(tours.getFirst());
    }

    @Test
    void keepsGraphsApartAndMakesOneOnlyToWriteToIt() {
        assertThat(run("query", sqlite(), "--graph", "a", "MATCH (n) RETURN n").err())
                .contains("There is no graph called a");
        assertThat(run("query", sqlite(), "--graph", "a", "CREATE ({v: 1})").status())
                .isZero();
        assertThat(run("query", sqlite(), "MATCH (n) RETURN count(n) AS n", "--format=csv")
                        .out())
                .isEqualTo("n\n0\n");
        assertThat(run(
                                "sql",
                                sqlite(),
                                "SELECT name, 1.5 AS f, x'00ff' AS b, NULL AS n FROM hypha_graphs",
                                "--format=json")
                        .out())
                .isEqualTo("[\n{\"name\":\"a\",\"f\":1.5,\"b\":\"\\\\x00ff\",\"n\":null}\n]\n");
    }

    @Test
    void runsTheShopExample() {
        String mapping = "--mapping=" + example("shop/graph.sql");
        String cypher = "MATCH (:Customer {name: $name})-[:REFERRED*]->(c) RETURN c.name AS name ORDER BY name";
        assertThat(run("sql", sqlite(), "-f", example("shop/tables.sql"))).isEqualTo(new Run(0, "", ""));
        assertThat(run("sql", sqlite(), "-f", example("shop/tour.sql"), "--format=csv")
                        .out())
                .isEqualTo("referrer,spent\nAda,30\nBo,4\n");
        assertThat(run(
                                "query",
                                sqlite(),
                                "--infer",
                                "MATCH ()-[b:BOUGHT]->() RETURN sum(b.quantity) AS n",
                                "--format=csv")
                        .out())
                .isEqualTo("n\n10\n");
        assertThat(run("query", sqlite(), mapping, cypher, "--param=name='Ada'", "--format=csv")
                        .out())
                .isEqualTo("name\nBo\nCy\n");
        for (String target : List.of(sqlite(), "sqlite")) {
            String statement = run("translate", target, mapping, cypher, "--param=name='Ada'")
                    .out();
            assertThat(run("sql", sqlite(), statement, "--format=csv").out()).isEqualTo("name\nBo\nCy\n");
        }
        assertThat(run("translate", "spark", mapping, cypher, "--param=name='Ada'")
                        .out())
                .contains("`customer`");
    }

    @Test
    void runsAnSqlScriptUpToItsFirstFailure() {
        Run run = run("sql", sqlite(), "--format=csv", """
                CREATE TABLE t (v TEXT); -- a comment; it's long
                CREATE TRIGGER twice AFTER INSERT ON t BEGIN UPDATE t SET v = v || CASE WHEN 1 THEN v END; END;
                INSERT INTO t VALUES (';'); SELECT v FROM t; SELECT missing FROM t; DROP TABLE t""");
        assertThat(run.out()).isEqualTo("v\n;;\n");
        assertThat(run.err())
                .contains("no such column: missing", "begins on line 3")
                .doesNotContain("Exception");
        assertThat(run.status()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void readsSqlWithAnyLineEnds(String end) {
        byte[] script = "-- one\nCREATE TABLE t -- two\n(v INT PRIMARY KEY);\nCREATE PROPERTY GRAPH g;\n"
                .replace("\n", end)
                .getBytes(StandardCharsets.UTF_8);
        assertThat(run(script, "sql", sqlite(), "-f", "-").status()).isZero();
        assertThat(run("query", sqlite(), "--graph=g", "MATCH (n:t) RETURN count(n) AS n", "--format=csv")
                        .out())
                .isEqualTo("n\n0\n");
        assertThat(run(script, "translate", "sqlite", "--mapping=-", "MATCH (n:t) RETURN n.v")
                        .out())
                .contains("FROM \"t\"");
    }

    @Test
    void explainsMisuseOfAnSqlDatabase() throws IOException {
        Path text = Files.writeString(directory.resolve("text.db"), "This is no database, though it is long enough.");
        assertThat(run("query", ":memory:", "--graph=g", "RETURN 1").err()).contains("need a JDBC URL");
        assertThat(run("query", sqlite(), "--graph=g", "--infer", "RETURN 1").err())
                .contains("only one of");
        assertThat(run("query", "jdbc:sqlite:" + text, "RETURN 1").err()).contains("not a database");
        assertThat(run("query", "jdbc:nosuch:db", "RETURN 1").err()).contains("No JDBC driver takes the URL");
        assertThat(run("query", sqlite(), "--driver=missing.jar", "RETURN 1").err())
                .contains("missing.jar: there is no such file");
        assertThat(run("query", sqlite(), "--driver=" + text, "RETURN 1").err()).contains("There is no JDBC driver in");
        assertThat(run("sql", ":memory:", "SELECT 1").err()).contains("needs a JDBC URL");
        assertThat(run("translate", ":memory:", "RETURN 1").err()).contains("Give a JDBC URL");
        assertThat(run("translate", "spark", "RETURN 1").err()).contains("--mapping FILE");
        assertThat(run("translate", sqlite(), "RETURN 1").err()).contains("There is no graph called graph");
        run("query", sqlite(), "CREATE ()");
        assertThat(run("translate", sqlite(), "MATCH (n) SET n.v = 1").err())
                .contains("does not fit one SQL statement", "SET");
    }

    @Test
    void runsTheExamples() {
        assertThat(run(
                                "query",
                                ":memory:",
                                "-f",
                                EXAMPLES.resolve("quickstart.cypher").toString())
                        .out())
                .contains("['Bo', 'Cy', 'Di']");
        String database = directory.resolve("metro").toString();
        assertThat(run(
                                "import",
                                database,
                                EXAMPLES.resolve("metro/tracks.csv").toString(),
                                EXAMPLES.resolve("metro/stations.csv").toString())
                        .status())
                .isZero();
        Run tour = run("query", database, "-f", EXAMPLES.resolve("tour.cypher").toString(), "--format=csv");
        assertThat(tour.out())
                .contains("Market Square,1931-05-04", "\"['dock', 'mill', 'market', 'baths', 'stadium']\",15", "3,3,3");
    }

    @Test
    void checksAndBacksUpADatabaseThatIsInUse() throws IOException {
        String live = directory.resolve("live").toString();
        String copy = directory.resolve("copy").toString();
        try (Database db = Hypha.open(Path.of(live))) {
            db.query("CREATE (:A {name: 'some text'})");
            assertThat(run("check", live)).isEqualTo(new Run(0, "", "No problems found\n"));
            assertThat(run("backup", live, copy).status()).isZero();
            assertThat(run("query", live, "RETURN 1").err()).contains("in use", "read-only");
            assertThat(run("query", live, "--read-only", "MATCH (a) RETURN a.name")
                            .out())
                    .contains("some text");
        }
        assertThat(run("query", copy, "MATCH (a) RETURN a.name").out()).contains("some text");
        Path data = Path.of(copy, "data-1");
        Files.write(
                data,
                Files.readString(data, StandardCharsets.ISO_8859_1)
                        .replace("some", "same")
                        .getBytes(StandardCharsets.ISO_8859_1));
        assertThat(run("check", copy))
                .matches(run -> run.status() == 1 && run.err().contains("data-1 is damaged at offset"));
        assertThat(run("check", live + "-typo").err()).contains("There is no database in");
    }

    @Test
    void checksAGraphInSqlOnlyIfItIsThere() {
        String url = "jdbc:sqlite:" + directory.resolve("checked.db");
        assertThat(run("check", url))
                .matches(run -> run.status() == 1 && run.err().contains("There is no graph called graph"));
        run("query", url, "CREATE (:A)");
        assertThat(run("check", url)).isEqualTo(new Run(0, "", "No problems found\n"));
    }

    @Test
    void takesLimits() {
        String collect = "UNWIND range(1, 2000000000) AS i RETURN collect(i)";
        assertThat(run("query", ":memory:", "--memory-limit", "8m", collect).err())
                .contains("memory limit of 8 MB");
        assertThat(run("query", ":memory:", "--time-limit", "0.05", collect.replace("collect", "max"))
                        .err())
                .contains("time limit of 50 ms");
        assertThat(run("query", ":memory:", "--memory-limit", "8", "RETURN 1").err())
                .contains("such as 500m");
    }
}
