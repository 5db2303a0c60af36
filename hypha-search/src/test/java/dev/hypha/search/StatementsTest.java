package dev.hypha.search;

import static dev.hypha.search.Queries.column;
import static dev.hypha.search.Queries.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hypha.Cancellation;
import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.HyphaException;
import dev.hypha.Import;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The statements and procedures of search, and their errors. */
class StatementsTest {
    private final Database database = Hypha.inMemory();

    @BeforeEach
    void load() {
        database.script("""
                CREATE (:Doc {k: 1, v: [1, 0], title: 'Running dogs', body: 'dogs and more dogs', tags: ['red', 'fox']}),
                  (:Doc {k: 2, v: [0, 1], title: 'A dog', body: 'and some cats'}), (:Doc {k: 3, title: 'dogs', other: [1]});
                CREATE VECTOR INDEX $name IF NOT EXISTS FOR (d:Doc) ON d.v
                  OPTIONS {indexConfig: {`vector.dimensions`: toInteger($d), `vector.similarity_function`: $f}};
                CREATE FULLTEXT INDEX words FOR (d:Doc) ON EACH [d.title, d.body, d.tags]""", Map.of("name", "near", "d", 2.0, "f", "cosine"), _ -> {});
    }

    @AfterEach
    void close() {
        database.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '@', textBlock = """
            'dogs'                             | [1, 3]
            'dogs', {limit: 1}                 | [1]
            'dogs', {skip: 1}                  | [3]
            'dogs', {limit: 0}                 | []
            'title:dogs AND NOT body:more'     | [3]
            'cat~1 OR *unning'                 | [1, 2]
            '"some cats"'                      | [2]
            '"red fox"'                        | []
            'fox'                              | [1]
            'dogs', {analyzer: 'english'}      | [2]
            """)
    void textQueries(String arguments, String keys) {
        assertThat(column(database.query(
                        "CALL db.index.fulltext.queryNodes('words', " + arguments + ") YIELD node RETURN node.k")))
                .hasToString(keys);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '@', textBlock = """
            CREATE (:Doc {v: [1, 2, 3]})                                   | the vector index near: its v has 3 dimensions, and must have 2
            MATCH (d:Doc) SET d.v = [1, 0.0 / 0.0]                         | holds NaN at position 1
            MATCH (d:Doc) SET d.v = [0, 0]                                 | is zero
            CREATE (n {v: 'text'}) SET n:Doc                               | not a list of numbers
            CREATE HNSW INDEX ON Doc(other, dim = 2)                       | has 1 dimensions, and must have 2
            CREATE HNSW INDEX ON Doc(v)                                    | The index near is on the same properties
            CREATE HNSW INDEX ON Doc(w, dims = 2)                          | has no option `dims`
            CREATE HNSW INDEX ON Doc(w, M = 1)                             | an integer from 2 to 512 for `m`
            CREATE HNSW INDEX ON Doc(w, metric = 'dot')                    | one of COSINE, EUCLIDEAN
            CREATE HNSW INDEX words ON Doc(w)                              | There is an index called words
            CREATE INDEX near FOR (d:Doc) ON d.k                           | There is an index called near
            CREATE VECTOR INDEX $missing FOR (d:Doc) ON d.w                | The parameter $missing has no value
            CREATE VECTOR INDEX FOR (d:Doc) ON (d.w, d.x)                  | takes one property
            CREATE VECTOR INDEX FOR (d:Doc) ON d.w OPTIONS {dimensions: 2} | has no option `dimensions`
            CREATE FULLTEXT INDEX FOR (d:Doc) ON EACH [d.w] OPTIONS {indexConfig: {`fulltext.analyzer`: 'x'}} | one of arabic
            CALL db.index.vector.queryNodes('near', 1, [1])                | has 1 dimensions, and must have 2
            CALL db.index.vector.queryNodes('near', 1, null)               | is null, and not a list of numbers
            CALL db.index.vector.queryNodes('near', 0, [1, 2])             | at least 1
            CALL db.index.vector.queryNodes('neer', 1, [1, 2])             | Did you mean `near`?
            CALL db.index.vector.queryRelationships('near', 1, [1, 2])     | is a VECTOR index on nodes
            MATCH (d:Doc) RETURN d ORDER BY d.v <-> [1, 0.0 / 0.0] LIMIT 1 | The query vector for the index near holds NaN
            CALL db.index.fulltext.queryNodes('near', 'a')                 | and not a FULLTEXT index
            CALL db.index.fulltext.queryNodes('words', null)               | queryString
            CALL db.index.fulltext.queryNodes('words', 'dogs AND (')       | 'dogs AND (' is malformed
            CALL db.index.fulltext.queryNodes('words', '"open')            | is malformed
            CALL db.index.fulltext.queryNodes('words', '/[/')              | is malformed
            CALL db.index.fulltext.queryNodes('words', '')                 | is malformed
            CALL db.index.fulltext.queryNodes('words', 'a', {limit: -1})   | at least 0 for `limit`
            CALL db.index.fulltext.queryNodes('words', 'a', {top: 1})      | has no option `top`
            """)
    void errors(String statement, String message) {
        assertThatThrownBy(() -> rows(database.query(statement)))
                .isInstanceOf(HyphaException.class)
                .hasMessageContaining(message);
        assertThat(column(database.query("SHOW INDEXES YIELD name"))).containsExactly("near", "words");
    }

    @Test
    void hugeQueriesAndWords() {
        for (String text : List.of(
                "(".repeat(100_000),
                IntStream.range(0, 2_000).mapToObj(i -> "w" + i).collect(Collectors.joining(" ")))) {
            assertThatThrownBy(() -> rows(
                            database.query("CALL db.index.fulltext.queryNodes('words', $text)", Map.of("text", text))))
                    .hasMessageContaining("is malformed");
        }
        database.query(
                "CREATE FULLTEXT INDEX whole FOR (d:Doc) ON EACH [d.title] OPTIONS {indexConfig: {`fulltext.analyzer`: 'keyword'}}");
        database.query("CREATE (:Doc {title: $title})", Map.of("title", "x".repeat(40_000)));
        database.checkpoint();
        assertThat(column(database.query(
                        "CALL db.index.fulltext.queryNodes('whole', '\"A dog\"') YIELD node RETURN node.k")))
                .containsExactly(2L);
    }

    @Test
    void showListsStatementsThatMakeTheSameIndexes() {
        assertThat(
                        rows(
                                database.query(
                                        "SHOW VECTOR INDEX YIELD name, entityType, labelsOrTypes, properties, options, state WHERE state = 'ONLINE'"
                                                + " RETURN name, entityType, labelsOrTypes, properties, options.indexConfig['vector.dimensions']")))
                .containsExactly(List.of("near", "NODE", List.of("Doc"), List.of("v"), 2L));
        List<List<Object>> listed = rows(database.query("SHOW INDEXES YIELD name, createStatement, type, options"));
        for (List<Object> index : listed) {
            assertThat(database.query("DROP INDEX " + index.getFirst())
                            .changes()
                            .indexesRemoved())
                    .isEqualTo(1);
            assertThat(database.query((String) index.get(1)).changes().indexesAdded())
                    .isEqualTo(1);
        }
        assertThat(rows(database.query("SHOW INDEXES YIELD name, createStatement, type, options")))
                .hasSize(2)
                .isEqualTo(listed);
    }

    @Test
    void aVectorColumnGivesItsIndexItsDimensions() {
        database.query("CREATE NODE TABLE Page(id INT64 PRIMARY KEY, v FLOAT_VECTOR[3])");
        assertThatThrownBy(() -> database.query("CREATE HNSW INDEX ON Page(v, dim=4)"))
                .hasMessageContaining("the column's 3 dimensions");
        database.query("CREATE HNSW INDEX ON Page(v, M=16)");
        assertThatThrownBy(() -> rows(database.query("CALL db.index.vector.queryNodes('vector_Page_v', 1, [1])")))
                .hasMessageContaining("must have 3");
        database.query("DROP TABLE Page");
        assertThat(column(database.query("SHOW INDEXES YIELD name"))).containsExactly("near", "words");
    }

    @Test
    void anImportThatDoesNotFitChangesNothing(@TempDir Path directory) throws IOException {
        Path file = Files.writeString(directory.resolve("docs.csv"), "v:float[]\n1;2\n1;2;3\n");
        assertThatThrownBy(() -> database.load(Import.files().nodes(List.of("Doc"), file)))
                .hasMessageContaining("must have 2");
        assertThat(column(database.query("MATCH (d:Doc) RETURN count(*)"))).containsExactly(3L);
    }

    @Test
    void equalVectorsAreAllFound() {
        database.query("UNWIND range(1, 400) AS i CREATE (:Doc {v: [-1, -1]})");
        database.checkpoint();
        assertThat(column(database.query(
                        "CALL db.index.vector.queryNodes('near', 300, [-1, -1]) YIELD score RETURN score")))
                .hasSize(300)
                .containsOnly(1.0);
    }

    @Test
    void aCancelledBuildLeavesNoIndex() {
        Cancellation cancellation = new Cancellation();
        cancellation.cancel();
        assertThatThrownBy(() -> cancellation.call(() -> database.query("CREATE HNSW INDEX ON Doc(other)")))
                .hasMessageContaining("cancelled");
        assertThat(column(database.query("SHOW INDEXES YIELD name"))).containsExactly("near", "words");
    }

    @Test
    void theExampleRuns() throws IOException {
        List<Object> titles = new ArrayList<>();
        database.query("DROP INDEX words");
        database.script(
                Files.readString(Path.of("../examples/search.cypher")),
                Map.of(),
                result -> titles.addAll(column(result)));
        assertThat(titles)
                .containsExactly(
                        "Networks under the forest floor", "How fungi trade with trees", "Routing in radio networks");
    }
}
