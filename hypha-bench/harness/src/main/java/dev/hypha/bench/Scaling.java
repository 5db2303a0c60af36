package dev.hypha.bench;

import dev.hypha.Database;
import dev.hypha.Hypha;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;

/** One step of {@code hypha-bench/scaling}, which gives each its own JVM and heap. */
final class Scaling {
    private static final int COMMITS = 3000;
    private static final int ROUNDS = 5;

    private Scaling() {}

    /** The arguments are the step, a directory, and the scales. */
    public static void main(String[] arguments) throws IOException {
        Path root = Path.of(arguments[1]);
        List<String> scales = List.of(arguments).subList(2, arguments.length);
        Path data = root.resolve("csv-" + scales.getFirst());
        Path database = root.resolve("db-" + scales.getFirst());
        double scale = Double.parseDouble(scales.getFirst());
        long began = System.nanoTime();
        switch (arguments[0]) {
            case "generate" -> SocialGraph.write(data, scale, 1);
            case "import" -> {
                new HyphaEngine().load(DataFile.in(data), database);
                System.out.printf(
                        Locale.ROOT, "Scale %s: imported in %.1f s%n", scales.getFirst(), since(began) / 1000);
            }
            case "open" -> {
                try (Database db = Hypha.open(database)) {
                    db.query("MATCH (p:Person {id: 13}) RETURN p.firstName").forEach(_ -> {});
                    System.out.printf(
                            Locale.ROOT,
                            "Scale %s: opened and one lookup in %.0f ms%n",
                            scales.getFirst(),
                            since(began));
                }
            }
            case "query" -> query(database, scale);
            default -> commit(root, scales);
        }
    }

    private static void query(Path database, double scale) throws IOException {
        try (Engine.Session session = new HyphaEngine().open(database, Duration.ofHours(1))) {
            for (Read read : Read.all(scale, 1)) {
                long began = System.nanoTime();
                String answer = read.answer(session);
                System.out.printf(Locale.ROOT, "  %-18s %9.0f ms  %.40s%n", read.name(), since(began), answer);
            }
        }
    }

    /** The scales take turns, and each one's best round counts. */
    private static void commit(Path root, List<String> scales) {
        List<Database> databases = scales.stream()
                .map(scale -> Hypha.open(root.resolve("db-" + scale)))
                .toList();
        double[] best = new double[scales.size()];
        Arrays.fill(best, Double.MAX_VALUE);
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < ROUNDS * best.length; round++) {
            int which = round % best.length;
            int people = SocialGraph.people(Double.parseDouble(scales.get(which)));
            long began = System.nanoTime();
            for (int i = 0; i < COMMITS; i++) {
                databases
                        .get(which)
                        .query(
                                "MATCH (p:Person {id: $person}) CREATE (:Message {id: $n, length: 2, text: 'hi'})-[:WRITTEN_BY]->(p)",
                                Map.of(
                                        "person",
                                        SocialGraph.key(random.nextInt(people)),
                                        "n",
                                        -random.nextLong(Long.MAX_VALUE)));
            }
            best[which] = Math.min(best[which], since(began) / COMMITS);
        }
        databases.forEach(Database::close);
        for (int i = 0; i < best.length; i++) {
            System.out.printf(Locale.ROOT, "Scale %s: a synced commit takes %.3f ms%n", scales.get(i), best[i]);
        }
    }

    private static double since(long nanos) {
        return (double) (System.nanoTime() - nanos) / 1e6;
    }
}
