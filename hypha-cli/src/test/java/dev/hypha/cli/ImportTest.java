package dev.hypha.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.Database;
import dev.hypha.Hypha;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.io.TempDirFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The options of {@code hypha import}, and files that other programs have written. */
class ImportTest {
    @TempDir
    Path directory;

    private Path db() {
        return directory.resolve("db");
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(directory.resolve(name), text);
    }

    private List<String> rows(String cypher) {
        try (Database database = Hypha.open(db())) {
            return database.query(cypher).stream()
                    .map(row -> Hypha.format(row.values()))
                    .toList();
        }
    }

    @Test
    void warnsOnceOfWhatLoadCsvMeetsAfterTheFirstRows(@TempDir(factory = InWorkingDirectory.class) Path nearby)
            throws IOException {
        Path file = Files.writeString(nearby.resolve("t.csv"), "a;b\n" + "1;2\n".repeat(5000) + ";\n");
        for (String database : List.of(":memory:", "jdbc:sqlite:" + directory.resolve("t.db"))) {
            Run run = Run.ok("query", database, "LOAD CSV WITH HEADERS FROM '" + file.toUri() + "' AS r RETURN r.b");
            assertThat(run.err()).containsOnlyOnce("cut at ';'").containsOnlyOnce("the first on line 5002");
        }
    }

    /** LOAD CSV reads only there. */
    static final class InWorkingDirectory implements TempDirFactory {
        @Override
        public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext context) throws IOException {
            return Files.createTempDirectory(Path.of("target").toAbsolutePath(), "csv");
        }
    }

    @Test
    void takesTheOptionsThatItsMessagesName() throws IOException {
        Path people = file("p.csv", "Mail;Born;Pay;Zip\na@x;03/04/2020;1.234;123\nb@x;NA;2;456\n");
        Path links = file("k.csv", "n,second,first\n1,b@x,a@x\n");
        assertThat(Run.failure("import", db(), "--nodes=P=" + people, "--null=NA"))
                .contains("line 2", "'03/04/2020'", "--date-order=dmy");
        Run run = Run.ok(
                "import",
                db(),
                "--nodes=P=" + people,
                "--relationships=K=" + links,
                "--null=NA",
                "--date-order=dmy",
                "--decimal=comma",
                "--type=zip=string",
                "--key=P=mail",
                "--from=K=first:P",
                "--to=second");
        assertThat(run.err()).contains("mail: string, the key", "(:P)-[:K]->(:P), from 'first' to 'second'");
        assertThat(rows("MATCH (a)-[k]->(b) RETURN a.born, a.pay, a.zip, k.n, b.mail"))
                .containsExactly("[2020-04-03, 1234, '123', 1, 'b@x']");
    }

    @Test
    void writesRejectedRowsToANewFile() throws IOException {
        Path people = file("p.csv", "id,name\n1,Ada\n=2,Bo,extra\n");
        Path rejected = file("bad.csv", "mine");
        assertThat(Run.ok("import", db(), "--skip-bad-rows=" + rejected, people).err())
                .contains("Skipped 1 bad row: see " + directory.resolve("bad-2.csv"), "Imported 1 node and");
        assertThat(rejected).hasContent("mine");
        assertThat(Files.readString(directory.resolve("bad-2.csv")))
                .startsWith("file,line,reason,row\n" + people + ",3,\"the row has 3 fields")
                .endsWith(",\"'=2,Bo,extra\"\n");
        Path more = file("more.csv", "id\n7\n");
        assertThat(Run.ok("import", db(), "--skip-bad-rows", more).err()).contains("Imported 1 node and");
        assertThat(more).hasContent("id\n7\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
    void readsEachFormatInEachEncodingFromStandardInput(String encoding) {
        for (String text : List.of(
                "id,name\r\n1,Zoë\r\n",
                "\r\n{\"id\": 1, \"name\": \"Zoë\"}\r\n\r\n",
                "[\n  {\n    \"name\": \"Zoë\"\n  }\n]",
                "<?xml version='1.0' encoding='UTF-8'?><graphml><graph><node id='1'><data key='name'>Zoë</data></node>"
                        + "</graph></graphml>")) {
            Run run = Run.fed(text.getBytes(Charset.forName(encoding)), "import", db(), "--nodes=-");
            assertThat(run.err()).contains("Imported 1 node and");
        }
        Run.fed("// één\rCREATE ({name: 'Zoë'})".getBytes(Charset.forName(encoding)), "query", db(), "-f", "-");
        assertThat(rows("MATCH (n) RETURN n.name, count(*)")).containsExactly("['Zoë', 5]");
    }

    @Test
    void readsTablesOfJsonObjects() throws IOException {
        Path people = file("people.jsonl", """
                {"id": 1.0, "zip": "007", "tags": ["a"], "home": {"city": "Oslo"}, "big": 12345678901234567890}
                {"id": 2, "tags": [1, "b"], "zip": null, "born": "1990-04-03"}
                """);
        Path links = file("knows.csv", "source,target\n1,2\n");
        Run.ok("import", db(), people, links, "--type=born=date");
        assertThat(
                        rows(
                                "MATCH (a:people)-[:knows]->(b) RETURN a.id, a.zip, a.tags, a.home, a.big, b.tags, b.born.year"))
                .containsExactly("[1, '007', ['a'], '{\"city\":\"Oslo\"}', '12345678901234567890', '[1,\"b\"]', 1990]");
    }

    @Test
    void readsAGraphOfJsonLinesInAnyOrderAndReportsEachBadLineOnce() throws IOException {
        Path graph = file("g.json", """
                {"id":"5","type":"relationship","label":"R","start":{"id":"0","labels":["A"]},"end":{"id":"1"}}
                {"type":"node","id":"0","labels":["A"],"properties":{"n":1}}
                {"type":"node","id":"2",
                {"type":"relationship","label":"R","start":0,"end":2}
                {"type":"edge"}
                {"type":"node","id":"1"}
                """);
        assertThat(Run.failure("import", db(), graph)).contains("g.json, line 3: this is not valid JSON");
        Path rejected = directory.resolve("bad.csv");
        assertThat(Run.ok("import", db(), graph, "--skip-bad-rows=" + rejected).err())
                .contains("Skipped 3 bad rows");
        assertThat(rows("MATCH p = ()-->() RETURN p")).containsExactly("[(:A {n: 1})-[:R]->()]");
    }

    @Test
    void readsGraphMlWithDefaultsNestingAndEachToolsLabels() throws IOException {
        Path graph = directory.resolve("g.xml");
        Files.writeString(graph, """
                <?xml version="1.0" encoding="ISO-8859-15"?>
                <graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="urn:drawing">
                  <key id="d0" for="node" attr.name="size" attr.type="int"><default>3</default></key>
                  <key id="d1" for="edge" attr.name="roles" attr.type="string" attr.list="string"/>
                  <key id="d2" for="node" yfiles.type="nodegraphics"/>
                  <key id="labelV" for="node" attr.name="labelV"/>
                  <graph edgedefault="undirected">
                    <edge source="€" target="in" label="HAS"><data key="d1">["a","b"]</data></edge>
                    <node id="€" labels=":A:B"><data key="d2"><y:Shape>box</y:Shape></data>
                      <graph><node id="in"><data key="d0"> 4 </data><data key="labelV">C</data></node></graph>
                    </node>
                    <edge source="in" target="in"/>
                  </graph>
                </graphml>""", Charset.forName("ISO-8859-15"));
        Run.ok("import", db(), graph);
        assertThat(rows("MATCH (a)-[r]->(b:C) RETURN a.id, a:A:B, a.size, size(keys(a)), r ORDER BY a.size"))
                .containsExactly("['€', true, 3, 2, [:HAS {roles: ['a', 'b']}]]", "['in', false, 4, 2, [:RELATED]]");
    }

    @Test
    void followsNoEntity() throws IOException {
        Path other = file("other.txt", "private");
        Path graph = file("g.graphml", """
                <!DOCTYPE graphml [<!ENTITY other SYSTEM "%s">]>
                <graphml><graph><node id="1"><data key="k">&other;</data></node></graph></graphml>""".formatted(other.toUri()));
        assertThat(Run.failure("import", db(), graph))
                .contains("line 2", "\"other\"")
                .doesNotContain("private");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            <graphml><graph><node id="1">                       => line 1: this is not valid GraphML
            <?xml version="1.0"?><html/>                        => must be <graphml>
            <graphml><graph><hyperedge/></graph></graphml>      => <hyperedge> cannot be imported
            <graphml><edge source="1" target="2"/></graphml>    => no node has the start id '1'
            <graphml><key id="k" attr.type="int"/><node id="1"><data key="k">x</data></node></graphml> => in k, 'x' is not a valid int
            [{"id": 1}, {"id": 2                                => this is not valid JSON
            [{"id": 1}, 2]                                      => this is not a JSON object
            {"id": 1, "id": 2}                                  => Duplicate field 'id'
            {"nodes": [{"id": 1}], "links": []}                 => a whole graph in one object
            """)
    void explainsABadFile(String text, String message) throws IOException {
        assertThat(Run.failure("import", db(), file("bad", text))).contains("bad", message);
        assertThat(rows("MATCH (n) RETURN n")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"uncompressed", "snappy", "gzip", "zstd", "lz4_raw"})
    void readsParquetThatDuckDbWrote(String codec) throws IOException {
        Path people = directory.resolve("people.parquet");
        Path links = directory.resolve("knows.parquet");
        Run.ok("sql", "jdbc:duckdb:", """
                COPY (SELECT i::INT AS id, 'Zoë' AS name, 0.1::FLOAT AS f, 12.5::DECIMAL(30, 2) AS d, 4000000000::UINTEGER AS u,
                        DATE '2020-01-02' AS day, TIMESTAMP '1960-01-02 03:04:05.5' AS at, TIME '10:00' AS t,
                        INTERVAL 3 DAY AS span, [1, 2] AS list, {a: [1]} AS nested, MAP {'k': 1} AS map, NULL::INT AS none,
                        '00000000-0000-0000-0000-000000000001'::UUID AS uuid
                      FROM range(5000) r(i)) TO '%s' (COMPRESSION %s, ROW_GROUP_SIZE 2048);
                COPY (SELECT 4999 AS dst, 0 AS src) TO '%s'""".formatted(people, codec, links));
        Run.ok("import", db(), "--nodes=P=" + people, links);
        assertThat(rows("""
                MATCH (:P {id: 0})-[:knows]->(b) RETURN properties(b) = {id: 4999, name: 'Zoë', f: 0.1, d: 12.5, u: 4000000000,
                  day: date('2020-01-02'), at: localdatetime('1960-01-02T03:04:05.5'), t: localtime('10:00'),
                  span: duration('P3D'), list: [1, 2], nested: '{"a":[1]}', map: '{"k":1}',
                  uuid: '00000000-0000-0000-0000-000000000001'}""")).containsExactly("[true]");
        byte[] whole = Files.readAllBytes(people);
        Files.write(people, Arrays.copyOf(whole, whole.length / 2));
        assertThat(Run.failure("import", db(), people)).contains("people.parquet", "cut short");
    }

    @Test
    void explainsAWorkbookAndAMissingDatabase() throws IOException {
        Path workbook = Files.write(directory.resolve("a.xlsx"), "PK\3\4".getBytes(StandardCharsets.US_ASCII));
        Path people = file("people.csv", "id\n1\n");
        assertThat(Run.failure("import", db(), workbook)).contains("Save each sheet as CSV");
        assertThat(Run.failure("import", people, people)).contains("Name the database before the files");
    }
}
