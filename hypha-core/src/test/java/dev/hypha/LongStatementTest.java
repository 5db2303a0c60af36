package dev.hypha;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Statements that have very many clauses, or that outlast a checkpoint. */
class LongStatementTest {
    private static final int CLAUSES = 1000;

    @Test
    void aLaterBatchDoesNotMistakeANewNodeForOneThatAnEarlierBatchDeleted() {
        try (Database db = Hypha.inMemory()) {
            db.register(UserFunction.named("checkpoint").implementedBy(_ -> {
                db.checkpoint();
                return true;
            }));
            db.query("CREATE (:N {old: true})");
            db.query("""
                    MATCH (n:N) UNWIND ['delete', 'checkpoint', 'create', 'delete'] AS step
                    CALL (n, step) {
                      FOREACH (_ IN CASE step WHEN 'delete' THEN [1] END | DELETE n)
                      FOREACH (_ IN CASE step WHEN 'checkpoint' THEN [checkpoint()] END | CREATE (:Other))
                      FOREACH (_ IN CASE step WHEN 'create' THEN [1] END | CREATE (:N {old: false}))
                    } IN TRANSACTIONS OF 1 ROW""");
            assertThat(only(db, "MATCH (n:N) RETURN toString(n.old)")).isEqualTo("false");
            db.checkpoint();
            assertThat(only(db, "MATCH (n) RETURN count(n)")).isEqualTo(2L);
        }
    }

    @Test
    void variablesLastThroughThousandsOfClauses() {
        try (Database db = Hypha.inMemory()) {
            db.query("CREATE INDEX FOR (n:N) ON (n.id)");
            String ring = clauses(i -> "MERGE (n" + i + ")-[:NEXT]->(n" + (i + 1) % CLAUSES + ")");
            db.query("UNWIND [1, 2] AS twice " + clauses(i -> "MERGE (n" + i + ":N {id: " + i + "})") + ring);
            Result again = db.query(clauses(i -> "MATCH (n" + i + ":N {id: " + i + "})") + ring);
            assertThat(again.changes().isEmpty()).isTrue();
            assertThat(only(db, "MATCH (a)-->(b) WHERE b.id = (a.id + 1) % " + CLAUSES + " RETURN count(*)"))
                    .isEqualTo((long) CLAUSES);
        }
    }

    private static String clauses(IntFunction<String> clause) {
        return IntStream.range(0, CLAUSES).mapToObj(clause).collect(Collectors.joining(" ", "", " "));
    }

    private static Object only(Database db, String query) {
        return db.query(query).stream()
                .map(row -> row.get(0))
                .reduce((_, _) -> "several rows")
                .orElse("no row");
    }
}
