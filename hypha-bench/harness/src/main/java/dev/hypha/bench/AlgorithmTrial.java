package dev.hypha.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;

/** The JVM in which one system runs the algorithms. Its arguments are {@code CLASS CSV_DIRECTORY DATABASE OUTPUT}. */
final class AlgorithmTrial {
    static final List<String> NAMES = List.of("pageRank", "wcc", "bfs");

    private static final int LEAST_ROUNDS = 3;
    private static final int MOST_ROUNDS = 15;
    private static final Duration ENOUGH = Duration.ofSeconds(15);

    private AlgorithmTrial() {}

    /** Writes a line for each algorithm: its answer, and its best milliseconds with the projection and without it. */
    static void main(String[] arguments) throws Exception {
        Analytics system = Class.forName(arguments[0])
                .asSubclass(Analytics.class)
                .getConstructor()
                .newInstance();
        List<String> lines = new ArrayList<>();
        try (Analytics.Session session = system.open(DataFile.in(Path.of(arguments[1])), Path.of(arguments[2]))) {
            for (LongSupplier algorithm : List.<LongSupplier>of(session::pageRank, session::wcc, session::bfs)) {
                lines.add(measure(session, algorithm));
            }
        }
        Files.write(Path.of(arguments[3]), lines);
        System.exit(0);
    }

    private static String measure(Analytics.Session session, LongSupplier algorithm) {
        long deadline = System.nanoTime() + ENOUGH.toNanos();
        long first = Long.MAX_VALUE;
        long again = Long.MAX_VALUE;
        Set<Long> answers = new TreeSet<>();
        for (int round = 0; round < LEAST_ROUNDS || (round < MOST_ROUNDS && System.nanoTime() < deadline); round++) {
            session.forget();
            System.gc();
            long start = System.nanoTime();
            session.project();
            answers.add(algorithm.getAsLong());
            long middle = System.nanoTime();
            answers.add(algorithm.getAsLong());
            again = Math.min(again, System.nanoTime() - middle);
            first = Math.min(first, middle - start);
        }
        return answers.stream().map(String::valueOf).collect(Collectors.joining("/")) + " " + first / 1e6 + " "
                + again / 1e6;
    }
}
