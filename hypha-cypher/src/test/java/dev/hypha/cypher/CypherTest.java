package dev.hypha.cypher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.function.FunctionDescription;
import dev.hypha.cypher.function.Functions;
import dev.hypha.cypher.value.ValueText;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class CypherTest {
    @TestFactory
    Stream<DynamicTest> computesValues() throws IOException {
        return Cases.in("values.txt", (expression, expected) -> {
            String actual;
            try {
                actual = ValueText.literal(Cypher.literal(expression), 1000);
            } catch (CypherException error) {
                actual = error.code() + ": " + error.getMessage();
            }
            assertThat(actual).as(expression).isEqualTo(expected);
        });
    }

    @TestFactory
    Stream<DynamicTest> bindsToShapes() throws IOException {
        return Cases.in("shapes.txt", (text, expected) -> {
            Statement statement = Fixtures.bind(text);
            assertThat(Outline.of(statement instanceof Statement.Run run ? run.query() : statement))
                    .as(text)
                    .isEqualTo(expected);
        });
    }

    @TestFactory
    Stream<DynamicTest> pointsAtErrors() throws IOException {
        return Cases.in("errors.txt", (marked, expected) -> {
            String text = marked.replace("‸", "");
            CypherException error = catchThrowableOfType(CypherException.class, () -> Fixtures.bind(text));
            assertThat(error).as(text).hasMessageContaining(expected);
            assertThat(new StringBuilder(text).insert(error.position().offset(), '‸'))
                    .hasToString(marked);
        });
    }

    @Test
    void splitsScriptsOutsideStringsAndComments() {
        assertThat(Cypher.split("RETURN ';\\';' ;; // no;\n /* nor; */ RETURN `a;b`; // end"))
                .containsExactly(new Cypher.Piece("RETURN ';\\';'", 0), new Cypher.Piece("RETURN `a;b`", 36));
        assertThat(Cypher.split("BEGIN; RETURN 'a; b"))
                .containsExactly(new Cypher.Piece("BEGIN", 0), new Cypher.Piece("RETURN 'a; b", 7));
        assertThat(Cypher.split("/* open; ")).containsExactly(new Cypher.Piece("/* open;", 0));
    }

    @Test
    void reportsWhatAQueryUses() {
        Statement.Run run = Fixtures.run(
                "CYPHER 5 runtime=slotted PROFILE OPTIONAL MATCH (a:A {x: $p})-[:T]->(:B) SET a:B, a.y = a.y + $q RETURN {z: 1}.z");
        assertThat(run.mode()).isEqualTo(Statement.Mode.PROFILE);
        assertThat(run.parameters().keySet()).containsExactly("p", "q");
        assertThat(run.keywords()).hasToString("[MATCH, OPTIONAL, SET, RETURN]");
        assertThat(Outline.of(run.names())).isEqualTo("[NameUse(LABEL A), NameUse(TYPE T), NameUse(PROPERTY x)]");
    }

    @Test
    void equalTextGivesEqualTrees() {
        String text = "MATCH (n) WHERE n.a IS :: STRING RETURN toUpper(n.a), n.b[1..], n[$k], date(), count(*)";
        assertThat(Fixtures.run(text).query())
                .isEqualTo(Fixtures.run("  " + text).query());
    }

    @Test
    void everyDescribedFunctionIsFound() {
        List<FunctionDescription> all = Functions.describeAll();
        assertThat(all).extracting(FunctionDescription::name).doesNotHaveDuplicates();
        assertThat(all)
                .filteredOn(function ->
                        Functions.scalar(function.name()) == null && Functions.aggregate(function.name()) == null)
                .extracting(FunctionDescription::name)
                .containsExactly("all", "any", "coalesce", "exists", "file", "linenumber", "none", "reduce", "single");
    }
}
