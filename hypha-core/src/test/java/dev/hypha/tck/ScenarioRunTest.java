package dev.hypha.tck;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hypha.Setup;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A runner that passed everything would prove nothing, so each check is shown a wrong answer. */
class ScenarioRunTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            RETURN 1 AS a                        | the result should be, in any order:                  | b;1          | columns
            RETURN 1 AS a                        | the result should be, in any order:                  | a;1.0        | rows
            RETURN 1 AS a                        | the result should be, in any order:                  | a;1;1        | rows
            RETURN [1, 2] AS a                   | the result should be, in any order:                  | a;[2, 1]     | rows
            UNWIND [1, 2] AS a RETURN a          | the result should be, in order:                      | a;2;1        | rows
            CREATE (a:A) RETURN a                | the result should be, in any order:                  | a;(:B)       | rows
            CREATE a = ()-[:T]->() RETURN a      | the result should be, in any order:                  | a;<()<-[:T]-()> | rows
            RETURN 1                             | the result should be empty                           | ""           | rows
            CREATE ()                            | no side effects                                      | ""           | side effects
            RETURN 1                             | a SyntaxError should be raised at compile time: Any  | ""           | expected a
            RETURN x                             | a TypeError should be raised at compile time: Any    | ""           | code
            RETURN x                             | a SyntaxError should be raised at runtime: Any       | ""           | phase
            RETURN 1                             | something else happens                               | ""           | Unknown step
            """)
    void noticesAWrongAnswer(String query, String step, String cells, String complaint) {
        List<List<String>> table = Stream.of(cells.split(";", -1)).map(List::of).toList();
        try (ScenarioRun run = new ScenarioRun(
                new Kit(List.of(), Map.of()), new GraphUnderTest(Setup.DEFAULT.open(directory.resolve("graph"))))) {
            run.perform(new Kit.Step("executing query:", query, List.of()));
            assertThatThrownBy(() -> run.perform(new Kit.Step(step, "", table)))
                    .isInstanceOf(AssertionError.class)
                    .hasMessageStartingWith(complaint);
        }
    }
}
