package dev.hypha.core.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.core.storage.io.FileKind;
import dev.hypha.core.storage.io.LogFile;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.fuzz.Findings;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Any log opens, or is reported as damaged. {@code scripts/fuzz log} looks for more. */
public class LogFuzzTest {
    private static final StoreOptions OPTIONS = new StoreOptions(1 << 16, false, Duration.ZERO);

    /** The input is tried as the rest of a log and, since a fuzzer finds no checksums, as the content of a sound record. */
    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        for (boolean sound : new boolean[] {false, true}) {
            SimulatedDisk disk = new SimulatedDisk();
            Store.open(disk, OPTIONS).close();
            if (sound) {
                LogFile log = LogFile.open(disk, 1);
                log.append(input, false);
            } else {
                disk.open("log-1").write(FileKind.HEADER_SIZE, input, input.length);
            }
            try {
                Store.open(disk, OPTIONS).close();
            } catch (CypherException e) {
                assertThat(e).hasMessageContaining("log-1 is damaged at offset");
            }
        }
    }

    @TestFactory
    List<DynamicTest> survivesEachFinding() throws IOException {
        return Findings.replay("log", LogFuzzTest::fuzzerTestOneInput);
    }
}
