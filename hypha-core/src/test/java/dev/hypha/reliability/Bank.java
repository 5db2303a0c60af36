package dev.hypha.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.Database;
import dev.hypha.Transaction;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Accounts whose balances always add up to nothing, with a relationship for each transfer. */
final class Bank {
    private static final int ACCOUNTS = 20;

    private Bank() {}

    static void open(Database db) {
        db.query("CREATE CONSTRAINT IF NOT EXISTS FOR (a:Account) REQUIRE a.id IS UNIQUE");
        db.query(
                "UNWIND range(0, $last) AS id MERGE (a:Account {id: id}) ON CREATE SET a.balance = 0",
                Map.of("last", ACCOUNTS - 1));
    }

    /** Reads the balances and writes them in separate statements, as a careless program would. */
    static void transfer(Database db, long id) {
        Random random = new Random(id);
        long from = random.nextInt(ACCOUNTS);
        long to = (from + 1 + random.nextInt(ACCOUNTS - 1)) % ACCOUNTS;
        long amount = 1L + random.nextInt(100);
        db.write(tx -> {
            adjust(tx, from, -amount);
            adjust(tx, to, amount);
            tx.query(
                    "MATCH (a:Account {id: $from}), (b:Account {id: $to}) CREATE (a)-[:PAID {id: $id, amount: $amount}]->(b)",
                    Map.of("from", from, "to", to, "id", id, "amount", amount));
        });
    }

    private static void adjust(Transaction tx, long account, long amount) {
        long balance = (Long) tx.query("MATCH (a:Account {id: $id}) RETURN a.balance", Map.of("id", account)).stream()
                .toList()
                .getFirst()
                .get(0);
        tx.query(
                "MATCH (a:Account {id: $id}) SET a.balance = $balance",
                Map.of("id", account, "balance", balance + amount));
    }

    /** Demands that each balance is what its transfers make it, and returns the transfers' ids. */
    static List<Object> audit(Database db) {
        return db.read(tx -> {
            assertThat(tx.query("""
                            MATCH (a:Account)
                            WHERE a.balance <> reduce(sum = 0, x IN [(a)<-[p]-() | p.amount] + [(a)-[p]->() | -p.amount] | sum + x)
                            RETURN a""").stream().toList()).isEmpty();
            return tx.query("MATCH ()-[p:PAID]->() RETURN p.id").stream()
                    .map(row -> row.get(0))
                    .toList();
        });
    }
}
