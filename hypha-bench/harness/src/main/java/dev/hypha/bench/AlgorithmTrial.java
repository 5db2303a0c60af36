package dev.hypha.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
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
    private static final Duration ENOUGH = Duration.ofSeconds(30);

    private AlgorithmTrial() {}

    /** Writes a line for each algorithm: its answer, and its best milliseconds with the projection and without it. */
    static void main(String[] arguments) throws Exception {
        Analytics system = Class.forName(arguments[0])
                .asSubclass(Analytics.class)
                .getConstructor()
                .newInstance();
        List<Times> all;
        try (Analytics.Session session = system.open(DataFile.in(Path.of(arguments[1])), Path.of(arguments[2]))) {
            all = List.of(new Times(session::pageRank), new Times(session::wcc), new Times(session::bfs));
            long deadline = System.nanoTime() + ENOUGH.toNanos();
            for (int round = 0;
                    round < LEAST_ROUNDS || (round < MOST_ROUNDS && System.nanoTime() < deadline);
                    round++) {
                long projecting = 0;
                for (int i = 0; i < all.size(); i++) {
                    if (i == 0 || session.projectsInEachCall()) {
                        projecting = projectAnew(session);
                    }
                    all.get(i).add(projecting);
                }
            }
        }
        Files.write(Path.of(arguments[3]), all.stream().map(Times::line).toList());
        System.exit(0);
    }

    private static long projectAnew(Analytics.Session session) {
        session.forget();
        System.gc();
        long start = System.nanoTime();
        session.project();
        return System.nanoTime() - start;
    }

    /** One algorithm's answers and best nanoseconds. */
    private static final class Times {
        private final LongSupplier algorithm;
        private final Set<Long> answers = new TreeSet<>();
        private long first = Long.MAX_VALUE;
        private long again = Long.MAX_VALUE;

        Times(LongSupplier algorithm) {
            this.algorithm = algorithm;
        }

        void add(long projecting) {
            first = Math.min(first, projecting + run());
            again = Math.min(again, run());
        }

        private long run() {
            long start = System.nanoTime();
            answers.add(algorithm.getAsLong());
            return System.nanoTime() - start;
        }

        String line() {
            return answers.stream().map(String::valueOf).collect(Collectors.joining("/")) + " " + first / 1e6 + " "
                    + again / 1e6;
        }
    }
}
