package dev.hypha.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.HyphaException;
import dev.hypha.Result;
import dev.hypha.Settings;
import dev.hypha.Transaction;
import dev.hypha.cypher.Cypher;
import dev.hypha.random.RandomGraph;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Any text gives rows or a {@link HyphaException}, from the lexer to the executor. {@code scripts/fuzz cypher} looks for more. */
public class CypherFuzzTest {
    private static final Database DATABASE = Hypha.inMemory(Settings.defaults()
            .withThreads(1)
            .withTimeLimit(Duration.ofSeconds(2))
            .withMemoryLimit(64 << 20)
            .withImportDirectory(Path.of("target", "nothing-here")));

    private static boolean filled;

    public static void fuzzerTestOneInput(byte[] input) {
        if (!filled) {
            RandomGraph.statements(1).forEach(DATABASE::query);
            filled = true;
        }
        String text = new String(input, StandardCharsets.UTF_8);
        Cypher.split(text);
        try (Transaction transaction = DATABASE.begin()) {
            Result result = transaction.query(text);
            result.stream().limit(100).forEach(row -> Hypha.format(row.values()));
            result.warnings();
            result.plan();
        } catch (HyphaException e) {
            assertThat(e.getCause())
                    .as("what the stated limits should have prevented")
                    .satisfiesAnyOf(
                            cause -> assertThat(cause instanceof VirtualMachineError)
                                    .isFalse(),
                            _ -> assertThat(e.phase()).isEqualTo(HyphaException.Phase.RUNTIME));
        }
    }

    @TestFactory
    List<DynamicTest> survivesEachFinding() throws IOException {
        return Findings.replay("cypher", CypherFuzzTest::fuzzerTestOneInput);
    }
}
