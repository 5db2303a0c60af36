package dev.hypha.bench.bolt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.SessionConfig;
import org.neo4j.driver.async.AsyncSession;

/**
 * Asks for ten million rows at once, and dawdles on the driver's own thread, so that the socket fills and nothing but
 * the server's care keeps the rows out of its heap.
 */
final class SlowReader {
    private static final long ROWS_AT_SCALE_1 = 10_000_000;
    private static final int ROWS_BETWEEN_PAUSES = 1_000_000;
    private static final Duration PAUSE = Duration.ofSeconds(3);

    private SlowReader() {}

    /** The arguments are the port, the scale, and the file for its figures. */
    public static void main(String[] arguments) throws IOException {
        long wanted = (long) (ROWS_AT_SCALE_1 * Double.parseDouble(arguments[1]));
        AtomicLong rows = new AtomicLong();
        long began = System.nanoTime();
        try (Driver driver = GraphDatabase.driver("bolt://localhost:" + arguments[0])) {
            driver.session(
                            AsyncSession.class,
                            SessionConfig.builder().withFetchSize(-1).build())
                    .runAsync(
                            "MATCH (f:Person)-[:KNOWS]-(:Person)<-[:WRITTEN_BY]-(m:Message) RETURN f.id, f.firstName, m.text LIMIT $rows",
                            Map.of("rows", wanted))
                    .thenCompose(cursor -> cursor.forEachAsync(_ -> {
                        if (rows.getAndIncrement() % ROWS_BETWEEN_PAUSES == 0) {
                            pause();
                        }
                    }))
                    .toCompletableFuture()
                    .join();
        }
        if (rows.get() != wanted) {
            throw new IOException("Only " + rows + " of " + wanted + " rows arrived");
        }
        Files.writeString(
                Path.of(arguments[2]),
                String.format(
                        Locale.ROOT,
                        "%,d rows reached a slow client in %.0f s, from a heap of 256 MB.%n",
                        wanted,
                        (double) (System.nanoTime() - began) / 1e9));
    }

    private static void pause() {
        long end = System.nanoTime() + PAUSE.toNanos();
        while (end - System.nanoTime() > 0) {
            LockSupport.parkNanos(end - System.nanoTime());
        }
    }
}
