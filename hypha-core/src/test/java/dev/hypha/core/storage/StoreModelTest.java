package dev.hypha.core.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.core.graph.Graph;
import dev.hypha.cypher.schema.Schema;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random transactions, with freezes, rollbacks, checkpoints and reopenings among them, against a naive model. */
class StoreModelTest {
    /** One for each group size. {@code -Dhypha.seeds=N} runs more. */
    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("hypha.seeds", 5));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreesWithTheModel(int seed, @TempDir Path directory) {
        SplittableRandom random = new SplittableRandom(seed);
        RandomWrites writes = new RandomWrites(random);
        StoreOptions options =
                new StoreOptions(List.of(2, 8, 64, 1024, 65536).get(seed % 5), false, Duration.ofMinutes(1));
        boolean durable = seed % 3 > 0;
        Store store = durable ? Store.open(directory, options) : Store.inMemory(options);
        Model committed = new Model();
        Map<Graph, Model> kept = new LinkedHashMap<>();
        CompletableFuture<?> racing = CompletableFuture.completedFuture(null);
        for (int round = 0; round < 40; round++) {
            Model model = committed.copy();
            int deleting = round % 20 < 16 ? 1 : 13;
            try (StoreTransaction transaction = store.begin()) {
                for (int statement = random.nextInt(4); statement >= 0; statement--) {
                    Graph frozen = transaction.graph().freeze();
                    Model before = model.copy();
                    for (int i = random.nextInt(seed % 5 < 3 ? 30 : 100); i > 0; i--) {
                        writes.write(transaction.graph(), model, deleting);
                    }
                    switch (random.nextInt(16)) {
                        case 0 -> kept.put(held(frozen), before);
                        case 1, 2 -> {
                            kept.put(held(transaction.graph().freeze()), model);
                            transaction.graph().restore(frozen);
                            model = before;
                        }
                        case 3 -> store.checkpoint();
                        case 4 -> Agreement.check(transaction.graph(), model, random);
                        case 5, 6 -> racing = racing.thenRunAsync(store::checkpoint);
                        default -> transaction.graph().validate();
                    }
                }
                if (random.nextInt(6) > 0) {
                    transaction.commit();
                    committed = model;
                }
            }
            if (durable && random.nextInt(8) == 0) {
                racing.join();
                store.close();
                store = Store.open(directory, options);
            } else if (random.nextInt(5) == 0) {
                Schema schema = store.schema();
                store.checkpoint();
                assertThat(store.schema()).isSameAs(schema);
            }
            Graph snapshot = store.snapshot();
            Agreement.check(snapshot, committed, random);
            snapshot.release();
        }
        racing.join();
        store.close();
        kept.forEach((graph, model) -> Agreement.check(graph, model, random));
    }

    /** A graph outlives its transaction only while it is held. */
    private static Graph held(Graph graph) {
        graph.hold();
        return graph;
    }
}
