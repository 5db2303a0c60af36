package dev.hypha.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The JVM in which one engine searches vectors. Its arguments are {@code ENGINE SIZE CLUSTERS DATABASE OUTPUT}. */
final class VectorTrial {
    private static final int BATCH = 5_000;
    private static final Duration FIRST_WARM_UP = Duration.ofSeconds(15);
    private static final Duration WINDOW = Duration.ofSeconds(2);
    private static final String PROCEDURE =
            "CALL db.index.vector.queryNodes('near', %d, $q) YIELD node RETURN node.id LIMIT 10";
    private static final String ORDER = " RETURN d.id ORDER BY d.embedding <-> $q LIMIT 10";

    private final EngineKind kind;
    private final Engine.Session session;
    private final Clusters data;
    private final List<String> lines = new ArrayList<>();

    private VectorTrial(EngineKind kind, Engine.Session session, Clusters data) {
        this.kind = kind;
        this.session = session;
        this.data = data;
    }

    static void main(String[] arguments) throws Exception {
        EngineKind kind = EngineKind.valueOf(arguments[0]);
        Path database = Path.of(arguments[3]);
        EngineRun.delete(database);
        try (Engine.Session session = kind.create().open(database, Duration.ofHours(1))) {
            VectorTrial trial = new VectorTrial(
                    kind, session, new Clusters(Integer.parseInt(arguments[1]), Integer.parseInt(arguments[2])));
            trial.load();
            if (kind == EngineKind.HYPHA) {
                trial.runHypha();
            } else {
                trial.runNeo4j();
            }
            Files.write(Path.of(arguments[4]), trial.lines);
        }
        System.exit(0);
    }

    private void load() {
        for (int from = 0; from < data.vectors.size(); from += BATCH) {
            session.column(
                    "UNWIND range(0, size($vectors) - 1) AS i CREATE (:Doc {id: $from + i, embedding: $vectors[i]})",
                    Map.of(
                            "from",
                            from,
                            "vectors",
                            data.vectors.subList(from, Math.min(data.vectors.size(), from + BATCH))));
        }
    }

    private void createIndex(String moreOptions) {
        long start = System.nanoTime();
        session.column(
                "CREATE VECTOR INDEX near FOR (d:Doc) ON d.embedding OPTIONS {indexConfig: {`vector.dimensions`: "
                        + Clusters.DIMENSIONS + ", `vector.similarity_function`: 'cosine'" + moreOptions + "}}",
                Map.of());
        session.column("CALL db.awaitIndexes(3600)", Map.of());
        System.out.printf(Locale.ROOT, "The index took %.1f s to build%n", (System.nanoTime() - start) / 1e9);
        rate(session.prepare(PROCEDURE.formatted(Clusters.NEIGHBOURS), false), FIRST_WARM_UP);
    }

    private void runHypha() {
        List<Set<Long>> all = data.truth(_ -> true);
        measure("`ORDER BY`, no index", "MATCH (d:Doc)" + ORDER, all);
        createIndex("");
        measure("`queryNodes`", PROCEDURE.formatted(Clusters.NEIGHBOURS), all);
        measure("`queryNodes`, best 10 of 100", PROCEDURE.formatted(100), all);
        measure("`ORDER BY`", "MATCH (d:Doc)" + ORDER, all);
        for (int percent : new int[] {10, 1}) {
            measure(
                    "`ORDER BY`, a filter keeps " + percent + "%",
                    "MATCH (d:Doc) WHERE d.id % 100 < " + percent + ORDER,
                    data.truth(id -> id % 100 < percent));
        }
        session.column("MATCH (d:Doc) WHERE d.id % 10 < 3 DELETE d", Map.of());
        measure("`ORDER BY`, 30% deleted", "MATCH (d:Doc)" + ORDER, data.truth(id -> id % 10 >= 3));
    }

    /** Neo4j's recall rises with the number of neighbours that it is asked for. */
    private void runNeo4j() {
        List<Set<Long>> all = data.truth(_ -> true);
        for (boolean quantized : new boolean[] {true, false}) {
            createIndex(quantized ? "" : ", `vector.quantization.enabled`: false");
            for (int asked : new int[] {10, 20, 40, 70, 100, 200}) {
                measure(
                        "`queryNodes`, best 10 of " + asked + (quantized ? "" : ", not quantized"),
                        PROCEDURE.formatted(asked),
                        all);
            }
            session.column("DROP INDEX near", Map.of());
        }
    }

    private void measure(String title, String query, List<Set<Long>> truth) {
        Engine.Statement statement = session.prepare(query, false);
        List<Object> right = new ArrayList<>();
        for (int i = 0; i < truth.size(); i++) {
            Set<Long> wanted = new HashSet<>(truth.get(i));
            statement.execute(Map.of("q", data.queries.get(i)), row -> {
                if (row[0] instanceof Long id && wanted.remove(id)) {
                    right.add(id);
                }
            });
        }
        double best = Math.max(rate(statement, WINDOW), Math.max(rate(statement, WINDOW), rate(statement, WINDOW)));
        lines.add(String.format(
                Locale.ROOT,
                "| %s | %s | %.3f | %,.0f |",
                kind.title,
                title,
                (double) right.size() / truth.stream().mapToInt(Set::size).sum(),
                best));
    }

    /** Queries a second, from one thread. */
    private double rate(Engine.Statement statement, Duration window) {
        long start = System.nanoTime();
        int count = 0;
        for (; System.nanoTime() - start < window.toNanos(); count++) {
            statement.execute(Map.of("q", data.queries.get(count % data.queries.size())), _ -> {});
        }
        return count * 1e9 / (System.nanoTime() - start);
    }
}
