package dev.hypha.server.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hypha.server.Served;
import dev.hypha.server.options.ServerOptions;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class HttpTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient CLIENT = HttpClient.newHttpClient();
    private static final String QUERY = "/db/neo4j/query/v2";
    private static final String TYPED = "application/vnd.neo4j.query";

    private Served served = new Served();

    private record Answer(int status, String text) {
        JsonNode at(String pointer) throws IOException {
            return JSON.readTree(text).at(pointer);
        }
    }

    @AfterEach
    void stop() {
        served.close();
    }

    private void restart(Consumer<ServerOptions> changes) {
        served.close();
        served = new Served(changes);
    }

    private static String basic(String password) {
        return "Basic " + Base64.getEncoder().encodeToString(("neo4j:" + password).getBytes(StandardCharsets.UTF_8));
    }

    /** The headers, in pairs, replace the usual ones. */
    private Answer send(String method, String path, String body, String... headers) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        served.server.httpUri().resolve(path))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .header("Authorization", basic(Served.PASSWORD))
                .header("Content-Type", "application/json");
        for (int i = 0; i < headers.length; i += 2) {
            request.setHeader(headers[i], headers[i + 1]);
        }
        HttpResponse<String> response = CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
        return new Answer(response.statusCode(), response.body());
    }

    private Answer post(String path, String statement) throws Exception {
        return send("POST", path, JSON.writeValueAsString(Map.of("statement", statement)));
    }

    private Socket open(String text) throws IOException {
        Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), served.server.httpUri().getPort());
        socket.setSoTimeout(30_000);
        socket.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
        return socket;
    }

    /** All that the server says until it closes the connection. */
    private String raw(String text) throws IOException {
        try (Socket socket = open(text)) {
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    @Test
    void aStatementGivesPlainJson() throws Exception {
        Answer answer = send("POST", QUERY, """
                {"statement": "CREATE p = (a:A {k: $k})-[:R]->(a) RETURN p, date('2020-01-31') AS d, point({x: 1, y: 2}) AS at, 0 / 0.0 AS nan",
                 "parameters": {"k": [1, 9007199254740993]}, "includeCounters": true}""");
        String node = """
                {"elementId": "4:hypha:0", "labels": ["A"], "properties": {"k": [1, 9007199254740993]}}""";
        assertThat(answer.status).isEqualTo(202);
        assertThat(answer.at("/data")).isEqualTo(JSON.readTree("""
                {"fields": ["p", "d", "at", "nan"], "values": [[
                  [%s, {"elementId": "5:hypha:0", "startNodeElementId": "4:hypha:0", "endNodeElementId": "4:hypha:0",
                        "type": "R", "properties": {}}, %s],
                  "2020-01-31", "SRID=7203;POINT (1.0 2.0)", "NaN"]]}""".formatted(node, node)));
        assertThat(answer.at("/counters/nodesCreated").asInt()).isEqualTo(1);
        assertThat(answer.at("/bookmarks")).hasSize(1);
    }

    @Test
    void typedValuesComeBackAsTheyWent() throws Exception {
        String value = """
                {"$type": "List", "_value": [
                  {"$type": "Null", "_value": null}, {"$type": "Boolean", "_value": true},
                  {"$type": "Integer", "_value": "-9223372036854775808"}, {"$type": "Float", "_value": "-Infinity"},
                  {"$type": "Map", "_value": {"$type": {"$type": "String", "_value": "text"}}},
                  {"$type": "Date", "_value": "2015-03-26"}, {"$type": "Time", "_value": "12:50:35.556+01:00"},
                  {"$type": "LocalTime", "_value": "12:50:00"}, {"$type": "LocalDateTime", "_value": "2015-07-04T19:32:24"},
                  {"$type": "OffsetDateTime", "_value": "2024-01-01T21:40:32-01:00"},
                  {"$type": "ZonedDateTime", "_value": "2024-01-01T21:40:32+01:00[Europe/Berlin]"},
                  {"$type": "Duration", "_value": "P14DT16H12M"},
                  {"$type": "Point", "_value": "SRID=9157;POINT Z (1.5 2.0 -3.0)"}]}""";
        Answer answer = send(
                "POST",
                QUERY,
                "{\"statement\": \"CREATE (n:A {k: 1}) RETURN $v, n\", \"parameters\": {\"v\": " + value + "}}",
                "Content-Type",
                TYPED,
                "Accept",
                TYPED);
        assertThat(answer.at("/data/values/0/0")).isEqualTo(JSON.readTree(value));
        assertThat(answer.at("/data/values/0/1")).isEqualTo(JSON.readTree("""
                {"$type": "Node", "_value": {"_element_id": "4:hypha:0", "_labels": ["A"],
                 "_properties": {"k": {"$type": "Integer", "_value": "1"}}}}"""));
    }

    @Test
    void bytesAreIntegersInParametersAndInMetadata() throws Exception {
        Answer answer = send("POST", QUERY, """
                {"statement": "SHOW TRANSACTIONS YIELD metaData RETURN metaData.b, $b",
                 "parameters": {"b": {"$type": "Base64", "_value": "Af8="}},
                 "txMetadata": {"b": {"$type": "Base64", "_value": "Af8="}}}""", "Content-Type", TYPED);
        assertThat(answer.at("/data/values/0")).isEqualTo(JSON.readTree("[[1, -1], [1, -1]]"));
    }

    @Test
    void plansWarningsAndErrorsAreDescribed() throws Exception {
        assertThat(post(QUERY, "EXPLAIN MATCH (n:Nobody) RETURN n")
                        .at("/queryPlan/children/0/operatorType")
                        .asText())
                .isNotEmpty();
        assertThat(post(QUERY, "PROFILE UNWIND [1, 2] AS i RETURN i")
                        .at("/profiledQueryPlan/records")
                        .asInt())
                .isEqualTo(2);
        assertThat(post(QUERY, "MATCH (n:Nobody) RETURN n")
                        .at("/notifications/0/position/column")
                        .asInt())
                .isEqualTo(10);
        Answer failed = post(QUERY, "RETURN\n  x");
        assertThat(failed.status).isEqualTo(400);
        assertThat(failed.at("/errors/0/code").asText()).isEqualTo("Neo.ClientError.Statement.SyntaxError");
        assertThat(failed.at("/errors/0/position")).isEqualTo(JSON.readTree("{\"line\": 2, \"column\": 3}"));
    }

    @Test
    void aLongResultStreamsAndIsStillJsonIfItFailsOrIsCut() throws Exception {
        assertThat(post(QUERY, "UNWIND range(1, 30000) AS i RETURN i").at("/data/values"))
                .hasSize(30_000);
        Answer failed = post(QUERY, "UNWIND range(30000, 0, -1) AS i RETURN i, 1 / i");
        assertThat(failed.at("/data/values/0/0").asInt()).isEqualTo(30_000);
        assertThat(failed.at("/errors/0/code").asText()).endsWith("ArithmeticError");
        for (int rows : List.of(3, 2_000_000_000)) {
            Answer cut = send(
                    "POST", QUERY, "{\"statement\": \"UNWIND range(1, " + rows + ") AS i RETURN i\", \"maxRows\": 3}");
            assertThat(cut.at("/data/values")).hasSize(3);
            assertThat(cut.at("/truncated").asBoolean()).isEqualTo(rows > 3);
        }
    }

    @Test
    void aTransactionLastsFromOneRequestToTheNext() throws Exception {
        for (String ending : List.of("rollback", "failure", "commit")) {
            String path = QUERY + "/tx/"
                    + post(QUERY + "/tx", "CREATE (:A)").at("/transaction/id").asText();
            assertThat(post(path, "MATCH (a:A) RETURN count(a)")
                            .at("/data/values/0/0")
                            .asInt())
                    .isEqualTo(1);
            assertThat(send("POST", path, "").at("/transaction/expires").asText())
                    .endsWith("Z");
            assertThat(served.value("MATCH (a:A) RETURN count(a)")).isEqualTo(0L);
            Answer last = switch (ending) {
                case "rollback" -> send("DELETE", path, "");
                case "failure" -> post(path, "RETURN 1 / 0");
                default -> post(path + "/commit", "CREATE (:A)");
            };
            assertThat(last.at("/transaction").isMissingNode()).isTrue();
            assertThat(post(path, "RETURN 1").status).isEqualTo(404);
        }
        assertThat(served.value("MATCH (a:A) RETURN count(a)")).isEqualTo(2L);
    }

    @Test
    void aForgottenTransactionIsRolledBack() throws Exception {
        restart(options -> options.idleLimit = Duration.ofMillis(500));
        String path = QUERY + "/tx/"
                + post(QUERY + "/tx", "CREATE (:A)").at("/transaction/id").asText();
        served.awaitTransactions("true", 0);
        post(QUERY + "/tx", "RETURN 'another'");
        Answer late = post(path + "/commit", "");
        assertThat(late.status).isEqualTo(404);
        assertThat(late.at("/errors/0/code").asText()).isEqualTo("Neo.ClientError.Transaction.TransactionTimedOut");
        assertThat(late.text).contains("was idle");
        assertThat(served.value("MATCH (a:A) RETURN count(a)")).isEqualTo(0L);
    }

    @Test
    void aResultThatWasCutMustStillHaveMoreRowsAtTheFirstWrite() throws Exception {
        post(QUERY, "UNWIND [1, 2] AS i CREATE (:Item {i: i})");
        Answer cut = send(
                "POST", QUERY + "/tx", "{\"statement\": \"MATCH (n:Item) RETURN n.i ORDER BY n.i\", \"maxRows\": 1}");
        assertThat(cut.at("/truncated").asBoolean()).isTrue();
        post(QUERY, "MATCH (n:Item {i: 2}) DELETE n");
        Answer write = post(QUERY + "/tx/" + cut.at("/transaction/id").asText(), "MATCH (n:Item {i: 1}) DELETE n");
        assertThat(write.at("/errors/0/code").asText()).isEqualTo("Neo.TransientError.Transaction.Outdated");
    }

    @Test
    void whileItStopsNewConnectionsCanCommitAndSeeThatItIsUnhealthy() throws Exception {
        restart(options -> options.grace = Duration.ofSeconds(30));
        String id = post(QUERY + "/tx", "CREATE (:A)").at("/transaction/id").asText();
        Thread stopping = Thread.ofPlatform().start(served.server::close);
        String headers = " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nAuthorization: " + basic(Served.PASSWORD)
                + "\r\n\r\n";
        String health;
        do {
            health = raw("GET /health" + headers);
        } while (health.startsWith("HTTP/1.1 200"));
        assertThat(health).startsWith("HTTP/1.1 503");
        assertThat(raw("POST " + QUERY + "/tx/" + id + "/commit" + headers)).startsWith("HTTP/1.1 202");
        stopping.join();
        assertThat(served.value("MATCH (a:A) RETURN count(a)")).isEqualTo(1L);
    }

    @Test
    void onlyAKnownClientsLargeRequestTakesRoom() throws Exception {
        String body = "{\"statement\": \"RETURN 1\"" + " ".repeat(1 << 20);
        String request = "POST " + QUERY + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nAuthorization: %s\r\n"
                + "Content-Type: application/json\r\nContent-Length: " + (body.length() + 1) + "\r\n\r\n" + body;
        try (Socket stranger = open(request.formatted(basic("wrong")))) {
            Served.await(() -> metric("hypha_logins_failed_total") == 1 && metric("hypha_request_bytes") == 0);
            assertThat(finish(stranger)).startsWith("HTTP/1.1 401");
        }
        try (Socket known = open(request.formatted(basic(Served.PASSWORD)))) {
            Served.await(() -> metric("hypha_request_bytes") >= body.length());
            assertThat(finish(known)).startsWith("HTTP/1.1 202");
        }
        Served.await(() -> metric("hypha_request_bytes") == 0);
    }

    private static String finish(Socket request) throws IOException {
        request.getOutputStream().write('}');
        return new String(request.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    private long metric(String name) {
        try {
            return Long.parseLong(send("GET", "/metrics", "")
                    .text
                    .split("\n" + name + " ", 2)[1]
                    .split("\n", 2)[0]);
        } catch (Exception e) {
            throw new AssertionError(e);
        }
    }

    @Test
    void hangingUpCancelsTheStatement() throws Exception {
        String body = JSON.writeValueAsString(Map.of("statement", Served.ENDLESS));
        try (Socket _ = open(
                "POST %s HTTP/1.1\r\nHost: localhost\r\nAuthorization: %s\r\nContent-Type: application/json\r\nContent-Length: %d\r\n\r\n%s"
                        .formatted(QUERY, basic(Served.PASSWORD), body.length(), body))) {
            served.awaitTransactions("protocol = 'http'", 1);
        }
        served.awaitTransactions("true", 0);
    }

    @Test
    void badRequestsAreExplained() throws Exception {
        restart(options -> options.maxMessageBytes = 1 << 20);
        Map<String, String> bodies = Map.of(
                "{",
                "cannot be read as JSON",
                "[]",
                "Expected a map",
                "{}",
                "needs a `statement`",
                "{} {}",
                "more than one",
                "{\"statement\": 1}",
                "must be a string",
                "{\"statement\": \"RETURN 1\", \"parameters\": []}",
                "Expected a map in `parameters`",
                "{\"statement\": \"CREATE ()\", \"accessMode\": \"READ\"}",
                "AccessMode",
                "{\"parameters\": {\"n\": 99999999999999999999}}",
                "out of range",
                "[".repeat(100_000),
                "nesting depth");
        for (Map.Entry<String, String> body : bodies.entrySet()) {
            Answer answer = send("POST", QUERY, body.getKey());
            assertThat(answer.text).contains(body.getValue());
            assertThat(answer.status).isEqualTo(400);
        }
        assertThat(send("POST", QUERY, " ".repeat(2 << 20)).status).isEqualTo(413);
        assertThat(send("POST", QUERY, "{}", "Content-Type", "text/plain").status)
                .isEqualTo(415);
        assertThat(send("GET", QUERY, "").status).isEqualTo(405);
        assertThat(post("/db/other/query/v2", "RETURN 1").status).isEqualTo(404);
        assertThat(send("GET", "/%2e%2e/Router.class", "").status).isEqualTo(404);
        assertThat(raw("nonsense\r\n\r\n")).startsWith("HTTP/1.1 400");
        served.awaitTransactions("true", 0);
    }

    @Test
    void theConsoleAndItsLibraryComeFromTheJar() throws Exception {
        assertThat(send("GET", "/", "").text).contains("<script src=\"cytoscape.min.js\"");
        assertThat(send("GET", "/cytoscape.min.js", "").text).contains("The Cytoscape Consortium");
    }

    @Test
    void aSlowRequestIsCutOff() throws Exception {
        restart(options -> options.requestLimit = Duration.ofMillis(200));
        assertThat(raw("GET /health HTTP/1.1\r\nHost: loc")).doesNotContain("200 OK");
    }

    @Test
    void otherSitesAreRefused() throws Exception {
        restart(options -> options.hostNames = List.of("Graph.test"));
        String health = "GET /health HTTP/1.1\r\nConnection: close\r\nHost: %s\r\n\r\n";
        for (String host : List.of("localhost", "127.0.0.1:1", "[::1]:7474", "graph.test")) {
            assertThat(raw(health.formatted(host))).startsWith("HTTP/1.1 200").endsWith("{\"status\":\"ok\"}");
        }
        for (String host : List.of("other.test", "localhost.other.test", "", "localhost\r\nOrigin: null")) {
            assertThat(raw(health.formatted(host))).startsWith("HTTP/1.1 403");
        }
        String body = "{\"statement\": \"CREATE ()\"}";
        assertThat(send("POST", QUERY, body, "Origin", "http://localhost:1").status)
                .isEqualTo(403);
        assertThat(send("POST", QUERY, body, "Origin", served.server.httpUri().toString()).status)
                .isEqualTo(202);
        assertThat(served.value("MATCH (n) RETURN count(n)")).isEqualTo(1L);
    }

    @Test
    void guessingMakesAnAddressWaitButRepeatingAMistakeDoesNot() throws Exception {
        assertThat(send("GET", "/metrics", "", "Authorization", "Basic !").status)
                .isEqualTo(401);
        for (int i = 0; i < 5; i++) {
            assertThat(send("GET", "/metrics", "", "Authorization", basic("stale")).status)
                    .isEqualTo(401);
        }
        assertThat(post(QUERY, "RETURN 1").status).isEqualTo(202);
        int guesses = 0;
        while (guesses < 20 && send("POST", QUERY, "", "Authorization", basic("guess" + guesses)).status == 401) {
            guesses++;
        }
        assertThat(guesses).isBetween(2, 6);
        Answer answer = post(QUERY, "RETURN 1");
        for (; answer.status == 429; answer = post(QUERY, "RETURN 1")) {
            assertThat(answer.text).contains("AuthenticationRateLimit");
            Thread.sleep(100);
        }
        assertThat(answer.status).isEqualTo(202);
    }

    @Test
    void metricsCountWhatHappened() throws Exception {
        post(QUERY, "UNWIND [1, 2, 3] AS i RETURN i");
        post(QUERY, "RETURN x");
        assertThat(send("GET", "/metrics", "").text.lines())
                .contains(
                        "hypha_rows_total 3",
                        "hypha_transactions 0",
                        "hypha_connections{protocol=\"bolt\"} 0",
                        "hypha_transactions_ended_total{outcome=\"commit\"} 1",
                        "hypha_queries_failed_total{code=\"Neo.ClientError.Statement.SyntaxError\"} 1",
                        "hypha_query_seconds_bucket{le=\"+Inf\"} 2");
        assertThat(send("GET", "/", "", "Accept", "application/json")
                        .at("/bolt_direct")
                        .asText())
                .isEqualTo(served.server.boltUri().toString());
    }
}
