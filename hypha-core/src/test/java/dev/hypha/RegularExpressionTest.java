package dev.hypha;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** {@code =~} gives the JDK's answer, whatever part of the expression it looks for first. */
class RegularExpressionTest {
    private static final List<String> PIECES = List.of(
            "a", "b", "ab", ".", "*", "+", "?", "{0}", "{1,2}", "|", "(a)", "(?i)", "[ab]", "\\Q\\E", "\\.", "^", "$",
            "é", "😀", "}", "]");

    @Test
    void matchesAsTheJdkDoes() {
        Random random = new Random(1);
        List<String> texts = List.of(
                "", "a", "b", "A", "aa", "ab", "AB", "ba", "bb", "aab", "aba", "abb", "abab", "a.", "aé", "a😀", "a}",
                "a]");
        int matches = 0;
        try (Database database = Hypha.inMemory()) {
            for (int i = 0; i < 4000; i++) {
                String expression = random.ints(1 + random.nextInt(5), 0, PIECES.size())
                        .mapToObj(PIECES::get)
                        .collect(Collectors.joining());
                List<String> expected;
                try {
                    expected = texts.stream()
                            .filter(Pattern.compile(expression).asMatchPredicate())
                            .toList();
                } catch (PatternSyntaxException _) {
                    continue;
                }
                matches += expected.size();
                assertThat(database
                                .query(
                                        "UNWIND $texts AS text WITH text WHERE text =~ $expression RETURN text",
                                        Map.of("texts", texts, "expression", expression))
                                .stream()
                                .map(row -> row.get(0)))
                        .as(expression)
                        .containsExactlyElementsOf(expected);
            }
        }
        assertThat(matches).isGreaterThan(1000);
    }
}
