package dev.hypha.bench;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Takes one engine through loading, starting and querying, each in a JVM of its own. */
final class EngineRun {
    private static final int START_ATTEMPTS = 3;
    private static final double SLOW_START_MILLISECONDS = 5_000;

    private final EngineKind kind;

    private final Path directory;
    private final double scale;
    private final long timeLimitSeconds;
    private final Results results;
    private final Path loaded;
    private final Path log;

    EngineRun(EngineKind kind, Path directory, double scale, long timeLimitSeconds) {
        this.kind = kind;

        this.directory = directory;
        this.scale = scale;
        this.timeLimitSeconds = timeLimitSeconds;
        this.results = new Results(directory, kind);
        this.loaded = directory.resolve(kind.id());
        this.log = directory.resolve(kind.id() + ".log");
    }

    /** @param reuse whether a peer may keep the database that an earlier run loaded */
    void run(List<Query> queries, boolean reuse) throws IOException, InterruptedException {
        Files.deleteIfExists(log);
        results.forget(queries);
        ensureLoaded(reuse);
        // Queries get a copy, since some of them write.
        Path copy = directory.resolve("scratch");
        for (List<Query> left = queries; !left.isEmpty(); ) {
            System.err.println(kind.title + ": running " + left.size() + " queries");
            copy(loaded, copy);
            work("query", copy, left);
            if (results.outcome(left.getFirst()) == null) {
                results.putOutcome(left.getFirst(), Outcome.failure("its JVM ended; see " + log));
            }
            left = left.stream().filter(query -> results.outcome(query) == null).toList();
        }
        delete(copy);
    }

    void ensureLoaded(boolean reuse) throws IOException, InterruptedException {
        if (!reuse || kind == EngineKind.HYPHA || Double.isNaN(results.figure(Results.START))) {
            load();
        }
    }

    private void load() throws IOException, InterruptedException {
        System.err.println(kind.title + ": loading");
        results.putFigure(Results.START, Double.NaN);
        delete(loaded);
        Files.createDirectories(loaded);
        require(work("load", loaded, List.of()), "load the data");
        try (Stream<Path> files = Files.walk(loaded)) {
            results.putFigure(
                    Results.DISK,
                    files.filter(Files::isRegularFile)
                                    .mapToLong(file -> file.toFile().length())
                                    .sum()
                            / 1e6);
        }
        double best = Double.POSITIVE_INFINITY;
        for (int attempt = 0; attempt < START_ATTEMPTS && (attempt == 0 || best < SLOW_START_MILLISECONDS); attempt++) {
            best = Math.min(best, kind == EngineKind.HYPHA ? launch() : start());
        }
        results.putFigure(Results.START, best);
    }

    private double start() throws IOException, InterruptedException {
        require(work("start", loaded, List.of()), "open its database");
        return results.figure(Results.START);
    }

    /** The milliseconds that the command line takes from its start to its end. Its first run may have to build it. */
    private double launch() throws IOException, InterruptedException {
        ProcessBuilder command = new ProcessBuilder(
                        Jvm.MODULES.resolveSibling("hypha").toString(),
                        "query",
                        loaded.toString(),
                        "MATCH (p:Person {id: " + SocialGraph.key(1) + "}) RETURN p.firstName")
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        require(command.start().waitFor() == 0, "open its database");
        long began = System.nanoTime();
        require(command.start().waitFor() == 0, "open its database");
        return (double) (System.nanoTime() - began) / 1e6;
    }

    private void require(boolean succeeded, String action) throws IOException {
        if (!succeeded) {
            throw new IOException(kind.title + " could not " + action + "; see " + log);
        }
    }

    private boolean work(String job, Path database, List<Query> queries) throws IOException, InterruptedException {
        List<Object> arguments = new ArrayList<>(
                List.of(job, kind.name(), directory, database, scale, timeLimitSeconds, System.currentTimeMillis()));
        queries.forEach(query -> arguments.add(query.number()));
        return kind.jvm(job.equals("load")).run(Worker.class, arguments, log);
    }

    /** The copy is synced, so that writing it out does not compete with the queries. */
    private static void copy(Path source, Path target) throws IOException {
        delete(target);
        try (Stream<Path> paths = Files.walk(source)) {
            for (Path path : paths.toList()) {
                Path copied = Files.copy(path, target.resolve(source.relativize(path)));
                if (Files.isRegularFile(copied)) {
                    try (FileChannel channel = FileChannel.open(copied, StandardOpenOption.WRITE)) {
                        channel.force(true);
                    }
                }
            }
        }
    }

    static void delete(Path tree) throws IOException {
        if (Files.exists(tree)) {
            try (Stream<Path> paths = Files.walk(tree)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }
}
