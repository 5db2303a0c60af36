package dev.hypha.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.Database;
import dev.hypha.Hypha;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code hypha serve} as a process of its own. */
@Timeout(120)
class ServeTest {
    private static final HttpClient CLIENT = HttpClient.newHttpClient();

    @TempDir
    Path directory;

    private static final class Running implements AutoCloseable {
        final Process process;
        final StringBuilder banner = new StringBuilder();

        Running(String database, Map<String, String> environment) throws IOException {
            List<String> command = new ArrayList<>(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-XX:TieredStopAtLevel=1",
                    "-cp",
                    System.getProperty("java.class.path"),
                    Main.class.getName()));
            command.addAll(List.of("serve", database, "--bolt-port=0", "--http-port=0"));
            ProcessBuilder builder = new ProcessBuilder(command);
            builder.environment().remove("HYPHA_PASSWORD");
            builder.environment().putAll(environment);
            process = builder.start();
            BufferedReader lines = process.errorReader();
            for (String line; banner.indexOf("Login") < 0 && (line = lines.readLine()) != null; ) {
                banner.append(line).append('\n');
            }
        }

        String post(String password, String path, String statement) throws Exception {
            String login = Base64.getEncoder().encodeToString(("neo4j:" + password).getBytes(StandardCharsets.UTF_8));
            return CLIENT.send(
                            HttpRequest.newBuilder(
                                            URI.create(find("Console +(\\S+)", banner) + "/db/neo4j/query/v2" + path))
                                    .header("Authorization", "Basic " + login)
                                    .header("Content-Type", "application/json")
                                    .POST(HttpRequest.BodyPublishers.ofString("{\"statement\": \"" + statement + "\"}"))
                                    .build(),
                            HttpResponse.BodyHandlers.ofString())
                    .body();
        }

        @Override
        public void close() {
            process.destroyForcibly().onExit().join();
        }
    }

    private static String find(String pattern, CharSequence text) {
        Matcher found = Pattern.compile(pattern).matcher(text);
        assertThat(found.find()).as("%s in %s", pattern, text).isTrue();
        return found.group(1);
    }

    @Test
    void theFirstStartShowsAPasswordAndSigtermLetsATransactionCommit() throws Exception {
        Path database = directory.resolve("db");
        String password;
        try (Running first = new Running(database.toString(), Map.of())) {
            password = find("The password is (\\w+)", first.banner);
            assertThat(first.post(password, "", "CREATE (:A)")).contains("bookmarks");
            first.process.toHandle().destroy();
            assertThat(first.process.waitFor()).isZero();
            assertThat(first.process.errorReader().lines()).containsExactly("Stopped");
        }
        assertThat(Files.readString(database.resolve("password-hash"))).doesNotContain(password);
        try (Running second = new Running(database.toString(), Map.of())) {
            assertThat(second.banner).doesNotContain("The password is");
            assertThat(second.post("wrong", "", "RETURN 1")).contains("Unauthorized");
            String id = find("\"id\":\"([^\"]+)", second.post(password, "/tx", "CREATE (:A)"));
            second.process.toHandle().destroy();
            while (!second.post(password, "", "RETURN 1").contains("The server is stopping")) {
                Thread.sleep(10);
            }
            assertThat(second.post(password, "/tx/" + id + "/commit", "")).contains("bookmarks");
            assertThat(second.process.waitFor()).isZero();
        }
        try (Database reopened = Hypha.open(database)) {
            assertThat(reopened.query("MATCH (a:A) RETURN a")).hasSize(2);
            assertThat(reopened.check()).isEmpty();
        }
    }

    @Test
    void anSqlDatabaseIsServedWithThePasswordFromTheEnvironment() throws Exception {
        try (Running server = new Running("jdbc:sqlite:" + directory.resolve("g.db"), Map.of("HYPHA_PASSWORD", "p"))) {
            server.post("p", "", "CREATE (:A {k: 1})");
            String id = find("\"id\":\"([^\"]+)", server.post("p", "/tx", "MATCH (a:A) RETURN a"));
            assertThat(server.post("p", "/tx/" + id + "/commit", "MATCH (a:A) SET a.k = 2"))
                    .contains("bookmarks");
            assertThat(server.post("p", "", "PROFILE MATCH (a:A) RETURN a.k, a.kk"))
                    .contains("\"values\":[[2,null]]", "\"operatorType\":\"Sql\"");
            assertThat(server.post("p", "", "SHOW TRANSACTIONS YIELD protocol")).contains("[[\"http\"]]");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--no-auth --listen=0.0.0.0, only on loopback",
        "--bolt-port=70000, 0 to 65535",
        "--allow-url=ftp://localhost/a, http or https",
        "--import-dir=missing, takes a directory",
        "--idle-limit=0, more than 0",
        "--no-auth --tls-cert=missing.pem, both a certificate and its key",
        "--no-auth --tls-cert=missing.pem --tls-key=missing.pem, no such file"
    })
    void badOptionsAreExplained(String options, String reason) {
        StringWriter err = new StringWriter();
        Terminal terminal =
                new Terminal(InputStream.nullInputStream(), new StringWriter(), new PrintWriter(err), false);
        assertThat(Main.run(terminal, ("serve :memory: " + options).split(" ", -1)))
                .isEqualTo(1);
        assertThat(err.toString()).contains(reason);
    }
}
