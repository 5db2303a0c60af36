package dev.hypha.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.Settings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the examples of the README and the docs, each page in a directory of its own. A {@code text} block shows what
 * the page's commands print.
 */
@Timeout(300)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The examples are for bash")
class DocumentationTest {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\n(.*?)^```$");

    /** These build or measure Hypha, or need Spark or a running server, which hypha-bench and hypha-clients test. */
    private static final String OTHER_COMMANDS =
            "(?m)^(mvn|hypha-bench/|scripts/|spark-sql|curl|\\./hypha serve)(.*\\\\\\n)*.*";

    private static final String OTHER_JAVA = "(?m)^spark\\..*|(?s:try \\(Driver .*)";

    /** What each page's Cypher takes for granted. */
    private static final Map<String, String> GRAPHS = Map.of(
            "algorithms.md",
            "CREATE (:airport {id: '3'})-[:route {dist: 5}]->(:airport {id: '65'})",
            "search.md",
            read(ROOT.resolve("examples/search.cypher")));

    /** What the Java examples take for granted. */
    private static final String JAVA_PROGRAM = """
            import module java.base;
            import com.zaxxer.hikari.*;
            import dev.hypha.*;
            import dev.hypha.sql.*;
            import org.springframework.jdbc.core.*;

            Database db = Hypha.inMemory();
            SqlDatabase sql = SqlDatabase.open("jdbc:sqlite:given.db");
            Database graph = sql.graphOnDemand("given");
            String definition;

            void main() throws Exception {
              definition = Files.readString(Path.of("examples/shop/graph.sql"));
              graph.query("CREATE (:Person {name: 'Ada', age: 36})");
              EXAMPLES
              System.exit(0);
            }""";

    @TempDir
    Path directory;

    @BeforeEach
    void layOutACheckout() throws IOException {
        try (Stream<Path> examples = Files.walk(ROOT.resolve("examples"))) {
            for (Path file : examples.toList()) {
                Files.copy(file, directory.resolve(ROOT.relativize(file)));
            }
        }
        Path launcher = Files.writeString(
                directory.resolve("hypha"), "#!/bin/sh\nexec %s %s \"$@\"\n".formatted(Run.JAVA, Main.class.getName()));
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    private static Stream<Path> pages() {
        return Stream.concat(
                Stream.of(ROOT.resolve("README.md")),
                Stream.of(ROOT.resolve("docs").toFile().list((_, name) -> name.endsWith(".md")))
                        .sorted()
                        .map(ROOT.resolve("docs")::resolve));
    }

    private static List<String> blocks(Path page, String language) {
        return BLOCK.matcher(read(page))
                .results()
                .filter(block -> block.group(1).equals(language))
                .map(block -> block.group(2))
                .toList();
    }

    private static String commands(Path page) {
        return String.join("", blocks(page, "sh")).replaceAll(OTHER_COMMANDS, "");
    }

    static Stream<Path> pagesWithCommands() {
        return pages().filter(page -> !commands(page).isBlank());
    }

    /** Only a server has transactions to show, and hypha-server tests that. */
    static Stream<Path> pagesWithCypher() {
        return pages().filter(page ->
                !page.endsWith("server.md") && !blocks(page, "cypher").isEmpty());
    }

    private String bash(String script) throws IOException, InterruptedException {
        Process process = Run.start(new ProcessBuilder("bash", "-euo", "pipefail", "-c", script), directory);
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    @ParameterizedTest
    @MethodSource("pagesWithCommands")
    void theCommandsRun(Path page) throws Exception {
        // Where SQLite's own shell is not installed, Hypha's takes its place.
        String output = bash("command -v sqlite3 >/dev/null || sqlite3() { ./hypha sql \"jdbc:sqlite:$1\" -f -; }\n"
                + commands(page));
        blocks(page, "text").forEach(shown -> assertThat(output).contains(shown));
    }

    @ParameterizedTest
    @MethodSource("pagesWithCypher")
    void theCypherRuns(Path page) throws IOException {
        Files.writeString(directory.resolve("people.csv"), "id;name\n1;Ada\n");
        Map<String, Object> parameters = Map.of("name", "Ada", "q", Collections.nCopies(128, 0.5));
        try (Database db = Hypha.inMemory(Settings.defaults().withImportDirectory(directory))) {
            db.script(GRAPHS.getOrDefault(page.getFileName().toString(), ""), Map.of(), _ -> {});
            for (String block : blocks(page, "cypher")) {
                List<Long> counts = new ArrayList<>();
                db.script(
                        block, parameters, result -> counts.add(result.stream().count()));
                assertThat(counts).as(block).isNotEmpty();
            }
        }
    }

    @Test
    void theJavaRuns() throws Exception {
        String examples = pages().flatMap(page -> blocks(page, "java").stream())
                .map(block -> "{\n" + block.replaceAll(OTHER_JAVA, "") + "\n}\n")
                .collect(Collectors.joining())
                .replaceAll("jdbc:postgresql:[^\"]*", "jdbc:sqlite:app.db");
        Files.writeString(directory.resolve("Examples.java"), JAVA_PROGRAM.replace("EXAMPLES", examples));
        assertThat(bash(Run.JAVA + " Examples.java")).contains("Ada\n", "id: integer, the key");
    }

    @Test
    void theLinksLeadToFiles() {
        Pattern link = Pattern.compile("]\\((?!https?:)([^)#]+)[)#]");
        pages().forEach(page -> link.matcher(read(page))
                .results()
                .forEach(
                        found -> assertThat(page.resolveSibling(found.group(1))).exists()));
    }
}
