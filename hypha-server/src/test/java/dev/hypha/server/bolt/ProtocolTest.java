package dev.hypha.server.bolt;

import static dev.hypha.server.bolt.Wire.ALL;
import static dev.hypha.server.bolt.Wire.NONE;
import static dev.hypha.server.bolt.Wire.hex;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.server.Served;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What drivers do seldom or never: odd orders, bad bytes, and hanging up. */
@Timeout(120)
class ProtocolTest {
    private static final Served SERVED = new Served(options -> options.maxMessageBytes = 1 << 20);

    @AfterEach
    void othersGoOn() throws IOException {
        SERVED.awaitTransactions("true", 0);
        try (Wire other = new Wire(SERVED).logIn()) {
            other.query("MERGE (:Other)");
            other.expect("SUCCESS", "bookmark");
        }
    }

    @AfterAll
    static void stop() {
        SERVED.close();
    }

    @ParameterizedTest
    @CsvSource({
        "0x00080805, 0x0805",
        "0x00030505, 0x0405",
        "0x00020A05, 0x0805",
        "0x00020404, 0x0404",
        "0x0505, 0",
        "0x0304, 0",
        "0x01FF, 0"
    })
    void theNewestSharedVersionIsChosen(int proposal, int chosen) throws IOException {
        try (Wire wire = new Wire(SERVED)) {
            assertThat(wire.propose(proposal)).isEqualTo(chosen);
        }
    }

    @Test
    void aStrangerGetsNowhere() throws IOException {
        try (Wire http = new Wire(SERVED);
                Wire hasty = new Wire(SERVED);
                Wire halfway = new Wire(SERVED);
                Wire talkative = new Wire(SERVED)) {
            http.write("GET / HTTP/1.1\r\n".getBytes(StandardCharsets.US_ASCII));
            http.expect("CLOSED");
            hasty.propose(0x0404);
            hasty.send(Request.RESET);
            hasty.expect("Request.Invalid", "CLOSED");
            halfway.propose(0x0405);
            halfway.send(Request.HELLO, NONE);
            halfway.send(Request.RUN, "CREATE (:Stranger)", NONE, NONE);
            halfway.expect("SUCCESS", "Request.Invalid", "CLOSED");
            talkative.propose(0x0404);
            talkative.send(Request.HELLO, Map.of("user_agent", "x".repeat(66_000)));
            talkative.expect("CLOSED");
        }
        assertThat(SERVED.value("MATCH (s:Stranger) RETURN count(s)")).isEqualTo(0L);
    }

    @Test
    void pullAndDiscardTakeSoManyRows() throws IOException {
        try (Wire wire = new Wire(SERVED).logIn()) {
            wire.send(Request.RUN, "UNWIND range(1, 5) AS i RETURN i", NONE, NONE);
            wire.send(Request.PULL, Map.of("n", 1));
            wire.send(Request.DISCARD, Map.of("n", 2));
            wire.write(hex("0000 0000"));
            wire.send(Request.PULL, Map.of("n", 2));
            wire.expect("fields=[i]", "RECORD 9101", "has_more", "has_more", "RECORD 9104", "RECORD 9105", "bookmark");
        }
    }

    @Test
    void aMessageMayComeAByteAtATime() throws IOException {
        try (Wire wire = new Wire(SERVED).logIn()) {
            for (byte part : hex("0001 B0 0001 0F 0000")) {
                wire.write(new byte[] {part});
            }
            wire.expect("SUCCESS");
        }
    }

    @Test
    void anOldClientCountsLocalSeconds() throws IOException {
        try (Wire wire = new Wire(SERVED).logIn()) {
            wire.send(Request.RUN, "RETURN $t, $t.epochSeconds", Map.of("t", hex("B346 01 00 3C")), NONE);
            wire.send(Request.PULL, ALL);
            wire.expect("SUCCESS", "RECORD 92B34601003CC8C5", "SUCCESS");
        }
    }

    @Test
    void resetCancelsWhatRunsAndWhatWaits() throws IOException {
        try (Wire wire = new Wire(SERVED).logIn()) {
            wire.query(Served.ENDLESS);
            wire.query("CREATE (:Queued)");
            SERVED.awaitTransactions("currentQuery <> ''", 1);
            wire.send(Request.RESET);
            wire.query("MATCH (q:Queued) RETURN count(q)");
            wire.expect("Terminated", "IGNORED", "IGNORED", "IGNORED", "SUCCESS", "SUCCESS", "RECORD 9100", "SUCCESS");
        }
    }

    @Test
    void hangingUpRollsBackAndCancels() throws IOException {
        try (Wire idle = new Wire(SERVED).logIn();
                Wire busy = new Wire(SERVED).logIn();
                Wire deaf = new Wire(SERVED).logIn()) {
            idle.send(Request.BEGIN, NONE);
            idle.query("CREATE (:Dropped)");
            idle.expect("SUCCESS", "SUCCESS", "nodes-created=1");
            busy.query(Served.ENDLESS);
            deaf.query("UNWIND range(1, 1000000000) AS i RETURN i");
            SERVED.awaitTransactions("true", 3);
        }
        SERVED.awaitTransactions("true", 0);
        assertThat(SERVED.value("MATCH (d:Dropped) RETURN count(d)")).isEqualTo(0L);
    }

    @Test
    void aHangUpIsSeenBehindMoreRequestsThanTheServerReads() throws IOException {
        try (Wire wire = new Wire(SERVED).logIn()) {
            wire.query("CREATE () WITH 1 AS one " + Served.ENDLESS);
            SERVED.awaitTransactions("writing", 1);
            wire.query("RETURN '" + "x".repeat(270_000) + "'");
            wire.query("RETURN '" + "x".repeat(100_000) + "'");
        }
        SERVED.awaitTransactions("true", 0);
    }

    @Test
    void aWriterThatStopsReadingLosesItsTurn() throws IOException {
        try (Served served = new Served(options -> options.idleLimit = Duration.ofMillis(500));
                Wire deaf = new Wire(served).logIn()) {
            deaf.send(Request.BEGIN, NONE);
            deaf.query("CREATE ()");
            deaf.query("UNWIND range(1, 1000000000) AS i RETURN i, '" + "x".repeat(1000) + "'");
            deaf.expect("SUCCESS", "SUCCESS", "nodes-created=1");
            served.awaitTransactions("true", 0);
            assertThat(served.value("MATCH (n) RETURN count(n)")).isEqualTo(0L);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "01, must be a structure",
        "B099, no message",
        "B210 80 A0, no message",
        "B310 80 A0, ends inside",
        "B310 D27FFFFFFF, ends inside",
        "B310 D6FFFFFFFF, ends inside",
        "B310 82C328 A0 A0, not UTF-8",
        "B310 80 A10101 A0, key is not a string",
        "B310 C7 A0 A0, no value begins",
        "B310 80 A0 A0 00, more bytes",
        "B310 80 A18178 B14480 A0, wrong type"
    })
    void aMalformedMessageEndsTheConnection(String bytes, String reason) throws IOException {
        try (Wire wire = new Wire(SERVED).logIn()) {
            wire.write(Wire.chunked(hex(bytes)));
            wire.expect(reason, "CLOSED");
        }
    }

    @Test
    void aBadRequestFailsAloneUntilAReset() throws IOException {
        Map<byte[], String> requests = Map.of(
                Wire.message(Request.RUN, "RETURN 1", Map.of("p", hex("91".repeat(100_000) + "01")), NONE),
                        "nests more",
                Wire.message(Request.RUN, "x".repeat(2 << 20), NONE, NONE), "larger than the limit",
                Wire.message(Request.RUN, "RETURN 1", Map.of("p", hex("B369 00 00 8158")), NONE), "out of range",
                Wire.message(Request.RUN, "RETURN 1", Map.of("p", hex("B34E 01 90 A0")), NONE), "cannot be a parameter",
                Wire.message(Request.RUN, 1, NONE, NONE), "text of a statement",
                Wire.message(Request.BEGIN, Map.of("tx_timeout", "soon")), "must be an integer",
                Wire.message(Request.BEGIN, Map.of("imp_user", "ada")), "Forbidden",
                Wire.message(Request.PULL, ALL), "no state",
                Wire.message(Request.COMMIT), "no state");
        try (Wire wire = new Wire(SERVED).logIn()) {
            for (Map.Entry<byte[], String> request : requests.entrySet()) {
                wire.write(Wire.chunked(request.getKey()));
                wire.query("RETURN 1");
                wire.expect(request.getValue(), "IGNORED", "IGNORED");
                wire.send(Request.RESET);
                wire.expect("SUCCESS");
            }
        }
    }

    @Test
    void slowClientsAreCutOffAndQuietOnesAreNot() throws IOException {
        try (Served served = new Served(options -> options.requestLimit = Duration.ofSeconds(1));
                Wire quiet = new Wire(served).logIn();
                Wire halting = new Wire(served).logIn();
                Wire silent = new Wire(served)) {
            halting.write(hex("0010 B3"));
            halting.expect("CLOSED");
            silent.expect("CLOSED");
            quiet.query("RETURN 1");
            quiet.expect("SUCCESS", "RECORD");
        }
    }

    @Test
    void aConnectionBeyondTheLimitIsClosed() throws IOException {
        try (Served served = new Served(options -> options.maxConnections = 1);
                Wire first = new Wire(served).logIn();
                Wire second = new Wire(served)) {
            second.expect("CLOSED");
            first.query("RETURN 1");
            first.expect("SUCCESS", "RECORD");
        }
    }
}
