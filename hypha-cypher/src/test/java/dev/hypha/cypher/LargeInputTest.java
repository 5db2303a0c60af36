package dev.hypha.cypher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Expression;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Long input must not overflow the stack, or take time that grows with the square of its size. */
@Timeout(60)
class LargeInputTest {
    @Test
    void bindsLongFlatExpressions() {
        Clause.Let let = (Clause.Let) Fixtures.run("RETURN " + "$a OR ".repeat(20_000) + "$a")
                .query()
                .clauses()
                .getFirst();
        assertThat(((Expression.Or) let.assignments().getFirst().value()).operands())
                .hasSize(20_001);
        assertThat((List<?>) Cypher.literal("[" + "1,".repeat(100_000) + "1]")).hasSize(100_001);
        assertThat(Cypher.literal("1" + " + 1".repeat(500))).isEqualTo(501L);
    }

    @Test
    void keepsOneScopeForManyClauses() {
        String text = IntStream.range(0, 50_000)
                .mapToObj(index -> "CREATE (n" + index + ") WITH * ")
                .collect(Collectors.joining("", "", "RETURN n0"));
        assertThat(Fixtures.run(text).symbolCount()).isEqualTo(50_000);
    }

    @Test
    void projectsManyItems() {
        String keys =
                IntStream.range(0, 15_000).mapToObj(index -> "n.k" + index).collect(Collectors.joining(", "));
        String sums = IntStream.range(0, 15_000)
                .mapToObj(index -> "sum(n.s" + index + ")")
                .collect(Collectors.joining(", "));
        assertThat(Fixtures.run("MATCH (n) RETURN " + keys + ", " + sums + " ORDER BY " + keys)
                        .query()
                        .columns())
                .hasSize(30_000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            RETURN @ ( @ 1 @ )
            RETURN @ [ @ 1 @ ]
            RETURN @ {a: @ 1 @ }
            RETURN @ abs( @ 1 @ )
            RETURN @ 'NOT ' @ true @ ''
            RETURN @ '- ' @ $a @ ''
            RETURN @ [x IN [] | @ 1 @ ]
            RETURN @ COUNT { RETURN @ 1 @ }
            RETURN @ [()-->() | @ 1 @ ]
            RETURN 1 IS :: @ LIST< @ ANY @ >
            RETURN $a: @ (! @ A @ )
            '' @ CALL { @ FINISH @ }
            '' @ FOREACH (x IN [] | @ CREATE () @ )
            """)
    void nestsUpToALimit(String start, String open, String middle, String close) {
        Fixtures.bind(start + " " + (open + " ").repeat(90) + middle + close.repeat(90));
        assertThatThrownBy(
                        () -> Fixtures.bind(start + " " + (open + " ").repeat(20_000) + middle + close.repeat(20_000)))
                .hasMessageContaining("nests more than 200 levels");
    }

    @Test
    void refusesTallExpressions() {
        assertThatThrownBy(() -> Cypher.literal("1" + " IN [1]".repeat(501)))
                .hasMessageContaining("more than 500 operators");
        assertThatThrownBy(() -> Cypher.literal("(1" + " + 1".repeat(300) + ")" + "[0]".repeat(300)))
                .hasMessageContaining("more than 500 operators");
        assertThatThrownBy(() -> Cypher.literal("$a" + ".b".repeat(100_000)))
                .hasMessageContaining("more than 500 operators");
    }
}
