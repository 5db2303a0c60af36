package dev.hypha.sql;

import static dev.hypha.sql.TestDatabase.execute;
import static dev.hypha.sql.TestDatabase.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.HyphaException;
import dev.hypha.Import;
import dev.hypha.Node;
import dev.hypha.Result;
import dev.hypha.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource
class MappedGraphTest {
    private static final String TABLES = """
            CREATE TABLE city (code VARCHAR(3) PRIMARY KEY, name TEXT NOT NULL);
            CREATE TABLE person (id INTEGER PRIMARY KEY, name TEXT NOT NULL, born DATE, height DOUBLE PRECISION,
              active BOOLEAN, fee DECIMAL(6, 2), city_code VARCHAR(3) REFERENCES city (code));
            CREATE TABLE knows (who INTEGER NOT NULL REFERENCES person (id), whom INTEGER NOT NULL REFERENCES person (id),
              since INTEGER, PRIMARY KEY (who, whom));
            CREATE TABLE visit (person_id INTEGER, city_code VARCHAR(3), nights INTEGER);
            """;

    private static final String ROWS = """
            INSERT INTO city VALUES ('LON', 'London'), ('a,:', 'Odd'), ('ROM', 'Rome');
            INSERT INTO person VALUES (1, 'Ada', '1815-12-10', 1.65, true, 2.5, 'LON'), (2, 'Bo', NULL, NULL, false, NULL, 'a,:'),
              (3, 'Cy', '1990-01-31', 1.8, NULL, 0.25, 'LON'), (2000000000, 'Di', NULL, 2, true, NULL, NULL);
            INSERT INTO knows VALUES (1, 2, 2001), (2, 3, NULL), (3, 1, 2003), (3, 3, 2004), (3, 2000000000, 2005);
            INSERT INTO visit VALUES (1, 'ROM', 2), (1, 'ROM', 2), (2, 'LON', 1), (2, 'XXX', 9), (99, 'ROM', 9), (NULL, 'ROM', 9);
            """;

    private static final String DEFINITION = """
            CREATE PROPERTY GRAPH social
              VERTEX TABLES (
                person LABEL Person LABEL Human PROPERTIES ARE ALL COLUMNS EXCEPT (city_code),
                city AS place LABEL City PROPERTIES (code, name AS title))
              EDGE TABLES (
                knows SOURCE KEY (who) REFERENCES person (id) DESTINATION KEY (whom) REFERENCES person
                  LABEL KNOWS PROPERTIES (since),
                person AS home SOURCE KEY (id) REFERENCES person DESTINATION place LABEL LIVES_IN NO PROPERTIES,
                visit SOURCE KEY (person_id) REFERENCES person DESTINATION KEY (city_code) REFERENCES place
                  LABEL VISITED PROPERTIES (nights))""";

    private static final String SAME_GRAPH = """
            CREATE (lon:City {code: 'LON', title: 'London'}), (odd:City {code: 'a,:', title: 'Odd'}), (rom:City {code: 'ROM', title: 'Rome'}),
              (a:Person:Human {id: 1, name: 'Ada', born: date('1815-12-10'), height: 1.65, active: true, fee: 2.5}),
              (b:Person:Human {id: 2, name: 'Bo', active: false}),
              (c:Person:Human {id: 3, name: 'Cy', born: date('1990-01-31'), height: 1.8, fee: 0.25}),
              (d:Person:Human {id: 2000000000, name: 'Di', height: 2.0, active: true}),
              (a)-[:KNOWS {since: 2001}]->(b), (b)-[:KNOWS]->(c), (c)-[:KNOWS {since: 2003}]->(a), (c)-[:KNOWS {since: 2004}]->(c),
              (c)-[:KNOWS {since: 2005}]->(d), (a)-[:LIVES_IN]->(lon), (b)-[:LIVES_IN]->(odd), (c)-[:LIVES_IN]->(lon),
              (a)-[:VISITED {nights: 2}]->(rom), (a)-[:VISITED {nights: 2}]->(rom), (b)-[:VISITED {nights: 1}]->(lon)""";

    private static final List<String> QUERIES = List.of(
            "MATCH (p:Person) RETURN p.id, p.name, p.born, p.height, p.active, p.fee, p.city_code, p.id * 1000000",
            "MATCH (n) RETURN size(labels(n)), size(keys(n)), n.title",
            "MATCH (c:City) RETURN c",
            "MATCH (n) RETURN count(*)",
            "MATCH ()-[r]->() RETURN type(r), count(*), sum(r.nights)",
            "MATCH ()-[r:VISITED]->() RETURN count(*)",
            "MATCH (a:Human)-[r]-(b) RETURN a.name, r, coalesce(b.name, b.title)",
            "MATCH (a)-[:VISITED]->(c)<-[:VISITED]-(b) RETURN a.name, c.title, b.name",
            "MATCH (a {name: 'Ada'})-[:KNOWS*0..3]->(b) RETURN b.name",
            "MATCH p = (:City {code: 'a,:'})-[*1..2]-(b) RETURN [n IN nodes(p) | coalesce(n.name, n.title)], relationships(p)",
            "MATCH (a {name: 'Bo'}), (b {title: 'Rome'}), p = shortestPath((a)-[*]-(b)) RETURN length(p)",
            "MATCH (p:Person) OPTIONAL MATCH (p)-[:LIVES_IN]->(c) RETURN p.name, c.title",
            "MATCH (p:Person) WHERE NOT (p)-[:VISITED]->() AND p.born > date('1900-01-01') RETURN p.name, p.born.year",
            "MATCH (a:Person), (b:Person) WHERE id(a) = id(b) RETURN a.name, b.name",
            "MATCH (p:Person) RETURN p.name, p.born + duration('P1D'), COUNT { (p)--() }",
            "CALL db.labels() YIELD label RETURN label");

    private final TestDatabase database;
    private String url;
    private Connection connection;
    private SqlDatabase sql;

    MappedGraphTest(TestDatabase database) {
        this.database = database;
    }

    @BeforeEach
    void fillTables(@TempDir Path directory) throws SQLException {
        url = database.newUrl(directory);
        connection = DriverManager.getConnection(url);
        execute(connection, (TABLES + ROWS).strip().split(";\\s*"));
        sql = SqlDatabase.open(url);
    }

    @AfterEach
    void close() throws SQLException {
        sql.close();
        connection.close();
    }

    @Test
    void givesTheNativeAnswersInSqlAndInTheExecutor() {
        try (Database reference = Hypha.inMemory();
                SqlDatabase untranslated =
                        SqlDatabase.open(url, Settings.defaults().withRewrites(false))) {
            reference.query(SAME_GRAPH);
            for (Database graph : List.of(sql.graphDefinedBy(DEFINITION), untranslated.graphDefinedBy(DEFINITION))) {
                for (String query : QUERIES) {
                    assertThat(answer(graph, query))
                            .as(query)
                            .containsExactlyInAnyOrderElementsOf(answer(reference, query));
                    assertThat(profile(graph, query)).as(query).doesNotContain("SQL failed");
                }
            }
        }
    }

    /** The order of a node's properties is not part of the answer. */
    private static List<String> answer(Database graph, String query) {
        return graph.query(query).stream()
                .map(row -> row.values().stream()
                        .map(value -> value instanceof Node node
                                ? node.labels() + " " + new TreeMap<>(node.properties())
                                : Hypha.format(value))
                        .collect(Collectors.joining("|")))
                .toList();
    }

    private static String profile(Database graph, String query) {
        Result result = graph.query("PROFILE " + query);
        result.forEach(_ -> {});
        return result.plan().orElseThrow();
    }

    @Test
    void keepsADefinitionUntilItIsDroppedAndLeavesTheTables() throws SQLException {
        assertThat(sql.mapGraph(DEFINITION)).isEqualTo("social");
        assertThat(sql.graphs()).containsExactly("social");
        execute(connection, "INSERT INTO city VALUES ('OSL', 'Oslo')");
        assertThat(rows(sql.graph("social"), "MATCH (c:City) RETURN count(c)")).containsExactly("4");
        assertThatThrownBy(() -> sql.mapGraph(DEFINITION))
                .hasMessageContaining("There is a graph called social already");
        sql.dropGraph("social");
        assertThat(sql.graphs()).isEmpty();
        assertThat(rows(connection, "SELECT count(*) FROM city")).containsExactly("4");
    }

    @Test
    void takesANodeBackAsAParameter() {
        Database graph = sql.graphDefinedBy(DEFINITION);
        Object odd = graph.query("MATCH (c {title: 'Odd'}) RETURN c")
                .iterator()
                .next()
                .get(0);
        assertThat(rows(graph.query("MATCH (p)-->(c) WHERE c = $c RETURN p.name", Map.of("c", odd))))
                .containsExactly("Bo");
    }

    @Test
    void refusesEveryKindOfWrite(@TempDir Path directory) throws IOException {
        Database graph = sql.graphDefinedBy(DEFINITION);
        for (String write : List.of(
                "CREATE ()",
                "MATCH (p) SET p.name = 'x'",
                "MATCH (p) DETACH DELETE p",
                "CREATE INDEX FOR (p:Person) ON (p.name)")) {
            assertThatThrownBy(() -> graph.query(write)).hasMessageContainingAll("social", "read-only");
        }
        Path file = Files.writeString(directory.resolve("nodes.csv"), "id:ID\n1\n");
        assertThatThrownBy(() -> graph.load(Import.files().file(file))).hasMessageContaining("read-only");
    }

    @Test
    void infersAGraphFromKeys() {
        assertThat(sql.inferDefinition("found")).contains("""
                    knows KEY (who, whom)
                      SOURCE KEY (who) REFERENCES person (id)
                      DESTINATION KEY (whom) REFERENCES person (id)
                      LABEL KNOWS\
                """);
        sql.mapGraph("CREATE PROPERTY GRAPH found");
        Database graph = sql.graph("found");
        assertThat(rows(
                        graph,
                        "MATCH (:person {name: 'Bo'})-[k:KNOWS]->(:person)-[:CITY]->(c:city) RETURN k.whom, c.name"))
                .containsExactly("3|London");
        assertThat(rows(graph, "MATCH (n) RETURN labels(n)[0] AS label, count(*) ORDER BY label"))
                .containsExactly("city|3", "person|4", "visit|6");
        assertThat(sql.inferDefinition("again")).doesNotContain("hypha_graphs");
    }

    @Test
    void translatesToAStatementThatRunsAsItIs() throws SQLException {
        String cypher =
                "MATCH (a:Person {name: $name})-[:KNOWS*1..2]->(b)-[:LIVES_IN]->(c) RETURN b.name, c.title, b.id * 2000000000 ORDER BY b.name";
        Map<String, String> parameters = Map.of("name", "Ada");
        String declared = TABLES.replace("nights INTEGER", "nights INTEGER, PRIMARY KEY (nights)") + DEFINITION;
        for (String statement : List.of(
                sql.translate(sql.graphDefinedBy(DEFINITION), cypher, parameters),
                SqlDialect.valueOf(database.name()).translate(declared, cypher, parameters))) {
            assertThat(rows(connection, statement)).containsExactly("Bo|Odd|4000000000", "Cy|London|6000000000");
        }
    }

    @Test
    void comparesTextExactlyWhateverItsColumnDoes() throws SQLException {
        if (database == TestDatabase.POSTGRESQL) {
            execute(connection, "CREATE TABLE tag (id INT PRIMARY KEY, word CHAR(4), other UUID, raw BYTEA)");
        } else {
            execute(
                    connection,
                    "CREATE TABLE tag (id INT PRIMARY KEY, word TEXT COLLATE NOCASE, other UUID, raw BLOB)");
        }
        String id = "123e4567-e89b-12d3-a456-426614174000";
        execute(connection, "INSERT INTO tag VALUES (1, 'red', '" + id + "', NULL), (2, 'RED', NULL, NULL)");
        Database graph = sql.graphDefinedBy("CREATE PROPERTY GRAPH g VERTEX TABLES (tag)");
        assertThat(rows(graph, "MATCH (t:tag {word: 'red'}) RETURN t.id, t.other, size(keys(t))"))
                .containsExactly("1|" + id + "|3");
        assertThat(rows(graph, "MATCH (t:tag {word: 'red '}) RETURN t.id")).isEmpty();
        assertThat(rows(graph, "MATCH (t:tag) RETURN count(DISTINCT t.word)")).containsExactly("2");
        assertThatThrownBy(() -> sql.graphDefinedBy("CREATE PROPERTY GRAPH g VERTEX TABLES (tag PROPERTIES (raw))"))
                .hasMessageContaining("Cypher has no type for the column raw");
    }

    @Test
    void quotesEveryName() throws SQLException {
        execute(
                connection,
                "CREATE TABLE \"a\"\"b;?'\" (\"select\" INT PRIMARY KEY, \"$$ \\ ?\" TEXT, \"up'\" INT REFERENCES \"a\"\"b;?'\" (\"select\"))",
                "INSERT INTO \"a\"\"b;?'\" VALUES (1, 'top', NULL)",
                "INSERT INTO \"a\"\"b;?'\" VALUES (2, 'low', 1)");
        sql.mapGraph("CREATE PROPERTY GRAPH \"x';--\"");
        assertThat(rows(sql.graph("x';--"), "MATCH (a:`a\"b;?'`)-[:`UP'`]->(b) RETURN a.`$$ \\ ?`, b.`$$ \\ ?`"))
                .containsExactly("low|top");
    }

    @Test
    void saysWhatIsWrongWithADefinition() throws SQLException {
        execute(connection, "CREATE VIEW tall AS SELECT id, name FROM person WHERE height > 1.7");
        Map<String, String> faults = Map.of(
                "(persn)", "There is no table called persn. Did you mean `person`? (line 1, column 40)",
                "(person PROPERTIES (nme))", "has no column called nme. Did you mean `name`?",
                "(tall)", "has no primary key",
                "(person, person)", "Give this one an alias",
                "(person) EDGE TABLES (knows SOURCE person DESTINATION person)", "several foreign keys",
                "(person) EDGE TABLES (visit SOURCE person DESTINATION city)", "no foreign key",
                "(person) EDGE TABLES (knows SOURCE KEY (who) REFERENCES city DESTINATION person)",
                        "city is not one of the graph's vertex tables",
                "(person) EDGE TABLES (knows SOURCE KEY (who, whom) REFERENCES person DESTINATION person)",
                        "This key has 2 columns",
                "(person PROPERTIES (id + 1))", "an expression needs a view",
                "(person", "Expected ',' or ')', but found the end");
        faults.forEach((tables, message) -> assertThatExceptionOfType(HyphaException.class)
                .isThrownBy(() -> sql.mapGraph("CREATE PROPERTY GRAPH g VERTEX TABLES " + tables))
                .withMessageContaining(message));
        assertThat(sql.graphs()).isEmpty();
        assertThat(rows(
                        sql.graphDefinedBy("CREATE PROPERTY GRAPH g NODE TABLES (tall KEY (id))"),
                        "MATCH (t:tall) RETURN t.name, t.id + 1 ORDER BY t.id"))
                .containsExactly("Cy|4", "Di|2000000001");
    }
}
