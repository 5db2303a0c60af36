package dev.hypha.core.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.vector.ConstantVector;
import dev.hypha.core.vector.ObjectVector;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.value.Entity;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bulk loads between random transactions, against the model. */
class BulkLoadTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 16, 512})
    void agreesWithTheModel(int groupSize, @TempDir Path directory) {
        SplittableRandom random = new SplittableRandom(groupSize);
        RandomWrites writes = new RandomWrites(random);
        Model model = new Model();
        for (int round = 0; round < 4; round++) {
            try (Store store = Store.open(directory, new StoreOptions(groupSize, false, Duration.ZERO))) {
                Agreement.check(store.snapshot(), model, random);
                Stores.write(store, graph -> IntStream.range(0, 100).forEach(_ -> writes.write(graph, model, 2)));
                try (BulkLoad load = store.beginBulkLoad()) {
                    addNodes(load, model, writes, 1 + random.nextInt(groupSize), List.of(List.of("A")));
                    addNodes(load, model, writes, groupSize, List.of(List.of("A"), List.of(), List.of("B", "C")));
                    addRelationships(load, model, writes);
                    load.commit(model.schema);
                }
                Agreement.check(store.snapshot(), model, random);
            }
        }
    }

    @Test
    void sharesGroupsOnceAQuarterAreTaken(@TempDir Path directory) {
        int parts = 8_400;
        StoreOptions options = new StoreOptions(1 << 16, false, Duration.ZERO);
        int[] nodes = new int[parts];
        int[] relationships = new int[parts];
        for (int from = 0; from < parts; from += parts / 2) {
            try (Store store = Store.open(directory, options);
                    BulkLoad load = store.beginBulkLoad()) {
                for (int i = from; i < from + parts / 2; i++) {
                    nodes[i] = load.addNodes(List.of(List.of("A" + i % 3)), List.of("v"));
                    load.setColumn(Entity.NODE, "v", nodes[i], new ConstantVector((long) i), 1);
                }
                for (int i = from; i < from + parts / 2; i++) {
                    relationships[i] = load.addRelationships(
                            "R" + i, new int[] {nodes[i % 7]}, new int[] {nodes[0]}, List.of("v"));
                    load.setColumn(Entity.RELATIONSHIP, "v", relationships[i], new ConstantVector("r" + i), 1);
                }
                load.commit(Schema.EMPTY);
            }
        }
        assertThat(nodes[parts - 1]).isLessThan(1 << 29);
        assertThat(relationships[parts - 1]).isLessThan(1 << 29);
        try (Store store = Store.open(directory, options)) {
            Graph graph = store.snapshot();
            for (int i = 0; i < parts; i += 19) {
                assertThat(graph.labels(nodes[i])).containsExactly("A" + i % 3);
                assertThat(graph.properties(Entity.NODE, nodes[i])).isEqualTo(Map.of("v", (long) i));
                assertThat(graph.type(relationships[i])).isEqualTo("R" + i);
                assertThat(graph.properties(Entity.RELATIONSHIP, relationships[i]))
                        .isEqualTo(Map.of("v", "r" + i));
                assertThat(graph.endpoints(true, new int[] {relationships[i]}, 1))
                        .containsExactly(nodes[i % 7]);
                assertThat(graph.statistics().countEndpoints("R" + i, true, "A" + i % 7 % 3))
                        .isEqualTo(1);
            }
        }
    }

    private static void addNodes(
            BulkLoad load, Model model, RandomWrites writes, int count, List<List<String>> labelSets) {
        List<List<String>> labels =
                Stream.generate(() -> writes.pick(labelSets)).limit(count).toList();
        int first = load.addNodes(labels, RandomWrites.KEYS);
        for (int i = 0; i < count; i++) {
            model.nodes.put(first + i, new Model.Item(new HashSet<>(labels.get(i)), new HashMap<>(), -1, -1));
        }
        for (String key : RandomWrites.KEYS) {
            Object[] values =
                    Stream.generate(() -> writes.value(key)).limit(count).toArray();
            load.setColumn(Entity.NODE, key, first, new ObjectVector(values), count);
            IntStream.range(0, count)
                    .forEach(i -> model.nodes.get(first + i).properties().put(key, values[i]));
        }
    }

    private static void addRelationships(BulkLoad load, Model model, RandomWrites writes) {
        List<Integer> nodes = model.ids(Entity.NODE, null);
        int[] starts = IntStream.generate(() -> writes.pick(nodes)).limit(300).toArray();
        int[] ends = IntStream.generate(() -> writes.pick(nodes)).limit(300).toArray();
        int first = load.addRelationships("R", starts, ends, List.of());
        for (int i = 0; i < starts.length; i++) {
            model.relationships.put(first + i, new Model.Item(Set.of("R"), new HashMap<>(), starts[i], ends[i]));
        }
    }
}
