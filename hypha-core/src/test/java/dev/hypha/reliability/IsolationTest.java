package dev.hypha.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.HyphaException;
import dev.hypha.Result;
import dev.hypha.Settings;
import dev.hypha.Transaction;
import dev.hypha.core.bridge.Bridge;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Plays the scripts in {@code isolation.txt}, one for each anomaly. */
class IsolationTest {
    @TestFactory
    Stream<DynamicTest> preventsEachAnomaly() throws IOException {
        try (InputStream in = IsolationTest.class.getResourceAsStream("/isolation.txt")) {
            return Stream.of(new String(in.readAllBytes(), StandardCharsets.UTF_8).split("(?m)^== ", -1))
                    .skip(1)
                    .map(script ->
                            script.lines().filter(line -> !line.isBlank()).toList())
                    .map(lines -> dynamicTest(lines.getFirst(), () -> play(lines.subList(1, lines.size()))));
        }
    }

    private static void play(List<String> lines) {
        Map<String, Transaction> sessions = new HashMap<>();
        try (Database db = Hypha.inMemory(Settings.defaults().withWriterWait(Duration.ZERO))) {
            db.query("CREATE (:Item {id: 1, value: 10}), (:Item {id: 2, value: 20})");
            for (String line : lines) {
                String[] parts = line.split(": | => ", 2);
                String[] step = parts[1].split(" => ", -1);
                String outcome;
                try {
                    outcome = perform(db, sessions, parts[0], step[0]);
                } catch (HyphaException e) {
                    outcome = e.code().equals("Neo.TransientError.Transaction.LockAcquisitionTimeout")
                            ? "waits"
                            : e.getMessage();
                }
                assertThat(outcome).as(line).isEqualTo(step.length > 1 ? step[1] : "");
            }
        }
    }

    private static String perform(Database db, Map<String, Transaction> sessions, String session, String step) {
        switch (step) {
            case "write" -> sessions.put(session, db.begin());
            case "read" -> sessions.put(session, Bridge.get().beginReading(db));
            case "commit" -> sessions.remove(session).commit();
            case "rollback" -> sessions.remove(session).rollback();
            case "checkpoint" -> db.checkpoint();
            default -> {
                String query = step.equals("values") ? "MATCH (i:Item) RETURN i.value ORDER BY i.id" : step;
                Result result =
                        sessions.containsKey(session) ? sessions.get(session).query(query) : db.query(query);
                return result.stream().map(row -> String.valueOf(row.get(0))).collect(Collectors.joining(" "));
            }
        }
        return "";
    }
}
