package dev.hypha.server.bolt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hypha.server.Served;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Session;
import org.neo4j.driver.Value;
import org.neo4j.driver.Values;
import org.neo4j.driver.types.Path;

/** Neo4j's driver, held to each version of Bolt by a relay that replaces its proposals. */
@Timeout(120)
class VersionsTest {
    private static final Served SERVED = new Served();

    private static final List<Value> VALUES = Stream.concat(
                    LongStream.of(0, 16, 127, 128, 32_767, 32_768, Integer.MAX_VALUE, 1L << 31, Long.MAX_VALUE)
                            .flatMap(number -> LongStream.of(number, -number, -number - 1))
                            .boxed(),
                    Arrays.stream(new Object[] {
                        null,
                        true,
                        false,
                        -1.5,
                        Double.NaN,
                        "",
                        "sixteen letters!",
                        "é😀\uFFFD".repeat(40),
                        "long".repeat(50_000),
                        LongStream.range(0, 70_000).boxed().toList(),
                        LongStream.range(0, 300).boxed().collect(Collectors.toMap(String::valueOf, List::of)),
                        LocalDate.of(1901, 2, 3),
                        LocalTime.of(23, 59, 59, 1),
                        OffsetTime.parse("01:02:03-09:30"),
                        LocalDateTime.parse("1969-12-31T23:59:59.5"),
                        ZonedDateTime.parse("2020-01-01T00:00+05:45"),
                        ZonedDateTime.parse("2021-10-31T02:30+01:00[Europe/Berlin]"),
                        Values.isoDuration(14, -3, 59, 7),
                        Values.point(7203, 1, 2),
                        Values.point(4979, 12.5, 55.5, 3)
                    }))
            .map(Values::value)
            .toList();

    @AfterAll
    static void stop() {
        SERVED.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"4.4", "5.0", "5.1", "5.2", "5.3", "5.4", "5.6", "5.7", "5.8"})
    void valuesFailuresAndWarningsArrive(String version) throws IOException {
        try (ServerSocket relay = relay((version.charAt(2) - '0') << 8 | (version.charAt(0) - '0'));
                Driver driver = GraphDatabase.driver(
                        "neo4j://localhost:" + relay.getLocalPort(), AuthTokens.basic("neo4j", Served.PASSWORD));
                Session session = driver.session()) {
            assertThat(session.run("RETURN 1").consume().server().protocolVersion())
                    .isEqualTo(version);
            assertThat(session.run("UNWIND $all AS x RETURN x", Map.of("all", VALUES))
                            .list(row -> row.get(0)))
                    .isEqualTo(VALUES);
            assertThat(session.run("RETURN $bytes", Map.of("bytes", new byte[] {1, -2}))
                            .single()
                            .get(0)
                            .asList())
                    .containsExactly(1L, -2L);

            Path path =
                    session.executeWrite(work -> work.run("CREATE p = (a:A {k: 1})-[:R {w: 2}]->(b)<-[:S]-(a) RETURN p")
                            .single()
                            .get(0)
                            .asPath());
            assertThat(path.start()).isEqualTo(path.end());
            assertThat(path.start().asMap()).isEqualTo(Map.of("k", 1L));
            assertThat(path.relationships())
                    .allMatch(link ->
                            link.startNodeElementId().equals(path.start().elementId()))
                    .map(link -> link.type() + link.asMap())
                    .containsExactly("R{w=2}", "S{}");

            assertThatThrownBy(() -> session.run("RETURN x").consume())
                    .hasFieldOrPropertyWithValue("code", "Neo.ClientError.Statement.SyntaxError")
                    .hasMessageContaining("line 1, column 8");
            assertThat(session.run("MATCH (n:Missing) RETURN n").consume().gqlStatusObjects())
                    .anyMatch(status -> status.statusDescription().contains("no label Missing"));
        }
    }

    private static ServerSocket relay(int proposal) throws IOException {
        ServerSocket relay = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
        Thread.startVirtualThread(() -> {
            try {
                while (true) {
                    Socket client = relay.accept();
                    Socket server = new Socket(
                            InetAddress.getLoopbackAddress(),
                            SERVED.server.boltUri().getPort());
                    DataOutputStream out = new DataOutputStream(server.getOutputStream());
                    out.write(client.getInputStream().readNBytes(20), 0, 4);
                    out.writeInt(proposal);
                    out.write(new byte[12]);
                    copy(client, server);
                    copy(server, client);
                }
            } catch (IOException _) {
                // The test has closed the relay.
            }
        });
        return relay;
    }

    private static void copy(Socket from, Socket to) {
        Thread.startVirtualThread(() -> {
            try (to) {
                to.setTcpNoDelay(true);
                from.getInputStream().transferTo(to.getOutputStream());
            } catch (IOException _) {
                // The other direction has ended.
            }
        });
    }
}
