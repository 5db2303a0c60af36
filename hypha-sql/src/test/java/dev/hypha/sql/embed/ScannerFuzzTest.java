package dev.hypha.sql.embed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.fuzz.Findings;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.text.SqlLexer;
import dev.hypha.sql.text.Token;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Any SQL is cut into tokens and calls, or refused with a reason. {@code scripts/fuzz scanner} looks for more. */
public class ScannerFuzzTest {
    public static void fuzzerTestOneInput(byte[] input) {
        String text = new String(input, StandardCharsets.UTF_8);
        for (Product product : Product.values()) {
            try {
                int reached = 0;
                for (List<Token> tokens : SqlLexer.statements(product, text)) {
                    for (CypherCall call : CypherCall.findIn(new SqlText(text, tokens, List.of(), null))) {
                        assertThat(call.start()).isGreaterThanOrEqualTo(reached);
                        assertThat(text.substring(call.start(), call.end())).containsIgnoringCase("cypher");
                        reached = call.end();
                    }
                }
            } catch (CypherException e) {
                assertThat(e.position().offset()).isLessThanOrEqualTo(text.length());
            }
        }
    }

    @TestFactory
    List<DynamicTest> survivesEachFinding() throws IOException {
        return Findings.replay("scanner", ScannerFuzzTest::fuzzerTestOneInput);
    }
}
