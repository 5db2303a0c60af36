package dev.hypha.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** The inputs in {@code fuzz/NAME} among the test resources: a fuzzer's seeds, and every input that once broke its target. */
public final class Findings {
    private Findings() {}

    /** What a fuzzer calls. It must not throw. */
    public interface Target {
        void accept(byte[] input) throws Exception;
    }

    public static List<DynamicTest> replay(String name, Target target) throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/fuzz", name))) {
            List<DynamicTest> tests = files.sorted()
                    .map(file ->
                            dynamicTest(file.getFileName().toString(), () -> target.accept(Files.readAllBytes(file))))
                    .toList();
            assertThat(tests).isNotEmpty();
            return tests;
        }
    }
}
