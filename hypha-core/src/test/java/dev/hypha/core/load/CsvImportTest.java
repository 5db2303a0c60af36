package dev.hypha.core.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.HyphaException;
import dev.hypha.Import;
import dev.hypha.ImportSummary;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvImportTest {
    private static final String PEOPLE = "id:ID(Person),name,age:int\n1,Zoë,30\n2,\"B\nb\",\n";

    @TempDir
    Path directory;

    private Database database;

    @BeforeEach
    void open() {
        database = Hypha.open(directory.resolve("db"));
    }

    @AfterEach
    void close() {
        database.close();
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(directory.resolve(name), text);
    }

    private List<String> rows(String cypher) {
        return database.query(cypher).stream()
                .map(row -> Hypha.format(row.values()))
                .toList();
    }

    static Stream<byte[]> forms() throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(PEOPLE.getBytes(StandardCharsets.UTF_8));
        }
        return Stream.concat(
                Stream.of(
                                PEOPLE,
                                "\uFEFF" + PEOPLE,
                                PEOPLE.replace(',', '|'),
                                PEOPLE.replace(',', '\t'),
                                "sep=;\n" + PEOPLE.replace(',', ';'),
                                "\n id:id(Person) , name ,age:INT,,\r\n\r\n1,Zoë, 30 ,,\r\n,,,,\r2,\"B\nb\",\"\"")
                        .map(text -> text.getBytes(StandardCharsets.UTF_8)),
                Stream.of(
                        PEOPLE.getBytes(StandardCharsets.ISO_8859_1),
                        ("Our people\n" + PEOPLE).getBytes(StandardCharsets.UTF_8),
                        PEOPLE.getBytes(StandardCharsets.UTF_16),
                        PEOPLE.getBytes(StandardCharsets.UTF_16LE),
                        zipped.toByteArray()));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void readsEveryFormOfAFileAlike(byte[] content) throws IOException {
        database.load(Import.files().file(Files.write(directory.resolve("people.csv"), content)));
        assertThat(rows("MATCH (p:Person) RETURN p.id, p.name, p.age"))
                .containsExactly("['1', 'Zoë', 30]", "['2', 'B\\nb', null]");
    }

    @Test
    void readsEveryType() throws IOException {
        database.load(Import.files().nodes("T", file("types.csv", """
                l:long|f:double|g:float|b:boolean|d:date|t:time|lt:localtime|dt:datetime|\
                ldt:localdatetime|du:duration|p:point|a:int[]|s:string[]|e|x:IGNORE
                -9223372036854775808|-0.1|1e3|TRUE|2020-02-29|10:00+01:00|10:00|2020-01-01T00:00Z|\
                2020-01-01 10:00|P1D|{x: 1, y: 2}|1; 2|a;;b|""|no
                """)));
        assertThat(rows("""
                MATCH (n:T) RETURN properties(n) = {
                  l: -9223372036854775808, f: -0.1, g: 1000.0, b: true,
                  d: date('2020-02-29'), t: time('10:00+01:00'), lt: localtime('10:00'),
                  dt: datetime('2020-01-01T00:00Z'), ldt: localdatetime('2020-01-01T10:00'),
                  du: duration('P1D'), p: point({x: 1, y: 2}), a: [1, 2], s: ['a', '', 'b'], e: ''}
                """)).containsExactly("[true]");
    }

    @Test
    void readsNumbersAsOtherToolsWriteThem() throws IOException {
        database.load(Import.files().nodes("T", file("numbers.csv", "i:int,f:double\n2.0,-inf\n−3,−1.5\n")));
        assertThat(rows("MATCH (n:T) RETURN n.i, n.f")).containsExactly("[2, -Infinity]", "[-3, -1.5]");
    }

    @Test
    void readsNeptuneHeadersAndKeepsSimilarIdsApart() throws IOException {
        ImportSummary summary = database.load(Import.files()
                .file(file(
                        "edges.csv",
                        "~id,~from,~to,~label,km:Int(single)\ne2,07,7,road,2\ne1,7,07,rail,1\ne3,07,x,road,\n"))
                .file(file("nodes.csv", "~id,~label\n7,city;port\n07,city\nx,\n")));
        assertThat(summary).isEqualTo(new ImportSummary(3, 3, List.of(":city(id)", ":port(id)")));
        assertThat(rows("MATCH (a)-[r]->(b) RETURN r.id AS id, a.id, type(r), r.km, labels(b) ORDER BY id"))
                .containsExactly(
                        "['e1', '7', 'rail', 1, ['city']]",
                        "['e2', '07', 'road', 2, ['city', 'port']]",
                        "['e3', '07', 'road', null, []]");
    }

    @Test
    void joinsTheFilesOfATypeAndKeepsIdSpacesApart() throws IOException {
        database.load(Import.files()
                .integerIds()
                .file(file("people.csv", PEOPLE))
                .nodes(List.of("Post", "Message"), file("posts.csv", "id:ID(Post)\n1\n"))
                .relationships("LIKES", file("a.csv", ":START_ID(Person),:END_ID(Post),w:int\n2,1,5\n"))
                .file(file("LIKES.csv", ":START_ID(Person),:END_ID(Person),w\n1, +2 ,much\n")));
        assertThat(rows("MATCH (a)-[r:LIKES]->(b) RETURN a.id, r.w, b:Message ORDER BY a.id"))
                .containsExactly("[1, 'much', false]", "[2, 5, true]");
    }

    @Test
    void addsToWhatIsThereAndKeepsItsRules() throws IOException {
        database.query("CREATE CONSTRAINT FOR (p:Person) REQUIRE p.name IS UNIQUE")
                .close();
        database.load(Import.files().file(file("people.csv", PEOPLE)));
        database.query("MATCH (p:Person {id: '1'}) CREATE (p)-[:KNOWS]->(:Person {name: 'Cy'})")
                .close();
        database.load(Import.files()
                .file(file("more.csv", "id:ID(Person),name\n3,Di\n"))
                .file(file("KNOWS.csv", ":START_ID(Person),:END_ID(Person)\n1,3\n")));
        Import twin = Import.files().file(file("twin.csv", "id:ID(Person),name\n4,Cy\n"));
        assertThatThrownBy(() -> database.load(twin)).hasMessageContaining("name = 'Cy'");
        close();
        open();
        assertThat(rows("MATCH (:Person {id: '1'})-[:KNOWS]->(p) RETURN p.name ORDER BY p.name"))
                .containsExactly("['Cy']", "['Di']");
        assertThat(rows("MATCH (p:Person) RETURN count(*)")).containsExactly("[4]");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void doesNotConfuseEarlierIdSpacesThatShareALabel(boolean together) throws IOException {
        Path comments = file("comments.csv", "id:ID(Comment)\n1\n2\n");
        Import posts = Import.files().nodes(List.of("Post", "Message"), file("posts.csv", "id:ID(Post)\n1\n"));
        if (!together) {
            database.load(posts);
        }
        database.load((together ? posts : Import.files()).nodes(List.of("Comment", "Message"), comments));
        String header = ":START_ID(Comment),:END_ID(Post)\n";
        Import dangling = Import.files().file(file("dangling.csv", header + "1,2\n"));
        assertThatThrownBy(() -> database.load(dangling)).hasMessageContaining("no node in the id space Post");
        database.load(Import.files().file(file("REPLY.csv", header + "1,1\n")));
        assertThat(rows("MATCH (:Comment)-[:REPLY]->(p:Post) RETURN p.id")).containsExactly("['1']");
        assertThat(rows("SHOW INDEXES YIELD name"))
                .containsExactlyInAnyOrder(
                        "['import_Comment_ids_Comment_id']", "['import_Post_ids_Post_id']", "['shared_Message_id']");
    }

    @Test
    void findsIntegerIdsInEveryFormThatItReads() throws IOException {
        database.load(Import.files()
                .integerIds()
                .file(file("nodes.csv", "id:ID\n1.0\n−2\n"))
                .file(file("R.csv", ":START_ID,:END_ID\n1.0,−2\n")));
        assertThat(rows("MATCH (a)-->(b) RETURN a.id, b.id")).containsExactly("[1, -2]");
    }

    @Test
    void keepsASeparatorThatNeptuneEscapesInItsElement() throws IOException {
        database.load(Import.files()
                .file(file("A.csv", "~id,s:String[]\n1,a\\;b;c\\d\n"))
                .file(file("B.csv", "id:ID,s:string[]\n2,a\\;b\n")));
        assertThat(database.query("MATCH (n) RETURN n.s ORDER BY n.id").stream().map(row -> row.get(0)))
                .containsExactly(List.of("a;b", "c\\d"), List.of("a\\", "b"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            id:ID,n:int/a,1/b,1.5                        => line 3: the column 'n:int' needs an integer, but has '1.5'
            id:ID,n:double/a,1d                          => line 2: the column 'n:double' needs a number
            id:ID,d:date/a,03-04-2020                    => line 2: the column 'd:date' needs a date
            id:ID,n/a                                    => line 2: the row has 1 field, but the header has 2
            id:ID,n/a,b,c                                => line 2: the row has 3 fields
            id:ID,,n/a,b,c                               => line 2: column 2 has the value 'b' but no name
            id:ID,n/,b                                   => line 2: the node has no id
            id:ID,n/a,b/id:ID,n/c,d                      => line 3: this repeats the header
            id:ID,n/a,b/\uFEFFid:ID,n/c,d                => line 3: this repeats the header
            id:ID,n:double/a,1e999                       => line 2: the column 'n:double' needs a number
            id:ID,n/a,"b/c,d                             => line 2: a quote opens a field and is never closed
            id:ID,n/a,"b"c                               => line 2: this is not valid CSV
            id:ID(Person)/7//1                           => line 4: another node in the id space Person already has the id '1'
            :START_ID(Person),:END_ID(Person)/1,2/2,9    => line 3: no node in the id space Person has the end id '9'
            :START_ID(Person),:END_ID(Person),:TYPE/1,2, => line 2: the relationship has no type
            :START_ID,n/1,2                              => line 1: a header of relationships needs
            id:ID,n:number                               => line 1: the column 'n:number' has the unknown type number
            id:ID(Person                                 => line 1: the column 'id:ID(Person' is not of the form
            id:ID,id                                     => line 1: two columns both give the property id
            1,2/2,3                                      => line 1: this is all numbers, so it looks like data
            id,name/7,a/7,b                              => line 3: another node in the id space bad already has the id 7
            id,name/7,a/id,name                          => line 3: this repeats the header
            id,name/7,a,b                                => line 2: the row has 3 fields
            id,name, name/7,a,b                          => line 1: two columns both give the property name
            from,to/1,2/2,9                              => line 3: no node in the id space Person has the end id '9'
            """)
    void reportsABadRowAndChangesNothing(String lines, String message) throws IOException {
        Import request =
                Import.files().file(file("people.csv", PEOPLE)).file(file("bad.csv", lines.replace('/', '\n')));
        String[] before = directory.resolve("db").toFile().list();
        assertThatThrownBy(() -> database.load(request))
                .isInstanceOf(HyphaException.class)
                .hasMessageContaining("bad.csv, " + message);
        assertThat(directory.resolve("db").toFile().list()).containsExactlyInAnyOrder(before);
        assertThat(rows("CREATE () WITH 1 AS one MATCH (n) RETURN count(n)")).containsExactly("[1]");
    }

    @Test
    void namesTheLineThatIsInAnotherEncoding() throws IOException {
        Path legacy = Files.writeString(
                file("legacy.csv", PEOPLE), "3,René,4\n", StandardCharsets.ISO_8859_1, StandardOpenOption.APPEND);
        assertThatThrownBy(() -> database.load(Import.files().file(legacy)))
                .hasMessageContainingAll("line 5", "Save it as UTF-8");
    }

    @Test
    void readsLargeFilesOnSeveralThreads() throws IOException {
        int count = 150_000;
        Import request = Import.files().integerIds();
        for (int part = 0; part < 2; part++) {
            int first = part * count / 2;
            request = request.nodes(
                            "N",
                            lines(
                                    "nodes" + part,
                                    "id:ID,:LABEL,text",
                                    first,
                                    first + count / 2,
                                    i -> i + ",L" + i % 300 + "," + "x".repeat(50) + i))
                    .relationships(
                            "R" + part,
                            lines(
                                    "links" + part,
                                    ":START_ID,:END_ID,to:int",
                                    0,
                                    count,
                                    i -> i * 7 % count + "," + i + "," + i));
        }
        Import dangling = request.file(file("dangling.csv", ":START_ID,:END_ID\n1,-1\n"));
        assertThatThrownBy(() -> database.load(dangling)).hasMessageContaining("dangling.csv, line 2");
        List<Double> fractions = new ArrayList<>();
        database.load(request.onProgress(progress -> fractions.add(progress.fraction())));
        assertThat(fractions).isSorted().endsWith(1.0);
        assertThat(rows("""
                MATCH (a:N)-[r]->(b:L299)
                WHERE r.to = b.id AND a.id = b.id * 7 % 150000 AND b.text ENDS WITH toString(b.id)
                RETURN count(*)
                """)).containsExactly("[1000]");
    }

    private Path lines(String name, String header, int from, int to, IntFunction<String> line) throws IOException {
        return file(
                name, IntStream.range(from, to).mapToObj(line).collect(Collectors.joining("\n", header + "\n", "\n")));
    }
}
