package dev.hypha.server;

import static dev.hypha.server.DriverTest.codeOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hypha.Hypha;
import dev.hypha.Settings;
import dev.hypha.server.options.ServerOptions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.neo4j.driver.Record;
import org.neo4j.driver.Result;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.exceptions.TransientException;

/** How transactions from Neo4j's driver meet each other, and how they end. */
@Timeout(120)
class TransactionsTest {
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private Served served;

    private void start(Consumer<ServerOptions> changes) {
        served = new Served(Hypha.inMemory(Settings.defaults().withWriterWait(Duration.ofSeconds(20))), changes);
        served.run("CREATE (:Counter {n: 0})");
    }

    @AfterEach
    void stop() {
        served.close();
        threads.close();
    }

    private Object counter() {
        return served.value("MATCH (c:Counter) RETURN c.n");
    }

    @Test
    void onlyACommitIsKept() {
        start(_ -> {});
        for (String ending : List.of("rollback", "failure", "commit")) {
            try (Transaction transaction = served.begin()) {
                transaction.run("MATCH (c:Counter) SET c.n = c.n + 1").consume();
                assertThat(counter()).isEqualTo(0L);
                switch (ending) {
                    case "rollback" -> transaction.rollback();
                    case "failure" ->
                        codeOf(() -> transaction.run("RETURN 1 / 0").consume());
                    default -> transaction.commit();
                }
            }
        }
        assertThat(counter()).isEqualTo(1L);
    }

    @Test
    void aTransactionThatHasOnlyReadHoldsUpNobodyAndKeepsItsSnapshot() {
        start(_ -> {});
        try (Transaction reader = served.begin()) {
            reader.run("MATCH (c:Counter) RETURN c.n").consume();
            served.run("MATCH (c:Counter) SET c.n = 5");
            assertThat(reader.run("MATCH (c:Counter) RETURN c.n")
                            .single()
                            .get(0)
                            .asLong())
                    .isZero();
            reader.commit();
        }
    }

    @Test
    void aWriteAfterReadsGoesOnIfTheyStillHold() {
        start(_ -> {});
        served.run("UNWIND range(1, 2500) AS i CREATE (:Item {i: i})");
        try (Transaction transaction = served.begin()) {
            transaction.run("MATCH (c:Counter) RETURN c").single();
            Result items = transaction.run("MATCH (item:Item) RETURN item.i ORDER BY item.i");
            items.next();
            served.run("CREATE (:Item {i: 9999})");
            transaction.run("MATCH (c:Counter) SET c.n = 1").consume();
            assertThat(items.list(row -> row.get(0).asLong())).hasSize(2500).endsWith(2500L, 9999L);
            transaction.commit();
        }
        assertThat(counter()).isEqualTo(1L);
    }

    @Test
    void aReadThatCannotBeRepeatedDoesNoHarmWhileNobodyElseWrites() {
        start(_ -> {});
        try (Transaction transaction = served.begin()) {
            transaction.run("RETURN randomUUID()").single();
            transaction.run("MATCH (c:Counter) SET c.n = 1").consume();
            transaction.commit();
        }
        assertThat(counter()).isEqualTo(1L);
    }

    @Test
    void aWriteAfterAStaleReadFailsAndItsRetryTakesTheTurnAtOnce() {
        start(_ -> {});
        for (String read : List.of("MATCH (c:Counter) RETURN c", "MATCH (f:Fresh) RETURN 1")) {
            try (Transaction transaction = served.begin()) {
                transaction.run(read).list();
                served.run(
                        "MATCH (c:Counter) SET c.n = c.n + 1 FOREACH (_ IN CASE c.n WHEN 2 THEN [1] END | CREATE (:Fresh))");
                assertThat(codeOf(() -> transaction.run("CREATE ()").consume()))
                        .isEqualTo("Neo.TransientError.Transaction.Outdated");
            }
            try (Transaction retry = served.begin()) {
                retry.run(read).list();
                served.awaitTransactions("writing", 1);
            }
        }
    }

    @Test
    void noUpdateIsLost() throws Exception {
        start(_ -> {});
        List<? extends Future<?>> clients = IntStream.range(0, 6)
                .mapToObj(_ -> threads.submit(() -> {
                    try (Session session = served.driver().session()) {
                        for (int i = 0; i < 20; i++) {
                            session.executeWriteWithoutResult(work -> {
                                long n = work.run("MATCH (c:Counter) RETURN c.n")
                                        .single()
                                        .get(0)
                                        .asLong();
                                work.run("MATCH (c:Counter) SET c.n = $n", Map.of("n", n + 1));
                            });
                        }
                    }
                }))
                .toList();
        for (Future<?> client : clients) {
            client.get();
        }
        assertThat(counter()).isEqualTo(120L);
    }

    @Test
    void anIdleWriterLosesItsTurnAndItsChanges() {
        start(options -> options.idleLimit = Duration.ofSeconds(1));
        try (Transaction idle = served.begin();
                Transaction reader = served.begin()) {
            reader.run("RETURN 1").consume();
            idle.run("MATCH (c:Counter) SET c.n = 100").consume();
            served.run("MATCH (c:Counter) SET c.n = c.n + 1");
            assertThat(codeOf(idle::commit)).isEqualTo("Neo.ClientError.Transaction.TransactionTimedOut");
            reader.commit();
        }
        assertThat(counter()).isEqualTo(1L);
    }

    @Test
    void theClientAndTheServerBothLimitTime() {
        start(_ -> {});
        TransactionConfig brief =
                TransactionConfig.builder().withTimeout(Duration.ofMillis(100)).build();
        try (Session session = served.driver().session()) {
            assertThat(codeOf(() -> session.run(Served.ENDLESS, brief).consume()))
                    .endsWith("TransactionTimedOutClientConfiguration");
        }
        try (Served limited = new Served(options -> options.transactionLimit = Duration.ofMillis(100));
                Session session = limited.driver().session()) {
            assertThat(codeOf(() -> session.run(Served.ENDLESS).consume())).endsWith("TransactionTimedOut");
        }
    }

    @Test
    void aRunningStatementIsListedAndTerminated() throws Exception {
        start(_ -> {});
        Future<String> code = threads.submit(() -> {
            try (Session session = served.driver().session()) {
                return codeOf(() -> session.run(
                                Served.ENDLESS,
                                TransactionConfig.builder()
                                        .withMetadata(Map.of("app", "test"))
                                        .build())
                        .consume());
            }
        });
        served.awaitTransactions("metaData.app = 'test' AND currentQuery STARTS WITH 'UNWIND'", 1);
        String id = served.run("SHOW TRANSACTIONS WHERE currentQuery STARTS WITH 'UNWIND'")
                .getFirst()
                .get("transactionId")
                .asString();
        assertThat(served.run("SHOW TRANSACTION '" + id + "' YIELD username, protocol"))
                .map(Record::asMap)
                .containsExactly(Map.of("username", "neo4j", "protocol", "bolt"));
        assertThat(served.run("TERMINATE TRANSACTIONS ['" + id + "'], 'other'"))
                .map(row -> row.get("message").asString())
                .containsExactly("Transaction terminated.", "Transaction not found.");
        assertThat(code.get()).isEqualTo("Neo.ClientError.Transaction.Terminated");
    }

    @Test
    void terminatingAnIdleWriterFreesTheTurn() {
        start(_ -> {});
        try (Transaction idle = served.begin()) {
            idle.run("MATCH (c:Counter) SET c.n = 100").consume();
            served.run("TERMINATE TRANSACTION '" + served.value("SHOW TRANSACTIONS YIELD transactionId") + "'");
            served.run("MATCH (c:Counter) SET c.n = c.n + 1");
            assertThat(codeOf(idle::commit)).endsWith("Terminated");
        }
        assertThat(counter()).isEqualTo(1L);
    }

    @Test
    void aWriterThatWaitsTooLongMayBeRetried() {
        served = new Served(Hypha.inMemory(Settings.defaults().withWriterWait(Duration.ofMillis(50))), _ -> {});
        try (Transaction holder = served.begin()) {
            holder.run("CREATE ()").consume();
            assertThat(codeOf(() -> served.run("CREATE ()")))
                    .isEqualTo("Neo.TransientError.Transaction.LockAcquisitionTimeout");
        }
    }

    @Test
    void stoppingLetsAnOpenTransactionCommitAndRefusesNewOnes() throws Exception {
        start(options -> options.grace = Duration.ofSeconds(60));
        try (Transaction open = served.begin()) {
            open.run("MATCH (c:Counter) SET c.n = 1").consume();
            served.run("RETURN 'leaves a connection in the pool'");
            Future<?> stopped = CompletableFuture.runAsync(served.server::close, threads);
            Served.await(() -> {
                try {
                    return served.run("RETURN 1").isEmpty();
                } catch (TransientException e) {
                    return e.code().endsWith("DatabaseUnavailable");
                }
            });
            open.commit();
            stopped.get();
        }
        assertThat(counter()).isEqualTo(1L);
    }

    @Test
    void theTransactionsClockStandsStillAcrossItsFirstWrite() {
        start(_ -> {});
        String clock = "RETURN datetime.transaction()";
        try (Transaction transaction = served.begin()) {
            Record before = transaction.run(clock).single();
            served.run("CREATE ()");
            assertThat(transaction.run("CREATE () " + clock).single()).isEqualTo(before);
        }
    }

    @Test
    void aFailureAfterTheCommitSaysSo() {
        start(_ -> {});
        assertThatThrownBy(() ->
                        served.run("MATCH (c:Counter) SET c.n = 1 RETURN reduce(a = [], i IN range(1, 100000) | [a])"))
                .hasMessageContaining("nests too deeply")
                .hasMessageContaining("had committed");
        assertThat(counter()).isEqualTo(1L);
    }

    @Test
    void readsWithHugeParametersAreNotKeptToBeRunAgain() {
        start(_ -> {});
        Map<String, Object> large = Map.of("texts", List.of("x".repeat(9 << 20)));
        try (Transaction kept = served.begin();
                Transaction forgetful = served.begin()) {
            for (Transaction reader : List.of(kept, forgetful, forgetful)) {
                reader.run("RETURN size($texts)", large).consume();
            }
            kept.run("MATCH (c:Counter) RETURN c.n").consume();
            served.run("CREATE ()");
            assertThat(codeOf(() -> forgetful.run("CREATE ()").consume())).endsWith("Outdated");
            kept.run("MATCH (c:Counter) SET c.n = 1").consume();
            kept.commit();
        }
        assertThat(counter()).isEqualTo(1L);
    }
}
