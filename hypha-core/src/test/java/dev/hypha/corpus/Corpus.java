package dev.hypha.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.HyphaException;
import dev.hypha.tck.Subject;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The text files in {@code corpus/}. Each line begins with a word, and an indented line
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
public final class Corpus {
    private Corpus() {}

    private record Line(String word, String rest) {}

    /** The lines from one {@code case} to the next. */
    public static final class Case {
        private final String name;
        private final List<Line> lines;

        private Case(String name, List<Line> lines) {
            this.name = name;
            this.lines = lines;
        }

        public String name() {
            return name;
        }

        /** Runs it and closes the subject. {@code checksPlans} says whether {@code uses} and {@code avoids} apply. */
        public void run(Subject subject, String setup, boolean checksPlans) {
            try (subject) {
                Corpus.run(lines, subject, checksPlans, name + " under " + setup);
            }
        }
    }

    /** All the cases. Another module's tests find the files in a jar. */
    public static List<Case> cases() throws IOException, URISyntaxException {
        Path classes = Path.of(
                Corpus.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        if (Files.isDirectory(classes)) {
            return cases(classes.resolve("corpus"));
        }
        try (FileSystem jar = FileSystems.newFileSystem(classes)) {
            return cases(jar.getPath("corpus"));
        }
    }

    private static List<Case> cases(Path directory) throws IOException {
        List<Case> cases = new ArrayList<>();
        try (Stream<Path> files = Files.list(directory)) {
            for (Path file : files.sorted().toList()) {
                List<Line> lines = read(file);
                for (int from = 0, to = 1; from < lines.size(); to++) {
                    if (to == lines.size() || lines.get(to).word().equals("case")) {
                        cases.add(new Case(
                                file.getFileName() + ": " + lines.get(from).rest(), lines.subList(from + 1, to)));
                        from = to;
                    }
                }
            }
        }
        return cases;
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

    private static void run(List<Line> lines, Subject subject, boolean checksPlans, String name) {
        for (int from = 0, to = 1; from < lines.size(); to++) {
            if (to == lines.size()
                    || Set.of("run", "query", "ordered").contains(lines.get(to).word())) {
                Line statement = lines.get(from);
                try {
                    check(
                            statement,
                            lines.subList(from + 1, to),
                            subject.database(),
                            checksPlans,
                            name + ": " + statement.rest());
                } catch (RuntimeException e) {
                    throw new AssertionError(name + ": " + statement.rest() + ": " + e, e);
                }
                from = to;
            }
        }
    }

    private static void check(
            Line statement, List<Line> expectations, Database database, boolean checksPlans, String name) {
        List<String> expected = new ArrayList<>();
        for (Line line : expectations) {
            switch (line.word()) {
                case "=" -> expected.add(canonical(Hypha.parseLiteral("[" + line.rest() + "]")));
                case "uses", "avoids" -> {
                    if (checksPlans) {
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
            case List<?> list -> list.stream().map(Corpus::canonical).toList().toString();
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
