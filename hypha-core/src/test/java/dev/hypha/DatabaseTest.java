package dev.hypha;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The API, as a program uses it. */
class DatabaseTest {
    private final Database db = Hypha.inMemory();

    @TempDir
    Path directory;

    @AfterEach
    void close() {
        db.close();
    }

    private static Object only(Result result) {
        List<Row> rows = result.stream().toList();
        assertThat(rows).hasSize(1);
        return rows.getFirst().get(0);
    }

    private Object nodes() {
        return only(db.query("MATCH (n) RETURN count(n)"));
    }

    private static HyphaException failure(Runnable work) {
        return catchThrowableOfType(HyphaException.class, work::run);
    }

    @Test
    void valuesArePlainJava() {
        Map<String, Object> parameters = Map.of("id", 13, "tags", new String[] {"a"}, "born", LocalDate.of(2000, 1, 2));
        Result result = db.query(
                "CREATE p = (a:P {id: $id, tags: $tags})-[:K {born: $born}]->(:Q) RETURN p, a.id AS id", parameters);
        assertThat(result.columns()).containsExactly("p", "id");
        assertThat(result.changes())
                .hasToString("nodes created: 2, relationships created: 1, properties set: 3, labels added: 2");
        Row row = result.iterator().next();
        GraphPath path = (GraphPath) row.get(0);
        assertThat(row.get("id")).isEqualTo(13L);
        assertThat(path.nodes().getFirst().labels()).containsExactly("P");
        assertThat(path.nodes().getFirst().properties()).isEqualTo(Map.of("id", 13L, "tags", List.of("a")));
        assertThat(path.relationships().getFirst()).hasToString("[:K {born: 2000-01-02}]");
        assertThat(only(db.query(
                        "MATCH (a)-->(b) WHERE a = $a RETURN b",
                        Map.of("a", path.nodes().getFirst()))))
                .isEqualTo(path.nodes().getLast());
        assertThatThrownBy(() -> row.get("di")).hasMessageContaining("[p, id]");
        assertThat(failure(() -> db.query("RETURN $x", Map.of("x", directory)))).hasMessageContaining("$x");
    }

    @Test
    void anErrorShowsItsPlace() {
        HyphaException error = failure(() -> db.query("MATCH (person)\nRETURN persn.name"));
        assertThat(error.code()).isEqualTo("Neo.ClientError.Statement.SyntaxError");
        assertThat(error.phase()).isEqualTo(HyphaException.Phase.COMPILE);
        assertThat(error.getMessage()).contains("`person`").endsWith("(line 2, column 8)\nRETURN persn.name\n       ^");
    }

    @Test
    void textsThatShareAPlanKeepTheirOwnValuesAndPlaces() {
        db.query("CREATE (:P {s: 'a', n: 1}), (:P {s: 'longer', n: 0}), (:P {s: 'b', n: 2})");
        assertThat(only(db.query("MATCH (p:P {s: 'a'}) RETURN 2 / p.n"))).isEqualTo(2L);
        assertThat(only(db.query("MATCH (p:P {s: 'b'}) RETURN 2 / p.n"))).isEqualTo(1L);
        String text = "MATCH (p:P {s: 'longer'}) RETURN 2 / p.n";
        assertThat(failure(() -> db.query(text)).column()).isEqualTo(text.indexOf('/') + 1);
    }

    @Test
    void aReadStreamsFromItsSnapshot() {
        assertThat(db.query("UNWIND range(1, 2000000000) AS i RETURN i")
                        .iterator()
                        .next()
                        .get(0))
                .isEqualTo(1L);
        db.query("UNWIND range(1, 5000) AS i CREATE (:P {n: i})");
        Result before = db.query("MATCH (p:P) RETURN p");
        db.query("MATCH (p) DELETE p");
        assertThat(before.stream()
                        .filter(row -> ((Node) row.get(0)).properties().containsKey("n")))
                .hasSize(5000);
    }

    @Test
    void aTransactionIsAllOrNothing() {
        try (Transaction tx = db.begin()) {
            tx.query("CREATE (:P)");
            assertThat(failure(() -> tx.query("UNWIND [1, 0] AS i CREATE (:P {n: 1 / i})"))
                            .code())
                    .endsWith("ArithmeticError");
            assertThat(only(tx.query("MATCH (n) RETURN count(n)"))).isEqualTo(1L);
            assertThat(nodes()).isEqualTo(0L);
        }
        assertThat(nodes()).isEqualTo(0L);
        db.write(tx -> tx.query("CREATE (:P)"));
        db.write(tx -> {
            tx.query("CREATE (:P)");
        });
        assertThatThrownBy(() -> db.write(tx -> {
                    tx.query("CREATE (:P)");
                    throw new IllegalStateException("changed my mind");
                }))
                .hasMessage("changed my mind");
        Object seen = db.read(tx -> {
            db.query("CREATE (:P)");
            return only(tx.query("MATCH (n) RETURN count(n)"));
        });
        assertThat(seen).isEqualTo(2L);
        assertThat(failure(() -> db.read(tx -> tx.query("CREATE ()"))).code()).endsWith("AccessMode");
    }

    @Test
    void aCachedPlanDoesNotOutliveItsFacts() {
        db.query("CREATE (:P)-[:AT]->(:City), (:City), (:City)");
        String query = "MATCH (:P)-[:AT]->(:City) RETURN count(*)";
        assertThat(only(db.query(query))).isEqualTo(1L);
        try (Transaction tx = db.begin()) {
            tx.query("CREATE (:P)-[:AT]->(:Village)");
            assertThat(only(tx.query(query))).isEqualTo(1L);
        }
    }

    @Test
    void concurrentWritersLoseNoUpdate() {
        db.query("CREATE (:Counter {n: 0})");
        IntStream.range(0, 400).parallel().forEach(_ -> db.query("MATCH (c:Counter) SET c.n = c.n + 1"));
        assertThat(only(db.query("MATCH (c:Counter) RETURN c.n"))).isEqualTo(400L);
    }

    @Test
    void aScriptControlsItsTransactions() {
        List<String> changes = new ArrayList<>();
        db.script(
                "CREATE (:A {s: ';'}); BEGIN; CREATE (:B); ROLLBACK; BEGIN; CREATE (); COMMIT;",
                Map.of(),
                r -> changes.add("" + r.changes().nodesCreated()));
        assertThat(changes).containsExactly("1", "1", "1");
        assertThat(failure(() -> db.script("BEGIN;\nCREATE ();\nRETURN x", Map.of(), _ -> {}))
                        .line())
                .isEqualTo(3);
        assertThat(failure(() -> db.script("BEGIN; CREATE ()", Map.of(), _ -> {})))
                .hasMessageContaining("no COMMIT");
        assertThat(failure(() -> db.script("COMMIT", Map.of(), _ -> {}))).hasMessageContaining("no BEGIN");
        assertThat(nodes()).isEqualTo(2L);
    }

    @Test
    void aScriptMayBeAnExportFromNeo4j() {
        db.script(
                ":begin\nCREATE ();\n:commit\n:begin\r\nCREATE ();\r\n:rollback\r\n:BEGIN;CREATE ();:commit",
                Map.of(),
                _ -> {});
        assertThat(nodes()).isEqualTo(2L);
    }

    @Test
    void deletingTheLastOfALabelIsNoWarning() {
        db.query("CREATE (:Temporary)");
        assertThat(db.query("MATCH (t:Temporary) DELETE t").warnings()).isEmpty();
    }

    @Test
    void loadCsvNumbersRecordsAndPlacesItsErrors() throws IOException {
        Files.writeString(directory.resolve("good.csv"), "a\n\n\"two\nlines\"\nlast\n");
        Files.writeString(directory.resolve("bad.csv"), "a\n\"open\n");
        try (Database loader = Hypha.inMemory(Settings.defaults().withImportDirectory(directory))) {
            String query = "\nLOAD CSV WITH HEADERS FROM $url AS row RETURN collect(linenumber())";
            assertThat(only(loader.query(query, Map.of("url", "good.csv")))).isEqualTo(List.of(2L, 3L));
            assertThat(failure(() -> loader.query(query, Map.of("url", "bad.csv")))
                            .line())
                    .isEqualTo(2);
        }
    }

    @Test
    void anUnknownNameIsAWarning() {
        db.query("CREATE (:Person {name: 'a'})");
        assertThat(db.query("MATCH (p:Persn) RETURN p.nmae, p.name").warnings())
                .extracting(Warning::message)
                .containsExactly(
                        "The graph has no label Persn. Did you mean `Person`?",
                        "The graph has no property nmae. Did you mean `name`?");
    }

    @Test
    void explainRunsNothingAndProfileCounts() {
        assertThat(db.query("EXPLAIN CREATE (:P {n: $n})").plan().orElseThrow())
                .startsWith("Pattern: CREATE_ONLY\nClauses: CREATE\n");
        assertThat(nodes()).isEqualTo(0L);
        db.query("UNWIND range(1, 7) AS i CREATE (:P {n: i})");
        Result result = db.query("PROFILE MATCH (p:P) WHERE p.n > 4 RETURN p.n");
        assertThat(result.stream()).hasSize(3);
        assertThat(result.plan().orElseThrow())
                .startsWith("Pattern: MATCH_RETURN\nClauses: MATCH|RETURN\n")
                .containsPattern("Filter p.n > 4 +3 +3 ")
                .containsPattern("NodeScan p:P +7 +7 ");
    }

    @Test
    void usersAddFunctionsAndProcedures() {
        db.register(UserFunction.named("my.half")
                .argument("x", "FLOAT")
                .returns("FLOAT")
                .implementedBy(a -> (Double) a.get(0) / 2));
        db.register(Procedure.named("my.words")
                .argument("text", "STRING")
                .argument("separator", "STRING", " ")
                .output("word", "STRING")
                .implementedBy(call -> Arrays.stream(((String) call.arguments().get(0))
                                .split((String) call.arguments().get(1)))
                        .map(List::of)
                        .toList()));
        assertThat(only(db.query("CALL my.words('a b c') YIELD word RETURN my.half(count(word))")))
                .isEqualTo(1.5);
        assertThat(failure(() -> db.query("RETURN my.half(null)")))
                .hasMessageContaining("my.half failed")
                .hasCauseInstanceOf(NullPointerException.class);
        assertThat(failure(() -> db.register(UserFunction.named("SIZE").implementedBy(_ -> 1))))
                .hasMessageContaining("already");
    }

    @Test
    void loadCsvReadsOnlyUnderTheImportDirectory() throws IOException {
        Path imports = Files.createDirectory(directory.resolve("imports"));
        Files.writeString(imports.resolve("my people.csv"), "\uFEFFname;age\r\n\"a;\nb\";1\r\nc;\r\n");
        Files.writeString(directory.resolve("outside.csv"), "x\n");
        try (Database loader = Hypha.inMemory(Settings.defaults().withImportDirectory(imports))) {
            String query = "LOAD CSV WITH HEADERS FROM $url AS row FIELDTERMINATOR ';' RETURN row.name, row.age";
            for (String url : List.of(
                    "file:///my%20people.csv",
                    "my people.csv", imports.resolve("my people.csv").toUri().toString())) {
                assertThat(loader.query(query, Map.of("url", url)).stream().map(Row::values))
                        .containsExactly(List.of("a;\nb", "1"), Arrays.asList("c", null));
            }
            for (String url : List.of(
                    "file:///../outside.csv", directory.resolve("outside.csv").toString())) {
                assertThat(failure(() -> loader.query(query, Map.of("url", url))))
                        .hasMessageContaining("import directory");
            }
        }
    }

    @Test
    void thousandsOfClausesNeedNoDeepStack() {
        db.query(IntStream.range(0, 1500)
                .mapToObj(i -> "MERGE (n" + i + ":P {n: " + i % 100 + "})"
                        + (i == 0 ? "" : " CREATE (n" + i + ")-[:R]->(n" + (i - 1) + ")"))
                .collect(Collectors.joining("\n")));
        assertThat(nodes()).isEqualTo(100L);
        assertThat(only(db.query("MATCH ()-->() RETURN count(*)"))).isEqualTo(1499L);
    }

    @Test
    void commitsSurviveReopeningAndASecondOpenIsRefused() {
        try (Database first = Hypha.open(directory)) {
            first.query("CREATE (:P {n: 1})");
            assertThat(failure(() -> Hypha.open(directory))).hasMessageContaining("in use");
        }
        Database second = Hypha.open(directory);
        assertThat(only(second.query("MATCH (p:P) RETURN p.n"))).isEqualTo(1L);
        second.close();
        assertThat(failure(() -> second.query("RETURN 1"))).hasMessageContaining("closed");
    }

    @Test
    void searchIndexesNameTheLibraryThatTheyNeed(@TempDir Path copy) throws IOException {
        String missing = "needs the library dev.hypha:hypha-search";
        try (Database own = Hypha.inMemory()) {
            assertThat(failure(() -> own.query("CREATE VECTOR INDEX FOR (d:Doc) ON d.v")))
                    .hasMessageContaining(missing);
            assertThat(failure(() -> own.query("CREATE FULLTEXT INDEX FOR (d:Doc) ON EACH [d.t]")))
                    .hasMessageContaining(missing);
            assertThat(own.query("SHOW INDEXES")).isEmpty();
        }
        try (Stream<Path> files = Files.list(Path.of("../hypha-search/src/test/resources/format-2/database"))) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(file.getFileName()));
            }
        }
        assertThat(failure(() -> Hypha.open(copy))).hasMessageContaining("The VECTOR index docs " + missing);
    }

    @Test
    void aProgramsOwnFunctionMayHaveTheNameOfAnAlgorithm() {
        try (Database own = Hypha.inMemory()) {
            own.register(UserFunction.named("triangles").implementedBy(_ -> 3L));
            assertThat(own.query("RETURN triangles(), triangleCount()")
                            .iterator()
                            .next()
                            .values())
                    .containsExactly(3L, List.of());
        }
    }
}
