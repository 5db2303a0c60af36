package dev.hypha.cypher;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Reads a resource in which each case is a line of input and an indented line that says what is expected of it. */
final class Cases {
    private Cases() {}

    static Stream<DynamicTest> in(String resource, BiConsumer<String, String> check) throws IOException {
        try (InputStream stream = Objects.requireNonNull(Cases.class.getResourceAsStream(resource))) {
            List<String> lines = new String(stream.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .toList();
            return IntStream.iterate(0, index -> index < lines.size(), index -> index + 2)
                    .mapToObj(index -> dynamicTest(
                            lines.get(index),
                            () -> check.accept(
                                    lines.get(index), lines.get(index + 1).strip())));
        }
    }
}
