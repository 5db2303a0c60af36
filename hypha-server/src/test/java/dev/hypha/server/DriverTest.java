package dev.hypha.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.hypha.Procedure;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.neo4j.driver.AccessMode;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.NotificationSeverity;
import org.neo4j.driver.Result;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import org.neo4j.driver.Transaction;
import org.neo4j.driver.exceptions.Neo4jException;
import org.neo4j.driver.summary.GqlNotification;
import org.neo4j.driver.summary.Plan;
import org.neo4j.driver.summary.QueryType;
import org.neo4j.driver.summary.ResultSummary;

/** Statements, results and summaries, as Neo4j's Java driver sees them. */
@Timeout(120)
class DriverTest {
    private final StringWriter slowLog = new StringWriter();
    private final Served served = new Served(options -> {
        options.slowQuery = Duration.ZERO;
        options.slowLog = new PrintWriter(slowLog);
    });
    private final Session session = served.driver().session();

    @AfterEach
    void stop() {
        session.close();
        served.close();
    }

    static String codeOf(Runnable work) {
        Neo4jException failure = catchThrowableOfType(Neo4jException.class, work::run);
        assertThat(failure).as("the failure").isNotNull();
        return failure.code();
    }

    @Test
    void aSummaryCountsChangesAndNamesTheKindOfStatement() {
        ResultSummary write = session.run("CREATE (:A {k: 1})-[:R]->(:B)").consume();
        assertThat(write.counters().nodesCreated()).isEqualTo(2);
        assertThat(write.counters().relationshipsCreated()).isEqualTo(1);
        assertThat(write.counters().propertiesSet()).isEqualTo(1);
        assertThat(write.counters().labelsAdded()).isEqualTo(2);
        assertThat(write.queryType()).isEqualTo(QueryType.WRITE_ONLY);
        assertThat(write.database().name()).isEqualTo("neo4j");
        assertThat(write.server().agent()).startsWith("Neo4j/5.26.0 (Hypha ");

        ResultSummary schema = session.run("CREATE INDEX FOR (a:A) ON (a.k)").consume();
        assertThat(schema.counters().indexesAdded()).isEqualTo(1);
        assertThat(schema.queryType()).isEqualTo(QueryType.SCHEMA_WRITE);
        assertThat(session.run("MATCH (a:A) SET a.k = 2 RETURN a").consume().queryType())
                .isEqualTo(QueryType.READ_WRITE);
        assertThat(session.run("MATCH (a:A) RETURN a").consume().counters().containsUpdates())
                .isFalse();
        assertThat(session.lastBookmarks()).hasSize(1);
    }

    @Test
    void aMisspelledLabelIsANotificationUnlessTheyAreOff() {
        session.run("CREATE (:Person)").consume();
        String query = "WITH 1 AS x\r\nMATCH (p:Persn) RETURN p";
        assertThat(session.run(query).consume().gqlStatusObjects())
                .filteredOn(GqlNotification.class::isInstance)
                .map(GqlNotification.class::cast)
                .singleElement()
                .satisfies(warning -> {
                    assertThat(warning.gqlStatus()).isEqualTo("01N50");
                    assertThat(warning.statusDescription()).contains("Did you mean `Person`?");
                    assertThat(warning.position().orElseThrow().offset()).isEqualTo(query.indexOf("Persn"));
                });
        try (Session quiet = served.driver()
                .session(SessionConfig.builder()
                        .withMinimumNotificationSeverity(NotificationSeverity.OFF)
                        .build())) {
            assertThat(quiet.run(query).consume().gqlStatusObjects())
                    .map(status -> status.gqlStatus())
                    .containsExactly("02000");
        }
    }

    @Test
    void plansAreTrees() {
        session.run("UNWIND range(1, 1500) AS i CREATE (:A {k: i})").consume();
        Plan plan = session.run("EXPLAIN MATCH (a:A) WHERE EXISTS { (a)-->({k: 1}) } DETACH DELETE a")
                .consume()
                .queryPlan()
                .orElseThrow();
        assertThat(plan.operatorType()).isEqualTo("ProduceResults");
        assertThat(operators(plan).map(Plan::operatorType)).contains("DetachDelete", "Expand");
        assertThat(served.value("MATCH (a:A) RETURN count(a)")).isEqualTo(1500L);

        ResultSummary profiled = session.run("PROFILE MATCH (a:A) RETURN a.k").consume();
        assertThat(profiled.queryProfile().orElseThrow().rows()).hasValue(1500);
    }

    private static Stream<Plan> operators(Plan plan) {
        return Stream.concat(Stream.of(plan), plan.children().stream().flatMap(DriverTest::operators));
    }

    @Test
    void rowsAreWorkedOutOnlyAsTheyArePulled() {
        AtomicLong made = new AtomicLong();
        served.database.register(Procedure.named("numbers")
                .output("n", "INTEGER")
                .implementedBy(_ -> () -> Stream.<List<?>>generate(() -> List.of(made.incrementAndGet()))
                        .iterator()));
        Result endless = session.run("CALL numbers()");
        for (long i = 1; i <= 2500; i++) {
            assertThat(endless.next().get("n").asLong()).isEqualTo(i);
        }
        endless.consume();
        assertThat(made.get()).isBetween(2500L, 10_000L);
        served.awaitTransactions("true", 0);
    }

    @Test
    void aTransactionReadsSeveralResultsAtOnce() {
        try (Transaction transaction = session.beginTransaction()) {
            Result up = transaction.run("UNWIND range(1, 3000) AS i RETURN i");
            Result down = transaction.run("UNWIND range(3000, 1, -1) AS i RETURN i");
            for (int i = 0; i < 3000; i++) {
                assertThat(up.next().get(0).asLong() + down.next().get(0).asLong())
                        .isEqualTo(3001);
            }
            assertThat(up.hasNext()).isFalse();
        }
    }

    @Test
    void aFailureHasItsCodeAndLeavesTheSessionUsable() {
        assertThat(codeOf(() -> session.run("RETRUN 1").consume())).isEqualTo("Neo.ClientError.Statement.SyntaxError");
        assertThat(codeOf(() -> session.run("UNWIND range(5000, 0, -1) AS i RETURN 1 / i")
                        .list()))
                .isEqualTo("Neo.ClientError.Statement.ArithmeticError");
        assertThat(session.run("RETURN 1").single().get(0).asLong()).isEqualTo(1);
    }

    @Test
    void batchesRunOnlyInAnImplicitTransaction() {
        String batches = "UNWIND [1, 2] AS i CALL (i) { CREATE (:A) } IN TRANSACTIONS";
        assertThatThrownBy(() -> session.executeWrite(work -> work.run(batches).consume()))
                .hasMessageContaining("in an implicit transaction")
                .hasFieldOrPropertyWithValue("code", "Neo.DatabaseError.Transaction.TransactionStartFailed");
        assertThat(session.run(batches).consume().counters().nodesCreated()).isEqualTo(2);
    }

    @Test
    void aSessionForReadingCannotWrite() {
        try (Session reader = served.driver()
                .session(SessionConfig.builder()
                        .withDefaultAccessMode(AccessMode.READ)
                        .build())) {
            assertThat(codeOf(() -> reader.run("CREATE ()").consume())).endsWith("AccessMode");
            assertThat(codeOf(() ->
                            reader.executeRead(work -> work.run("CREATE ()").consume())))
                    .endsWith("AccessMode");
        }
        assertThat(served.value("MATCH (n) RETURN count(n)")).isEqualTo(0L);
    }

    @Test
    void routingFindsTheOneDatabase() {
        try (Driver routed = GraphDatabase.driver(
                        "neo4j://" + served.server.boltUri().getAuthority(),
                        AuthTokens.basic("neo4j", Served.PASSWORD));
                Session other = routed.session(SessionConfig.forDatabase("movies"))) {
            routed.executableQuery("CREATE (:A {k: $k})")
                    .withParameters(Map.of("k", 7))
                    .execute();
            assertThat(routed.executableQuery("MATCH (a:A) RETURN a.k")
                            .execute()
                            .records())
                    .map(row -> row.get(0).asLong())
                    .containsExactly(7L);
            assertThat(routed.executableQuery("SHOW DEFAULT DATABASE").execute().records())
                    .map(row -> row.get("name").asString())
                    .containsExactly("neo4j");
            assertThat(codeOf(() -> other.run("RETURN 1").consume())).endsWith("DatabaseNotFound");
        }
    }

    @Test
    void theSlowLogHasOneLineForAStatementAndNoParameters() {
        session.run("RETURN $secret,\n\"two\"", Map.of("secret", "hunter2")).consume();
        codeOf(() -> session.run("RETURN 1 / 0").consume());
        assertThat(slowLog.toString().lines())
                .satisfiesExactly(
                        line -> assertThat(line)
                                .contains("\"rows\":1,\"status\":\"ok\"", "\"query\":\"RETURN $secret,\\n\\\"two\\\"\"")
                                .doesNotContain("hunter2"),
                        line -> assertThat(line).contains("ArithmeticError"));
    }
}
