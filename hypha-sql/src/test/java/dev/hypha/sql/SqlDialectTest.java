package dev.hypha.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hypha.HyphaException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlDialectTest {
    private static final String DEFINITION = """
            -- As Spark would be told about them.
            CREATE OR REPLACE TEMPORARY VIEW person (id BIGINT NOT NULL, `full name` STRING COMMENT 'it\\'s; here',
              tags MAP<STRING, ARRAY<INT>>, fee DECIMAL(6, 2)) USING parquet OPTIONS (path '/data/person');
            CREATE TABLE IF NOT EXISTS web.knows (who BIGINT, whom BIGINT) USING parquet;
            CREATE PROPERTY GRAPH social
              VERTEX TABLES (person KEY (id) LABEL Person)
              EDGE TABLES (knows KEY (who, whom)
                SOURCE KEY (who) REFERENCES person RELY DESTINATION KEY (whom) REFERENCES person %s LABEL KNOWS);
            """;

    private static String translate(String definition, String cypher) {
        return SqlDialect.SPARK.translate(definition, cypher, Map.of());
    }

    @Test
    void takesColumnsFromTheDeclarations() {
        assertThat(translate(DEFINITION.formatted(""), "MATCH (p:Person)-->() RETURN p"))
                .contains("`web`.`knows`", "`full name`", "`fee`")
                .doesNotContain("tags");
    }

    @Test
    void joinsANodeOnlyIfItsEdgeMayDangle() {
        String count = "MATCH ()-[:KNOWS]->() RETURN count(*)";
        assertThat(translate(DEFINITION.formatted(""), count)).contains("`person`");
        assertThat(translate(DEFINITION.formatted("RELY"), count)).doesNotContain("`person`");
    }

    @Test
    void namesWhatKeepsAQueryOutOfSql() {
        assertThatThrownBy(() ->
                        translate(DEFINITION.formatted(""), "MATCH (p)\nCALL db.labels() YIELD label RETURN label"))
                .hasMessageContainingAll("does not fit one SQL statement in Spark", "procedure");
        assertThatThrownBy(() -> translate(DEFINITION.formatted(""), "MATCH (p {id: $id}) RETURN p"))
                .hasMessageContaining("The parameter $id has no value");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            ~~ | has no CREATE PROPERTY GRAPH
            CREATE PROPERTY GRAPH g VERTEX TABLES (t) | among the definition's CREATE TABLE statements
            CREATE TABLE t USING parquet; CREATE PROPERTY GRAPH g | columns with their types
            CREATE TABLE t (id); CREATE PROPERTY GRAPH g | Expected the column's type
            CREATE TABLE t (id INT; CREATE PROPERTY GRAPH g | has no CREATE PROPERTY GRAPH
            CREATE TABLE t (id INT); CREATE TABLE t (id INT); CREATE PROPERTY GRAPH g | declared twice
            CREATE TABLE t (id INT); CREATE PROPERTY GRAPH g | no table with a key
            CREATE PROPERTY GRAPH g; CREATE PROPERTY GRAPH h | the one CREATE PROPERTY GRAPH
            CREATE PROPERTY GRAPH `g | a quote that is never closed
            CREATE TABLE t (id INT PRIMARY KEY, up STRING REFERENCES t); CREATE PROPERTY GRAPH g | cannot reference `id`
            """)
    void refusesABadDefinition(String definition, String message) {
        assertThatExceptionOfType(HyphaException.class)
                .isThrownBy(() -> translate(definition, "RETURN 1"))
                .withMessageContaining(message);
    }
}
