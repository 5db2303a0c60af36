package dev.hypha.bench;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.Settings;
import dev.hypha.Transaction;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/** Reads, writes and deletes on a graph of steady size, and prints each minute what the process holds. Linux only. */
final class Soak {
    private static final long NODES = 200_000;
    private static final long BATCH = 50;
    private static final String CREATE = """
            UNWIND range($first, $first + $count - 1) AS id
            CREATE (n:Item {id: id, text: randomUUID(), score: 0})
            WITH n UNWIND [1, 7, 1001] AS back
            MATCH (m:Item {id: n.id - back})
            CREATE (n)-[:AFTER {back: back}]->(m)""";

    private final Database db;
    private final Path directory;
    private final AtomicLong next = new AtomicLong(NODES);
    private final LongAdder commits = new LongAdder();
    private final LongAdder reads = new LongAdder();
    private volatile boolean over;

    private Soak(Database db, Path directory) {
        this.db = db;
        this.directory = directory;
    }

    /** The arguments are a new directory and the minutes. */
    public static void main(String[] arguments) throws IOException, InterruptedException, ExecutionException {
        Path directory = Path.of(arguments[0]);
        try (Database db = Hypha.open(directory, Settings.defaults().withMemoryLimit(16 << 20))) {
            new Soak(db, directory).run(Integer.parseInt(arguments[1]));
        }
    }

    private void run(int minutes) throws IOException, InterruptedException, ExecutionException {
        db.query("CREATE CONSTRAINT FOR (n:Item) REQUIRE n.id IS UNIQUE");
        for (long first = 0; first < NODES; first += 1000) {
            long from = first;
            db.write(tx -> {
                create(tx, from, 1000);
            });
        }
        System.out.println("| Minute | Commits | Reads | Nodes | Heap (MB) | Open files | Disk (MB) |");
        System.out.println("|--:|--:|--:|--:|--:|--:|--:|");
        try (ExecutorService threads = Executors.newCachedThreadPool()) {
            List<Future<?>> loops = Stream.<Runnable>of(this::replace, this::update, this::read)
                    .<Future<?>>map(step -> threads.submit(() -> {
                        while (!over) {
                            step.run();
                        }
                    }))
                    .toList();
            try {
                for (int minute = 1; minute <= minutes; minute++) {
                    report(minute);
                }
            } finally {
                over = true;
            }
            for (Future<?> loop : loops) {
                loop.get();
            }
        }
        System.out.println("Problems: " + db.check());
    }

    private static void create(Transaction tx, long first, long count) {
        tx.query(CREATE, Map.of("first", first, "count", count));
    }

    private void replace() {
        long first = next.get();
        db.write(tx -> {
            create(tx, first, BATCH);
            tx.query("MATCH (n:Item) WHERE n.id < $end DETACH DELETE n", Map.of("end", first + BATCH - NODES));
        });
        next.addAndGet(BATCH);
        commits.increment();
    }

    private void update() {
        db.query("MATCH (n:Item {id: $id}) SET n.score = n.score + 1", anyId());
        commits.increment();
    }

    /** The last of these spills, and is left before its end. */
    private void read() {
        for (int i = 0; i < 2000; i++) {
            db.query("MATCH (:Item {id: $id})-[*1..2]-(m) RETURN m", anyId()).forEach(_ -> {});
        }
        db.query("MATCH (n:Item)-[r]->() RETURN r.back, sum(n.score)").forEach(_ -> {});
        db.query("MATCH (n:Item) RETURN n.text ORDER BY n.text").close();
        reads.add(2002);
    }

    private Map<String, Long> anyId() {
        return Map.of("id", next.get() - 1 - ThreadLocalRandom.current().nextLong(NODES));
    }

    /** Files and disk are the most of a look each second. The heap is the least that a collection left. */
    private void report(int minute) throws IOException, InterruptedException {
        long files = 0;
        long disk = 0;
        long heap = Long.MAX_VALUE;
        for (int second = 1; second <= 60; second++) {
            Thread.sleep(1000);
            files = Math.max(files, Objects.requireNonNull(new File("/proc/self/fd").list()).length);
            disk = Math.max(disk, diskBytes());
            if (second % 20 == 0) {
                System.gc();
                heap = Math.min(
                        heap,
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
            }
        }
        Object nodes = db.query("MATCH (n) RETURN count(n)").stream()
                .toList()
                .getFirst()
                .get(0);
        System.out.printf(
                Locale.ROOT,
                "| %d | %,d | %,d | %s | %d | %d | %d |%n",
                minute,
                commits.sumThenReset(),
                reads.sumThenReset(),
                nodes,
                heap >> 20,
                files,
                disk >> 20);
    }

    /** With the files that have been deleted but are still mapped. */
    private long diskBytes() throws IOException {
        long bytes = Arrays.stream(Objects.requireNonNull(directory.toFile().listFiles()))
                .mapToLong(File::length)
                .sum();
        for (String mapping : Files.readAllLines(Path.of("/proc/self/maps"))) {
            if (mapping.contains(directory.toString()) && mapping.endsWith("(deleted)")) {
                String[] range = mapping.split("[- ]", 3);
                bytes += Long.parseUnsignedLong(range[1], 16) - Long.parseUnsignedLong(range[0], 16);
            }
        }
        return bytes;
    }
}
