package dev.hypha.cli;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.Node;
import dev.hypha.Relationship;
import dev.hypha.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With {@code -Dgraph.files=DIRECTORY}, the round trips take the graph in that directory's files as well. */
class ExportTest {
    private static final String GRAPH = """
            CREATE NODE TABLE City(`the name` STRING, size INT64, PRIMARY KEY (`the name`));
            CREATE REL TABLE ROAD(FROM City TO City, km DOUBLE);
            CREATE CONSTRAINT `one INDEX name` FOR (p:Person) REQUIRE p.name IS UNIQUE;
            CREATE INDEX FOR ()-[k:KNOWS]-() ON (k.since);
            CREATE (:City {`the name`: 'Oslo', size: 7})-[:ROAD {km: 1.5}]->(:City {`the name`: '東京'});
            CREATE (a:Person:Admin {name: 'Ada', id: 'x', Name: 'other', _id: 5, labels: 'own', born: date('1815-12-10'),
                     seen: datetime('2020-01-02T03:04:05.123456Z'), at: localdatetime('1969-12-31T23:59:59.5'),
                     tags: ['a', 'b'], scores: [1.5, -0.0], days: [date('2020-01-01')], ok: true}),
                   (b:Person {name: '=1+1', note: '', mixed: 1, zip: '007', tags: [], `=odd:key{`: 1, _exported: 1}),
                   (c:Person {name: "'quoted", note: ' two\\r\\nlines, "q" <&> \\\\ \\u0001\\uFFFF 😀 ', mixed: '1',
                     tags: ['a;b', '', '@c']}),
                   (d {least: -9223372036854775808, floats: [NaN, Inf, -Inf, 1e-320], nan: NaN, whole: 2.0, blank: ' ',
                     far: date('+12345-01-01'), zoned: datetime('2020-06-01T12:00:00.000000001[Europe/Oslo]'),
                     clock: time('23:59+05:30'), local: localtime('00:00'), long: duration('P1Y-2DT0.5S'),
                     place: point({latitude: 59.9, longitude: 10.7, height: 3}), spots: [point({x: -1, y: 2})]}),
                   (e:`odd; label:``x`:`-minus`), (f), (:_exported),
                   (a)-[:KNOWS {since: 2020, label: 'own'}]->(b), (a)-[:KNOWS {since: 2020, label: 'own'}]->(b),
                   (b)-[:KNOWS {since: 'long'}]->(c), (c)-[:KNOWS]->(c), (d)-[:`= odd;type`]->(e), (f)-[:KNOWS]->(a);
            UNWIND range(1, 70) AS i CREATE (:$('L' + i) {i: i});
            """;

    @TempDir
    static Path sources;

    @TempDir
    Path directory;

    private static final List<Path> GRAPHS = new ArrayList<>();

    @BeforeAll
    static void makeGraphs() {
        GRAPHS.add(sources.resolve("own"));
        Run.ok("query", GRAPHS.getFirst(), GRAPH);
        String given = System.getProperty("graph.files");
        if (given != null) {
            GRAPHS.add(sources.resolve("given"));
            Run.ok("import", GRAPHS.getLast(), given);
        }
    }

    private static Object describe(Object value) {
        return switch (value) {
            case Node node -> List.of(new TreeSet<>(node.labels()), describe(node.properties()));
            case Relationship link -> List.of(link.type(), describe(link.properties()));
            case List<?> list -> list.stream().map(ExportTest::describe).toList();
            case Map<?, ?> map -> {
                Map<Object, Object> sorted = new TreeMap<>();
                map.forEach((key, entry) -> sorted.put(key, describe(entry)));
                yield sorted;
            }
            default -> value.getClass().getSimpleName() + "<" + value + ">";
        };
    }

    private static List<String> rows(Path database, String... queries) {
        try (Database db = Hypha.open(database, Settings.defaults().withReadOnly(true))) {
            assertThat(db.check()).isEmpty();
            return List.of(queries).stream()
                    .flatMap(query -> db.query(query).stream())
                    .map(row -> describe(row.values()).toString())
                    .sorted()
                    .toList();
        }
    }

    private static List<String> data(Path database) {
        return rows(database, "MATCH (n) RETURN n", "MATCH (a)-[r]->(b) RETURN a, r, b");
    }

    private static List<String> schema(Path database) {
        return rows(
                database,
                "SHOW INDEXES YIELD createStatement",
                "SHOW CONSTRAINTS YIELD createStatement",
                "SHOW TABLES YIELD *");
    }

    @ParameterizedTest
    @ValueSource(strings = {"g.cypher", "g.csv", "g.parquet", "g.jsonl", "g.jsonl.gz", "g.graphml", "native", "sqlite"})
    void comesBackTheSame(String name) {
        for (Path source : GRAPHS) {
            Path target = directory.resolve(source.getFileName()).resolve(name);
            Path back = name.equals("native") ? target : target.resolveSibling("back");
            if (name.equals("sqlite")) {
                String url = "jdbc:sqlite:" + directory.resolve(source.getFileName() + ".db");
                Run.ok("export", source, url, "--target-graph=copy");
                Run.ok("export", url, "--graph=copy", back);
            } else {
                Run.ok("export", source, target);
                if (!name.equals("native")) {
                    Run.ok("import", back, target);
                }
            }
            assertThat(data(back)).hasSizeGreaterThan(80).isEqualTo(data(source));
            if (!name.matches(".*(jsonl|graphml).*")) {
                assertThat(schema(back)).isNotEmpty().isEqualTo(schema(source));
            }
        }
    }

    @Test
    void putsNoFormulaInCsv() throws IOException {
        Run.ok("export", GRAPHS.getFirst(), directory, "--format=csv");
        List<String> cells = new ArrayList<>();
        for (String name : directory.toFile().list((_, file) -> file.endsWith(".csv"))) {
            try (CsvReader<CsvRecord> csv = CsvReader.builder().ofCsvRecord(directory.resolve(name))) {
                csv.forEach(record -> cells.addAll(record.getFields()));
            }
        }
        assertThat(cells).contains("'=1+1", "''quoted").noneMatch(cell -> cell.matches("(?s)[-=+@](?!\\d+$).*"));
    }

    @Test
    void mapsParquetForDuckDbAndSpark() {
        Path files = directory.resolve("it's here");
        String duckDb = "jdbc:duckdb:" + directory.resolve("d.duckdb");
        String mapping = "--mapping=" + files.resolve("graph.sql");
        String cypher = """
                MATCH (a:Admin)-[k:KNOWS]->(b:Person), (:City)-[r:ROAD]->(c)
                RETURN a.name, a.Name, a.born, a.seen, a.at, a.ok, b.zip, r.km, c.`the name`, count(k)""";
        Run.ok("export", GRAPHS.getFirst(), files, "--format=parquet");
        Run.ok("sql", duckDb, "-f", files.resolve("duckdb.sql"));
        assertThat(Run.ok("query", duckDb, mapping, cypher).out())
                .contains("東京")
                .isEqualTo(Run.ok("query", GRAPHS.getFirst(), cypher).out());
        assertThat(Run.ok("translate", "spark", mapping, cypher).out()).contains("`nodes_admin_person`");
    }

    @Test
    void copiesAMappedGraph() {
        String shop = "jdbc:sqlite:" + directory.resolve("shop.db");
        String mapping = "--mapping=../examples/shop/graph.sql";
        String cypher = "MATCH (a)-[r]->(b) RETURN a, r, b ORDER BY a.id, type(r), b.id";
        Run.ok("sql", shop, "-f", "../examples/shop/tables.sql");
        Run.ok("export", shop, mapping, directory.resolve("copy"));
        assertThat(Run.ok("query", directory.resolve("copy"), cypher, "--format=csv")
                        .out())
                .contains("[:REFERRED]", "[:BOUGHT {quantity: ")
                .hasSameSizeAs(
                        Run.ok("query", shop, mapping, cypher, "--format=csv").out());
        assertThat(rows(directory.resolve("copy"), "MATCH ()-[b:BOUGHT]->() RETURN sum(b.quantity)"))
                .containsExactly("[Long<10>]");
    }

    @Test
    void goesThroughAPipe() {
        Path back = directory.resolve("back");
        String lines =
                Run.ok("export", GRAPHS.getFirst(), "-", "--format=jsonl").out();
        assertThat(Run.fed(lines, "import", back, "-").status()).isZero();
        assertThat(data(back)).isEqualTo(data(GRAPHS.getFirst()));
    }

    @Test
    void overwritesNothingAndLeavesNothingHalfWritten() throws IOException {
        Path source = GRAPHS.getFirst();
        Path taken = Files.writeString(directory.resolve("taken.jsonl"), "mine");
        assertThat(Run.failure("export", source, taken)).contains("exists already");
        assertThat(Run.failure("export", source, directory, "--format=csv")).contains("exists already");
        assertThat(Run.failure("export", source, source)).contains("has nodes already");
        assertThat(Run.failure("export", source, directory.resolve("g.xlsx"))).contains("shows no format");
        assertThat(Run.failure("export", directory.resolve("typo"), directory.resolve("g.csv")))
                .contains("There is no database");
        Path odd = sources.resolve("odd");
        Run.ok("query", odd, "CREATE ({`two\nlines`: 1})");
        assertThat(Run.failure("export", odd, directory.resolve("g.graphml"))).contains("control character");
        assertThat(directory.toFile().list()).containsExactly("taken.jsonl");
        assertThat(taken).hasContent("mine");
    }
}
