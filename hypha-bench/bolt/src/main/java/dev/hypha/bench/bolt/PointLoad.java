package dev.hypha.bench.bolt;

import dev.hypha.bench.Read;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Session;
import org.neo4j.driver.Value;

/** Clients that each run one random query of the point group after another, and read every value. */
final class PointLoad {
    private static final int CLIENTS = 64;
    private static final int DRAWS = 10_000;
    private static final int CHECKED = 100;
    private static final Duration WINDOW = Duration.ofSeconds(10);
    private static final int WARMING_WINDOWS = 11;

    /** The first windows have one client, since 64 would leave the JIT compilers no processor to work on. */
    private static final int LONE_WINDOWS = 8;

    private static final int TIMED_WINDOWS = 3;

    private final AtomicLong done = new AtomicLong();
    private final AtomicLong errors = new AtomicLong();
    private volatile boolean stopped;

    /** The arguments are the port, the scale, and a file for a line of figures and then some answers. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<Read> reads = Read.group("point", Double.parseDouble(arguments[1]), DRAWS);
        try (Driver driver = GraphDatabase.driver("bolt://localhost:" + arguments[0]);
                Session session = driver.session()) {
            List<String> lines = new ArrayList<>(List.of(new PointLoad().measure(driver, reads)));
            for (int i = 0; i < reads.size(); i += reads.size() / CHECKED) {
                lines.add(reads.get(i).answer(rows(session, reads.get(i))));
            }
            Files.write(Path.of(arguments[2]), lines);
        }
    }

    private static List<@Nullable Object[]> rows(Session session, Read read) {
        return session.run(read.text(), read.parameters())
                .<@Nullable Object[]>list(
                        row -> row.values().stream().map(Value::asObject).toArray());
    }

    private String measure(Driver driver, List<Read> reads) throws InterruptedException {
        double[] rates = new double[WARMING_WINDOWS + TIMED_WINDOWS];
        try (ExecutorService threads = Executors.newFixedThreadPool(CLIENTS)) {
            int clients = 0;
            for (int window = 0; window < rates.length; window++) {
                while (clients < (window < LONE_WINDOWS ? 1 : CLIENTS)) {
                    SplittableRandom random = new SplittableRandom(clients++);
                    threads.execute(() -> work(driver, reads, random));
                }
                long began = System.nanoTime();
                long before = done.get();
                Thread.sleep(WINDOW);
                rates[window] = (double) (done.get() - before) * 1e9 / (double) (System.nanoTime() - began);
                System.out.printf(Locale.ROOT, "Window %d: %.0f queries a second%n", window + 1, rates[window]);
            }
            stopped = true;
        }
        double[] timed = Arrays.stream(rates).skip(WARMING_WINDOWS).sorted().toArray();
        return String.format(
                Locale.ROOT,
                "%,.0f | %,.0f, %,.0f | %d",
                timed[TIMED_WINDOWS / 2],
                timed[0],
                timed[TIMED_WINDOWS - 1],
                errors.get());
    }

    private void work(Driver driver, List<Read> reads, SplittableRandom random) {
        try (Session session = driver.session()) {
            while (!stopped) {
                try {
                    rows(session, reads.get(random.nextInt(reads.size())));
                    done.incrementAndGet();
                } catch (RuntimeException e) {
                    if (errors.incrementAndGet() <= CLIENTS) {
                        System.out.println(e);
                    }
                }
            }
        }
    }
}
