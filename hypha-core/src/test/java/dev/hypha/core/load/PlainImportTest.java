package dev.hypha.core.load;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.Import;
import dev.hypha.ImportSummary;
import dev.hypha.Result;
import dev.hypha.Settings;
import dev.hypha.Warning;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files with plain headers, as people and spreadsheets save them. */
class PlainImportTest {
    private static final String SHEET = """
            id,name,height,born,member,zip
            1,Zoë €,1.75,1990-04-03,true,01234
            2,"Bo ""B""
            Berg",1.8,1985-12-31,false,99999
            3,NA,,,,
            """;

    private static final List<String> PEOPLE = List.of(
            "[1, 'Zoë €', 1.75, 1990-04-03, true, '01234', 6]",
            "[2, 'Bo \"B\"\\nBerg', 1.8, 1985-12-31, false, '99999', 6]",
            "[3, 'NA', null, null, null, null, 2]");

    @TempDir
    Path directory;

    private Database database;
    private final List<String> notes = new ArrayList<>();

    @BeforeEach
    void open() {
        database = Hypha.inMemory(Settings.defaults().withImportDirectory(directory));
    }

    @AfterEach
    void close() {
        database.close();
    }

    /** A slash with a space on each side is a line break. */
    private Path file(String name, String text) throws IOException {
        return Files.writeString(directory.resolve(name), text.replace(" / ", "\n"));
    }

    private ImportSummary load(Import files) {
        return database.load(files.onNote(notes::add));
    }

    private List<String> rows(String cypher) {
        return database.query(cypher).stream()
                .map(row -> Hypha.format(row.values()))
                .toList();
    }

    private List<String> people() {
        return rows("MATCH (p:Person) RETURN p.id, p.name, p.height, p.born, p.member, p.zip, size(keys(p))");
    }

    private static Named<byte[]> form(String name, String text) {
        return named(name, text.getBytes(UTF_8));
    }

    /** These change no value's text, so they hold for LOAD CSV too. */
    static Stream<Named<byte[]>> savings() throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(SHEET.getBytes(UTF_16));
        }
        return Stream.of(
                form("clean", SHEET),
                form("byte-order mark", "\uFEFF" + SHEET),
                named("UTF-16", SHEET.getBytes(UTF_16)),
                named("UTF-16 without a mark", SHEET.getBytes(UTF_16LE)),
                named("Windows-1252", SHEET.getBytes(Charset.forName("windows-1252"))),
                named("gzip", zipped.toByteArray()),
                form("semicolons", SHEET.replace(',', ';')),
                form("tabs", SHEET.replace(',', '\t')),
                form("bars", SHEET.replace(',', '|')),
                form("sep=", "sep=^\r\n" + SHEET.replace(',', '^')),
                form("CRLF", SHEET.replaceAll("(?<!\")\n", "\r\n")),
                form("CR", SHEET.replaceAll("(?<!\")\n", "\r")),
                form("empty rows", "\n,,,,,\n" + SHEET.replace("\n3,", "\n\n,,,,,\n3,") + ",,,,,\n\n"),
                form("empty columns", SHEET.replaceAll("(?<!\")\n", ",,\n")),
                form("title", "People\n" + SHEET),
                form("padded title", "Members of 2024,,,,,\n,,,,,\n" + SHEET),
                form("title with a comma", "Members, by number\nExported 2024-01-01\n\n" + SHEET.replace(',', ';')),
                form("title of two cells", "Exported,2024-01-01\n" + SHEET),
                form("spaces in the header", SHEET.replace("id,name,height", " id , name,height\u00A0")));
    }

    static Stream<Named<byte[]>> spellings() {
        return Stream.of(
                form("upper case", SHEET.replace("id,name,height,born", "ID,NAME,Height,Born")),
                form("CRLF within a value", SHEET.replace("\n", "\r\n")),
                form("keys as floats", SHEET.replaceAll("(?m)^(\\d),", "$1.0,")),
                form("spaces after commas", SHEET.replace(",", ", ")),
                form("quoted nothing", SHEET.replace("3,NA,,,,", "\"3\",\"NA\",\"\",\"\",\"\",\"\"")),
                form("decimal commas", SHEET.replace(',', ';').replace('.', ',')),
                form("quoted decimal commas", SHEET.replace("1.75", "\"1,75\"").replace("1.8", "\"1,8\"")),
                dates("03/04/1990", "31/12/1985"),
                dates("4/3/1990", "12/31/1985"),
                dates("4/3/90", "12/31/85"),
                dates("3.4.1990", "31.12.1985"),
                dates("1990/04/03", "1985/12/31"),
                dates("3-Apr-90", "31 December 1985"),
                dates("\"Apr 3, 1990\"", "\"Tuesday, December 31st, 1985\""),
                booleans("TRUE", "FALSE"),
                booleans("Yes", "No"),
                booleans("Y", "N"),
                booleans("WAHR", "FALSCH"));
    }

    private static Named<byte[]> dates(String first, String second) {
        return form(first, SHEET.replace("1990-04-03", first).replace("1985-12-31", second));
    }

    private static Named<byte[]> booleans(String yes, String no) {
        return form(yes, SHEET.replace("true", yes).replace("false", no));
    }

    @ParameterizedTest
    @MethodSource({"savings", "spellings"})
    void importsEveryFormAlike(byte[] content) throws IOException {
        load(Import.files().nodes("Person", Files.write(directory.resolve("people.csv"), content)));
        assertThat(people()).isEqualTo(PEOPLE);
    }

    @ParameterizedTest
    @MethodSource("savings")
    void loadCsvReadsEverySavingAlikeAsStrings(byte[] content) throws IOException {
        Files.write(directory.resolve("people.csv"), content);
        assertThat(rows("""
                LOAD CSV WITH HEADERS FROM 'people.csv' AS r RETURN r.id, r.name, r.height, r.member, size(keys(r))
                """))
                .containsExactly(
                        "['1', 'Zoë €', '1.75', 'true', 6]",
                        "['2', 'Bo \"B\"\\nBerg', '1.8', 'false', 6]",
                        "['3', 'NA', null, null, 6]");
    }

    @Test
    void loadCsvKeepsNeo4jsMeaningWhereAFileCouldBeEither() throws IOException {
        file("a.csv", "Drama|Comedy / Horror / a|b|c");
        file("b.csv", "A;b / 1; 2");
        file("c.csv", "Film Genres / Drama|Comedy / War|Noir");
        assertThat(rows("LOAD CSV WITH HEADERS FROM 'c.csv' AS r RETURN r['Film Genres']"))
                .containsExactly("['Drama|Comedy']", "['War|Noir']");
        assertThat(rows("LOAD CSV FROM 'a.csv' AS r RETURN size(r)")).containsOnly("[1]");
        assertThat(rows("LOAD CSV FROM 'b.csv' AS r FIELDTERMINATOR ',' RETURN size(r)"))
                .containsOnly("[1]");
        assertThat(rows("LOAD CSV WITH HEADERS FROM 'b.csv' AS r RETURN r")).containsExactly("[{A: '1', b: ' 2'}]");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            tags / a;b / 1;2            => [{tags: 'a;b'}, {tags: '1;2'}]
            Tags / a;b / 1;2            => [{Tags: 'a;b'}, {Tags: '1;2'}]
            Tags 2 / a|b / c|d          => [{Tags 2: 'a|b'}, {Tags 2: 'c|d'}]
            tags /  / a;b /  / c;d      => [{tags: 'a;b'}, {tags: 'c;d'}]
            name / Ada,x / Bo,3         => [{name: 'Ada'}, {name: 'Bo'}]
            Who / Ada,x / Bo,y          => [{Who: 'Ada'}, {Who: 'Bo'}]
            k,v / name,Ada,x / b,c,d    => [{k: 'name', v: 'Ada'}, {k: 'b', v: 'c'}]
            a,b,c / 1 / 2,x;y           => [{a: '1', b: null, c: null}, {a: '2', b: 'x;y', c: null}]
            k,a;b;c / 1,x;y;z           => [{k: '1', a;b;c: 'x;y;z'}]
            `# Who,At / Ada,Oslo / B,C` => [{# Who: 'Ada', At: 'Oslo'}, {# Who: 'B', At: 'C'}]
            ,v / a,b / c,d              => [{: 'a', v: 'b'}, {: 'c', v: 'd'}]
            v /   / x                   => [{v: ' '}, {v: 'x'}]
            a, a / 1,2                  => [{a: '1',  a: '2'}]
            Towns / town,size / Oslo,7  => [{town: 'Oslo', size: '7'}]
            My towns /  / a;b / c;d     => [{a: 'c', b: 'd'}]
            """)
    void loadCsvTakesTheFirstLineAsTheHeaderUnlessItIsSurelyATitle(String text, String expected) throws IOException {
        file("t.csv", text);
        assertThat(rows("LOAD CSV WITH HEADERS FROM 't.csv' AS r RETURN collect(r)")
                        .getFirst()
                        .replace("`", ""))
                .isEqualTo("[" + expected + "]");
    }

    private List<String> warnings(String cypher) {
        try (Result result = database.query(cypher)) {
            result.forEach(_ -> {});
            return result.warnings().stream().map(Warning::message).toList();
        }
    }

    @Test
    void loadCsvWithoutHeadersGivesEveryRecordCutAtCommas() throws IOException {
        file("a.csv", "a;b / c;d");
        file("b.csv", "x / , / 1,2");
        file("c.csv", "sep=; / a;b");
        assertThat(rows("LOAD CSV FROM 'a.csv' AS r RETURN r[0]")).containsExactly("['a;b']", "['c;d']");
        assertThat(warnings("LOAD CSV FROM 'a.csv' AS r RETURN r"))
                .singleElement()
                .asString()
                .contains("';' would fit", "FIELDTERMINATOR");
        assertThat(rows("LOAD CSV FROM 'b.csv' AS r RETURN r"))
                .containsExactly("[['x']]", "[[null, null]]", "[['1', '2']]");
        assertThat(rows("LOAD CSV FROM 'c.csv' AS r RETURN r")).containsExactly("[['a', 'b']]");
    }

    @Test
    void loadCsvSaysWhatItAssumed() throws IOException {
        file("clean.csv", "id,name / 1,Ada");
        Files.writeString(directory.resolve("t.csv"), "Staff\nid; name\n;\n1;René\n", Charset.forName("windows-1252"));
        String load = "LOAD CSV WITH HEADERS FROM 't.csv' AS r ";
        assertThat(rows(load + "RETURN r.name, r[' name'], r.` name`, keys(r), linenumber()"))
                .containsExactly("['René', 'René', 'René', ['id', 'name'], 3]");
        assertThat(warnings(load + "CREATE (:P {id: r.id})"))
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("t.csv: the header is on line 2"),
                        warning -> assertThat(warning).contains("cut at ';'", "FIELDTERMINATOR"),
                        warning -> assertThat(warning).contains("skipped, the first on line 3"),
                        warning -> assertThat(warning).contains("Windows-1252"));
        assertThat(warnings("LOAD CSV WITH HEADERS FROM 'clean.csv' AS r RETURN r"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            Name,BORN,First Name,LAST_NAME,ZipCode       => name born first_name last_name zipCode
            firstName,createdAt,userID,xPos,HTTPStatus   => firstName createdAt userID xPos HTTPStatus
            home.zipCode,_updatedAt,x1yZ,size_MB,@refId  => home.zipCode _updatedAt x1yZ size_MB @refId
            Home.ZipCode,URLs,x,X,Y                      => home.ZipCode urls x X y
            """)
    void respellsOnlyHeadingsThatAreNotNamesAlready(String header, String names) throws IOException {
        load(Import.files().nodes("T", file("t.csv", header + " / 1,2,3,4,5")));
        List<String> expected =
                Stream.of(names.split(" ")).map(name -> "['" + name + "']").toList();
        assertThat(rows("MATCH (n:T) UNWIND keys(n) AS k RETURN k")).containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void spellsPropertiesAsTheDatabaseDoes() throws IOException {
        database.query("CREATE (:P {ID: 1, Name: 'Ada'})");
        load(Import.files().nodes("P", file("p.csv", "ID,Name / 2,Bo")));
        assertThat(rows("MATCH (p:P) RETURN p.ID, p.Name ORDER BY p.ID")).containsExactly("[1, 'Ada']", "[2, 'Bo']");
        Import again = Import.files().nodes("P", file("p.csv", "ID,Name / 1,Twin"));
        assertThatThrownBy(() -> load(again)).hasMessageContaining("the database already has a node");
    }

    @ParameterizedTest
    @ValueSource(strings = {"# Who,town / Ada,Oslo / Bo,Rome", ",town / Ada,Oslo / Bo,Rome"})
    void takesNoHeaderForATitle(String text) throws IOException {
        load(Import.files().nodes("T", file("t.csv", text)));
        assertThat(rows("MATCH (n:T) RETURN n.town")).containsExactly("['Oslo']", "['Rome']");
    }

    @Test
    void readsStandardInput() {
        load(Import.files()
                .standardInput(new ByteArrayInputStream(SHEET.getBytes(UTF_8)))
                .nodes("Person", Path.of("-")));
        assertThat(people()).isEqualTo(PEOPLE);
    }

    @Test
    void saysWhatItChose() throws IOException {
        String text = "Staff / ID;First Name;zipCode;Pay;Since / 1;René;123;1.234,5;31/01/20 09:05 / 2;Bo;NA;2;1/2/21";
        load(Import.files()
                .nodes(
                        "Person",
                        Files.writeString(
                                directory.resolve("p.csv"),
                                text.replace(" / ", "\n"),
                                Charset.forName("windows-1252"))));
        assertThat(String.join("\n", notes).replace(directory.resolve("p.csv").toString(), "p.csv"))
                .isEqualTo("""
                p.csv: the header is on line 2, and what is above it is skipped. If that is wrong, give --header-line
                p.csv: nodes (:Person)
                  id: integer, the key
                  first_name: string
                  zipCode: string, since line 4 has 'NA'
                  pay: float, with a decimal comma
                  since: localdatetime, day first with years from 1950 to 2049
                  (respelled from 'ID', 'First Name', 'Pay', 'Since', which --keep-headers prevents)
                p.csv: it is not UTF-8, so it was read as Windows-1252. If that is wrong, give --encoding""");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            1 / -2                                    => [1, -2]
            1 / 2.5 / 1e3 / NaN                       => [1.0, 2.5, 1000.0, NaN]
            1.234 / 2.345                             => [1.234, 2.345]
            "1,234" / "1,234,567"                     => [1234, 1234567]
            "1,234" / "2,5"                           => [1.234, 2.5]
            "1,234.5" / 2                             => [1234.5, 2.0]
            "1 234,5" / 2                             => [1234.5, 2.0]
            7 / 007                                   => ['7', '007']
            1 / 4111111111111111                      => ['1', '4111111111111111']
            1.0 / 12345678901234567.0                 => ['1.0', '12345678901234567.0']
            1 / NA                                    => ['1', 'NA']
            +4930123456 / +441234567                  => ['+4930123456', '+441234567']
            12E3 / 45E1                               => ['12E3', '45E1']
            192.168.100.200 / 172.217.100.101         => ['192.168.100.200', '172.217.100.101']
            1.2.10 / 1.3.11                           => ['1.2.10', '1.3.11']
            0 / 1                                     => [0, 1]
            F / F                                     => ['F', 'F']
            NO / NO                                   => ['NO', 'NO']
            13/01/2020 / 01/13/2020                   => ['13/01/2020', '01/13/2020']
            2020-02-28 / 2020-02-30                   => ['2020-02-28', '2020-02-30']
            2020-01-02 / 2020-01-02 1:05 PM           => [2020-01-02T00:00:00, 2020-01-02T13:05:00]
            2020-01-02T10:00Z / 2020-01-02 10:00 +0100 => [2020-01-02T10:00:00Z, 2020-01-02T10:00:00+01:00]
            """)
    void infersAColumnsType(String values, String expected) throws IOException {
        load(Import.files().nodes("T", file("t.csv", "v,w / " + values.replace(" / ", ",x / ") + ",x")));
        assertThat(rows("MATCH (n:T) RETURN collect(n.v)")).containsExactly("[" + expected + "]");
    }

    @Test
    void remarksOnlyOnAColumnThatHadAnotherType() throws IOException {
        load(Import.files().nodes("T", file("t.csv", "id,sex / 1,f / Total,m")));
        assertThat(notes.getFirst()).endsWith("id: string, the key, since line 3 has 'Total'\n  sex: string");
    }

    @Test
    void infersFromTheWholeFile() throws IOException {
        String numbers = IntStream.range(0, 70_000).mapToObj(i -> i + "," + i).collect(Collectors.joining("\n"));
        Path file = directory.resolve("t.csv");
        Files.writeString(file, "id,v\n" + numbers + "\n70000,café", Charset.forName("windows-1252"));
        load(Import.files().nodes("T", file));
        assertThat(rows("MATCH (n:T) WHERE n.id IN [5, 70000] RETURN n.v")).containsExactly("['5']", "['café']");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            id,v / 1,03/04/2020 / 2,05/05/2020   => --date-order   => 2020-04-03
            id:ID,v:date / 1,03/04/2020          => --date-order   => 2020-04-03
            id,v / 1,"1,234" / 2,5               => --decimal      => 1.234
            id;v / 1;1.234 / 2;5                 => --decimal      => 1234
            id:ID;v:float / 1;1,234              => --decimal      => 1.234
            """)
    void asksWhereAValueCouldMeanTwoThings(String text, String option, String settled) throws IOException {
        Import files = Import.files().nodes("T", file("t.csv", text));
        assertThatThrownBy(() -> load(files)).hasMessageContainingAll("t.csv, line 2", option);
        load(files.dateOrder(Import.DateOrder.DMY).decimalMark(','));
        assertThat(rows("MATCH (n:T) RETURN n.v").getFirst()).isEqualTo("[" + settled + "]");
    }

    @Test
    void letsOneColumnSettleAnother() throws IOException {
        load(Import.files().nodes("T", file("t.csv", "a;b;c;d / 03/04/2020;12/25/2020;1.234;0,5")));
        assertThat(rows("MATCH (n:T) RETURN n.a, n.c")).containsExactly("[2020-03-04, 1234]");
    }

    @ParameterizedTest
    @CsvSource({"windows-1251, Москва и Казань", "windows-1250, Wrocław", "Shift_JIS, コーヒー"})
    void asksForACodePageThatIsNotWestern(String encoding, String text) throws IOException {
        Charset charset = Charset.forName(encoding);
        Import files =
                Import.files().nodes("T", Files.writeString(directory.resolve("t.csv"), "id,v\n1," + text, charset));
        assertThatThrownBy(() -> load(files)).hasMessageContainingAll("line 2", "--encoding");
        load(files.encoding(charset));
        assertThat(rows("MATCH (n:T) RETURN n.v")).containsExactly("['" + text + "']");
    }

    @Test
    void takesOptionsInPlaceOfItsOwnChoices() throws IOException {
        Import files = Import.files()
                .nodes("T", file("t.csv", "a,b,c,d,e / id,Mail Box,zip,n,tags / 1,x,123,NA,a;b / 1,y,456,2,c"))
                .headerLine(2)
                .keepHeaders()
                .key("T", "mail box")
                .type("zip", "string")
                .type("tags", "string[]")
                .nullValue("NA");
        assertThatThrownBy(() -> load(files.type("zap", "int"))).hasMessageContaining("column 'zap'");
        assertThatThrownBy(() -> load(files.type("n", "number"))).hasMessageContaining("no type called number");
        assertThatThrownBy(() -> load(files.key("T", "k"))).hasMessageContaining("Its columns are id, Mail Box");
        assertThat(load(files).indexes()).containsExactly(":T(`Mail Box`)");
        assertThat(rows("MATCH (n:T) RETURN n.zip, n.n, n.tags"))
                .containsExactly("['123', null, ['a', 'b']]", "['456', 2, ['c']]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from,to,w / 1,2,5",
                "w,Target,Source / 5,2,1",
                "id,src_id,dst_id,w / 9,1,2,5",
                "w,person1Id,person2Id / 5,1,2",
                "person,friend,w / 1.0, 2 ,5",
                "to_person,w,from_person / 2,5,1",
                ":START_ID,:END_ID,w:int / 1,2,5"
            })
    void findsTheEndsOfRelationships(String text) throws IOException {
        load(Import.files().file(file("knows.csv", text)).file(file("people.csv", "person_id,name / 1,Ada / 2,Bo")));
        assertThat(rows("MATCH (a:people)-[r:knows]->(b) RETURN a.name, r.w, b.name"))
                .containsExactly("['Ada', 5, 'Bo']");
    }

    @Test
    void takesAUniqueFirstColumnAsTheKeyAndATypeFromItsColumn() throws IOException {
        load(Import.files()
                .nodes("Person", file("p.csv", "name,age / Ada,36 / Bo,36"))
                .relationships(file("r.csv", "who,type,whom / Ada,LIKES,Bo")));
        assertThat(rows("MATCH (a)-[r]->(b) RETURN a.name, r, b.name")).containsExactly("['Ada', [:LIKES], 'Bo']");
    }

    @Test
    void asksWhichLabelAnEndMeansIfKeysOverlap() throws IOException {
        Import nodes = Import.files()
                .nodes("Person", file("p.csv", "id / 1 / 2"))
                .nodes("Company", file("c.csv", "id / 1"))
                .relationships("OWNS", file("o.csv", "company_id,person_id / 1,1"));
        Import files = nodes.relationships("AT", file("at.csv", "from,to / 2,1"));
        assertThatThrownBy(() -> load(files.skipBadRows(_ -> {})))
                .hasMessageContainingAll("at.csv, line 2", "Person and Company", "--to 'AT=to:Person'");
        load(files.to("AT", "", "Company").from("OWNS", "person_id", ""));
        assertThat(rows("MATCH (a:Person)-[r]->(:Company) RETURN a.id, type(r) ORDER BY a.id"))
                .containsExactly("[1, 'OWNS']", "[2, 'AT']");
    }

    @Test
    void addsToADatabaseWithOrWithoutIndexes() throws IOException {
        database.query("CREATE (:City {code: 'OSL'}), (:Person {id: 1})");
        load(Import.files()
                .nodes("Person", file("p.csv", "id / 2"))
                .relationships("KNOWS", file("k.csv", "from,to / 1,2")));
        load(Import.files()
                .relationships("IN", file("in.csv", "person,city / 2,OSL"))
                .to("", "", "City.code"));
        assertThat(rows("MATCH (a)-[:KNOWS]->(b)-[:IN]->(c) RETURN a.id, b.id, c.code"))
                .containsExactly("[1, 2, 'OSL']");
        Import keyless = Import.files().relationships("IN", directory.resolve("in.csv"));
        assertThatThrownBy(() -> load(keyless))
                .hasMessageContainingAll("City nodes have no property id", "--to ':City.");
        Import again = Import.files().nodes("Person", file("p.csv", "id / 3 / 2"));
        assertThatThrownBy(() -> load(again)).hasMessageContaining("line 3: the database already has a node");
    }

    @Test
    void skipsBadRowsAndKeepsTheOthersWhole() throws IOException {
        Import files = Import.files()
                .nodes("P", file("p.csv", "id,name,n / 1,a,1 / 1,twin,2 / 2,short / 3,c,x / ,d,4 / 3,e,5"))
                .relationships("R", file("r.csv", "from,to,note / 1,2,lost / 1,3,kept"))
                .relationships("S", file("s.csv", "from,to / 8,9"))
                .type("n", "int");
        assertThatThrownBy(() -> load(files)).hasMessageContaining("p.csv, line");
        assertThat(rows("MATCH (n) RETURN n")).isEmpty();
        List<Import.BadRow> bad = new ArrayList<>();
        assertThat(load(files.skipBadRows(bad::add))).isEqualTo(new ImportSummary(2, 1, List.of(":P(id)")));
        assertThat(bad.stream().map(row -> row.line() + " " + row.row() + ": " + row.reason()))
                .containsExactly(
                        "3 1,twin,2: another node in the id space P already has the id 1",
                        "4 2,short: the row has 2 fields, but the header has 3",
                        "5 3,c,x: the column 'n' needs an integer, but has 'x'",
                        "6 ,d,4: the node has no id in the column 'id'",
                        "2 1,2,lost: no node in the id space P has the end id '2'",
                        "2 8,9: no node in the id space P has the start id '8'");
        assertThat(rows("MATCH (a)-[r]->(b) RETURN a.name, a.n, r.note, b.name, b.n"))
                .containsExactly("['a', 1, 'kept', 'e', 5]");
        assertThat(database.check()).isEmpty();
    }

    @Test
    void runsAScriptOfCypherShell() {
        List<String> results = new ArrayList<>();
        database.script(
                """
                :param n => $given + 1 // the first
                :params {text: 'a;b',
                  list: [$n]};
                :begin
                :param `odd name`: 3
                CREATE (:A {n: $n});
                :commit
                MATCH (a:A) RETURN a.n, $text, $list, $`odd name`""", Map.of("given", 1), result -> result.forEach(row -> results.add(Hypha.format(row.values()))));
        assertThat(results).containsExactly("[2, 'a;b', [2], 3]");
        assertThatThrownBy(() -> database.script("RETURN 1;\n:param x => nobody", Map.of(), _ -> {}))
                .hasMessageContaining("line 2, column 13");
        assertThatThrownBy(() -> database.script(":param x => 1\n:param clear\nRETURN $x", Map.of(), _ -> {}))
                .hasMessageContaining("line 3");
    }
}
