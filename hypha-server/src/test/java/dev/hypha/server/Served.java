package dev.hypha.server;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.server.options.Password;
import dev.hypha.server.options.ServerOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;

/** A database with a server in front of it, on free ports of the loopback address. */
public final class Served implements AutoCloseable {
    public static final String PASSWORD = "correct horse";

    /** It runs until it is stopped, and needs no memory. */
    public static final String ENDLESS = "UNWIND range(1, 1000000000) AS a UNWIND range(1, 1000000) AS b"
            + " WITH a, b WHERE a + b < 0 RETURN count(*)";

    /** The driver reports each of its instances, and each failure that the tests provoke. */
    private static final Logger DRIVER_LOG = Logger.getLogger("org.neo4j");

    static {
        DRIVER_LOG.setLevel(Level.OFF);
    }

    public final Database database;
    public final Server server;
    private Driver driver;

    public Served() {
        this(_ -> {});
    }

    public Served(Consumer<ServerOptions> changes) {
        this(Hypha.inMemory(), changes);
    }

    public Served(Database database, Consumer<ServerOptions> changes) {
        ServerOptions options = new ServerOptions();
        options.boltPort = options.httpPort = 0;
        options.password = Password.of(PASSWORD);
        options.grace = Duration.ZERO;
        changes.accept(options);
        this.database = database;
        try {
            server = Server.start(database, options);
        } catch (IOException e) {
            database.close();
            throw new UncheckedIOException(e);
        }
    }

    public synchronized Driver driver() {
        if (driver == null) {
            driver = GraphDatabase.driver(server.boltUri(), AuthTokens.basic("neo4j", PASSWORD));
        }
        return driver;
    }

    /** Begins a transaction through the driver, in a session of its own. */
    public Transaction begin() {
        return driver().session().beginTransaction();
    }

    /** Runs a statement through the driver, as its own transaction. */
    public List<Record> run(String query) {
        try (Session session = driver().session()) {
            return session.run(query).list();
        }
    }

    /** The first value of a read, made without the server. */
    public Object value(String query) {
        return database.query(query).stream().toList().getFirst().get(0);
    }

    public void awaitTransactions(String condition, long count) {
        await(() -> value("SHOW TRANSACTIONS YIELD * WHERE " + condition + " RETURN count(*)")
                .equals(count));
    }

    public static void await(BooleanSupplier condition) {
        long began = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - began > Duration.ofSeconds(30).toNanos()) {
                throw new AssertionError("What the test waits for has not happened");
            }
            LockSupport.parkNanos(5_000_000);
        }
    }

    @Override
    public void close() {
        if (driver != null) {
            driver.close();
        }
        server.close();
        database.close();
    }
}
