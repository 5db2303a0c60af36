package dev.hypha.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.HyphaException;
import dev.hypha.Setup;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the text files in {@code corpus/} under every setup. Each line begins with a word, and an indented line
 * continues the one before.
 *
 * <pre>
 * case NAME        begins with an empty database
 * run CYPHER       must succeed
 * query CYPHER     must give the rows that follow, in any order
 * ordered CYPHER   the same, in that order
 * = 1, 'a'         one row, as Cypher literals
 * fails CODE TEXT  the query before must fail with a code that ends in CODE, and TEXT in its message
 * uses TEXT        with the default settings, the plan of the query before holds TEXT
 * avoids TEXT      it does not
 * </pre>
 */
class CorpusTest {
    @TempDir
    Path directory;

    private record Line(String word, String rest) {}

    @TestFactory
    List<DynamicTest> cases() throws IOException, URISyntaxException {
        List<DynamicTest> tests = new ArrayList<>();
        try (Stream<Path> files =
                Files.list(Path.of(CorpusTest.class.getResource("/corpus").toURI()))) {
            for (Path file : files.sorted().toList()) {
                List<Line> lines = read(file);
                for (int from = 0, to = 1; from < lines.size(); to++) {
                    if (to == lines.size() || lines.get(to).word().equals("case")) {
                        List<Line> steps = lines.subList(from + 1, to);
                        String name =
                                file.getFileName() + ": " + lines.get(from).rest();
                        tests.add(DynamicTest.dynamicTest(name, () -> {
                            for (Setup setup : Setup.values()) {
                                run(steps, setup, name + " under " + setup);
                            }
                        }));
                        from = to;
                    }
                }
            }
        }
        return tests;
    }

    private static List<Line> read(Path file) throws IOException {
        return Files.readString(file)
                .replaceAll("\n +", " ")
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> line.split(" ", 2))
                .map(parts -> new Line(parts[0], parts[1]))
                .toList();
    }

    private void run(List<Line> lines, Setup setup, String name) throws IOException {
        try (Setup.Subject subject = setup.open(Files.createTempDirectory(directory, "db"))) {
            for (int from = 0, to = 1; from < lines.size(); to++) {
                if (to == lines.size()
                        || Set.of("run", "query", "ordered")
                                .contains(lines.get(to).word())) {
                    Line statement = lines.get(from);
                    try {
                        check(
                                statement,
                                lines.subList(from + 1, to),
                                subject.database(),
                                setup,
                                name + ": " + statement.rest());
                    } catch (RuntimeException e) {
                        throw new AssertionError(name + ": " + statement.rest() + ": " + e, e);
                    }
                    from = to;
                }
            }
        }
    }

    private static void check(Line statement, List<Line> expectations, Database database, Setup setup, String name) {
        List<String> expected = new ArrayList<>();
        for (Line line : expectations) {
            switch (line.word()) {
                case "=" -> expected.add(canonical(Hypha.parseLiteral("[" + line.rest() + "]")));
                case "uses", "avoids" -> {
                    if (setup == Setup.DEFAULT) {
                        String plan = database.query("EXPLAIN " + statement.rest())
                                .plan()
                                .orElseThrow();
                        assertThat(plan.replaceAll("\\s+", " ").contains(line.rest()))
                                .as("%s %s %s%n%s", name, line.word(), line.rest(), plan)
                                .isEqualTo(line.word().equals("uses"));
                    }
                }
                case "fails" -> {
                    String[] parts = line.rest().split(" ", 2);
                    assertThatExceptionOfType(HyphaException.class)
                            .as(name)
                            .isThrownBy(() -> rows(database, statement.rest()))
                            .withMessageContaining(parts[1])
                            .satisfies(e -> assertThat(e.code()).as(name).endsWith("." + parts[0]));
                    return;
                }
                default -> throw new IllegalArgumentException("Unknown line: " + line);
            }
        }
        List<String> actual = rows(database, statement.rest());
        switch (statement.word()) {
            case "ordered" -> assertThat(actual).as(name).containsExactlyElementsOf(expected);
            case "query" -> assertThat(actual).as(name).containsExactlyInAnyOrderElementsOf(expected);
            default ->
                assertThat(expected)
                        .as("%s has rows, so it should be a query", name)
                        .isEmpty();
        }
    }

    private static List<String> rows(Database database, String query) {
        return database.query(query).stream()
                .map(row -> canonical(row.values()))
                .toList();
    }

    /** Text that tells 1 from 1.0, and does not depend on the order of a map's keys. */
    private static String canonical(Object value) {
        return switch (value) {
            case List<?> list ->
                list.stream().map(CorpusTest::canonical).toList().toString();
            case Map<?, ?> map ->
                map.entrySet().stream()
                        .map(e -> e.getKey() + ": " + canonical(e.getValue()))
                        .sorted()
                        .collect(Collectors.joining(", ", "{", "}"));
            case String text -> "'" + text + "'";
            case null, default -> Hypha.format(value);
        };
    }
}
