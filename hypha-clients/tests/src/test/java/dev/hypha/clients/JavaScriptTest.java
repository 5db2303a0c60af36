package dev.hypha.clients;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.server.Served;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Gives each of the tests in {@code src/test/js} an empty server. */
class JavaScriptTest {
    private static final Path SCRIPTS = Path.of("src/test/js");

    @BeforeAll
    static void install() throws Exception {
        Programs.run(SCRIPTS, Map.of(), 0, List.of("npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"driver.test.js", "console.test.js"})
    void passes(String script) throws Exception {
        try (Served served = new Served()) {
            Map<String, String> server = Map.of(
                    "HYPHA_BOLT", served.server.boltUri().toString(),
                    "HYPHA_HTTP", served.server.httpUri().toString(),
                    "HYPHA_PASSWORD", Served.PASSWORD);
            assertThat(Programs.run(SCRIPTS, server, 0, List.of("node", "--test-reporter=tap", script)))
                    .containsPattern("# pass [1-9]")
                    .contains("# fail 0");
        }
    }
}
