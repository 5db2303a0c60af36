package dev.hypha.bench;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The JVM in which one engine does one job. Its arguments are {@code load|start|query ENGINE DIRECTORY DATABASE SCALE
 * SECONDS LAUNCHED [QUERY_NUMBER]...}, and it leaves its figures in {@link Results}.
 */
final class Worker {
    /** How long an engine gets to stop a query by itself before its JVM is ended. */
    private static final Duration GRACE = Duration.ofSeconds(2);

    private static final String PRIMER =
            "MATCH (c:City)-[:PART_OF]->(k:Country) WHERE c.id > 0 RETURN k.name AS name, count(*) AS n ORDER BY n, name LIMIT 3";

    private final EngineKind kind;
    private final Path directory;
    private final Path database;
    private final double scale;
    private final Duration timeLimit;
    private final Results results;
    private volatile @Nullable Query running;
    private volatile long executionStart;

    private Worker(String[] arguments) {
        kind = EngineKind.valueOf(arguments[1]);
        directory = Path.of(arguments[2]);
        database = Path.of(arguments[3]);
        scale = Double.parseDouble(arguments[4]);
        timeLimit = Duration.ofSeconds(Long.parseLong(arguments[5]));
        results = new Results(directory, kind);
    }

    static void main(String[] arguments) throws Exception {
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            System.err.print(thread.getName() + ": ");
            failure.printStackTrace(System.err);
            Runtime.getRuntime().halt(1);
        });
        Worker worker = new Worker(arguments);
        switch (arguments[0]) {
            case "load" -> worker.load();
            case "start" -> worker.start(Long.parseLong(arguments[6]));
            default ->
                worker.query(
                        Arrays.stream(arguments).skip(7).map(Integer::valueOf).toList());
        }
        System.exit(0);
    }

    private void load() throws Exception {
        List<DataFile> files = DataFile.withSite(directory);
        long start = System.nanoTime();
        kind.create().load(files, database);
        results.putFigure(Results.LOAD, (System.nanoTime() - start) / 1e6);
    }

    private void start(long launched) throws Exception {
        try (Engine.Session session = kind.create().open(database, timeLimit)) {
            List<@Nullable Object[]> rows = new ArrayList<>();
            session.prepare("MATCH (p:Person {id: $person}) RETURN p.firstName", false)
                    .execute(Map.of("person", SocialGraph.key(1)), rows::add);
            long elapsed = System.currentTimeMillis() - launched;
            if (rows.size() != 1) {
                throw new IllegalStateException("The lookup found " + rows.size() + " people");
            }
            results.putFigure(Results.START, (double) elapsed);
        }
    }

    private void query(List<Integer> numbers) throws Exception {
        List<Query> workload = Query.all();
        Thread.ofPlatform().name("watchdog").daemon().start(this::watch);
        try (Engine.Session session = kind.create().open(database, timeLimit)) {
            session.optimise();
            // An engine's first query loads its compiler, which must not count against whichever query comes first.
            session.prepare(PRIMER, false).execute(Map.of(), _ -> {});
            for (int number : numbers) {
                Query query = workload.get(number);
                beat();
                running = query;
                Outcome outcome = attempt(session, query);
                running = null;
                results.putOutcome(query, outcome);
            }
        }
    }

    private Outcome attempt(Engine.Session session, Query query) {
        try {
            String setup = query.setup(kind);
            if (setup != null) {
                session.prepare(setup, true).execute(Map.of(), _ -> {});
            }
            return new Trial(session, query.text(kind), query, scale, this::beat).run();
        } catch (RuntimeException | OutOfMemoryError e) {
            e.printStackTrace(System.err);
            return Outcome.failure(
                    isLate(Duration.ZERO)
                            ? Outcome.TIMEOUT
                            : e.toString().lines().findFirst().orElse(""));
        }
    }

    private void beat() {
        executionStart = System.nanoTime();
    }

    private boolean isLate(Duration grace) {
        return System.nanoTime() - executionStart > timeLimit.plus(grace).toNanos();
    }

    private void watch() {
        while (true) {
            LockSupport.parkNanos(GRACE.toNanos() / 4);
            Query query = running;
            if (query != null && isLate(GRACE)) {
                results.putOutcome(query, Outcome.failure(Outcome.TIMEOUT));
                Runtime.getRuntime().halt(0);
            }
        }
    }
}
