package dev.hypha.server;

import static dev.hypha.server.DriverTest.codeOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.sql.SqlDatabase;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Result;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;
import org.neo4j.driver.TransactionConfig;

/** A graph in SQLite, through Neo4j's driver. */
@Timeout(120)
class SqlGraphTest {
    @TempDir
    Path directory;

    private SqlDatabase sql;
    private Served served;

    private void start(String journal, Duration idleLimit) {
        sql = SqlDatabase.open("jdbc:sqlite:" + directory.resolve("graph.db") + "?journal_mode=" + journal);
        served = new Served(sql.graphOnDemand(SqlDatabase.DEFAULT_GRAPH), options -> options.idleLimit = idleLimit);
        served.run("CREATE (:Counter {n: 0})");
    }

    @AfterEach
    void stop() {
        served.close();
        sql.close();
    }

    private Object counter() {
        return served.value("MATCH (c:Counter) RETURN c.n");
    }

    @Test
    void anIdleReaderThatLocksTheFileIsEndedLikeAWriter() {
        start("DELETE", Duration.ofSeconds(1));
        try (Transaction idle = served.begin()) {
            idle.run("MATCH (c:Counter) RETURN c.n").consume();
            served.run("MATCH (c:Counter) SET c.n = 1");
            assertThat(codeOf(idle::commit)).endsWith("TransactionTimedOut");
        }
        assertThat(counter()).isEqualTo(1L);
    }

    @Test
    void aWriteThatTheServerDidNotSeeMakesAReadStale() {
        start("WAL", Duration.ofMinutes(1));
        try (Transaction transaction = served.begin()) {
            transaction.run("MATCH (c:Counter) RETURN c.n").single();
            served.database.query("MATCH (c:Counter) SET c.n = 5").close();
            assertThat(codeOf(() ->
                            transaction.run("MATCH (c:Counter) SET c.n = 1").consume()))
                    .endsWith("Outdated");
        }
        assertThat(counter()).isEqualTo(5L);
    }

    @Test
    void aResultThatIsOpenDoesNotSeeLaterWrites() {
        start("WAL", Duration.ofMinutes(1));
        served.run("UNWIND range(1, 2500) AS i CREATE (:Item {i: i})");
        try (Transaction transaction = served.begin()) {
            Result items = transaction.run("MATCH (item:Item) RETURN item ORDER BY item.i");
            items.next();
            transaction.run("MATCH (item:Item) SET item.i = 0").consume();
            assertThat(items.list(row -> row.get(0).get("i").asLong()))
                    .hasSize(2499)
                    .startsWith(2L)
                    .endsWith(2500L);
            transaction.commit();
        }
        assertThat(served.value("MATCH (item:Item) RETURN sum(item.i)")).isEqualTo(0L);
    }

    @Test
    void aSchemaChangeThatRanOutOfTimeWhileItWaitedIsNotMade() throws Exception {
        start("WAL", Duration.ofMinutes(1));
        TransactionConfig brief =
                TransactionConfig.builder().withTimeout(Duration.ofMillis(500)).build();
        try (Transaction holder = served.begin();
                Session session = served.driver().session()) {
            holder.run("CREATE ()").consume();
            Future<String> code = CompletableFuture.supplyAsync(() -> codeOf(() ->
                    session.run("CREATE INDEX FOR (c:Counter) ON (c.n)", brief).consume()));
            served.awaitTransactions("status = 'Terminated'", 1);
            holder.rollback();
            assertThat(code.get()).endsWith("TransactionTimedOutClientConfiguration");
        }
        assertThat(served.run("SHOW INDEXES")).isEmpty();
    }
}
