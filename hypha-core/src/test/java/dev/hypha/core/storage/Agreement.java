package dev.hypha.core.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.core.graph.Adjacency;
import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.IdScan;
import dev.hypha.core.graph.IndexReader;
import dev.hypha.core.graph.IndexReader.Range;
import dev.hypha.core.graph.Neighbours;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.value.Direction;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Asserts that every way to read a graph agrees with its model. */
final class Agreement {
    private final Graph graph;
    private final Model model;
    private final SplittableRandom random;
    private final RandomWrites choices;

    private Agreement(Graph graph, Model model, SplittableRandom random) {
        this.graph = graph;
        this.model = model;
        this.random = random;
        this.choices = new RandomWrites(random);
    }

    static void check(Graph graph, Model model, SplittableRandom random) {
        Agreement agreement = new Agreement(graph, model, random);
        assertThat(graph.schema()).isEqualTo(model.schema);
        agreement.checkEntities(Entity.NODE, RandomWrites.LABELS);
        agreement.checkEntities(Entity.RELATIONSHIP, RandomWrites.TYPES);
        agreement.checkStatistics();
        for (Direction direction : Direction.values()) {
            for (List<String> types :
                    List.of(List.<String>of(), List.of("R"), List.of("ONE"), List.of("S", "X", "R"))) {
                agreement.checkAdjacency(types, direction);
            }
        }
        model.schema.indexes().forEach(agreement::checkIndex);
    }

    /** All the ids in order, a slice of them, or a random draw with nulls. */
    private int[] batch(Entity entity) {
        int[] all = model.items(entity).keySet().stream().mapToInt(id -> id).toArray();
        int from = random.nextInt(all.length + 1);
        return switch (all.length == 0 ? 0 : random.nextInt(3)) {
            case 0 -> all;
            case 1 -> Arrays.copyOfRange(all, from, Math.min(all.length, from + random.nextInt(20)));
            default ->
                random.ints(random.nextInt(100), -1, all.length)
                        .map(i -> i < 0 ? -1 : all[i])
                        .toArray();
        };
    }

    private List<Integer> scan(Entity entity, String label) {
        int partSize = 1 + random.nextInt(100);
        IdScan scan = graph.scan(entity, label, partSize);
        List<Integer> ids = new ArrayList<>();
        for (int part = 0; part < scan.parts(); part++) {
            assertThat(scan.read(part).length).isLessThanOrEqualTo(partSize);
            Arrays.stream(scan.read(part)).forEach(ids::add);
        }
        assertThat(graph.statistics().count(entity, label)).isEqualTo(ids.size());
        return ids;
    }

    private void checkEntities(Entity entity, List<String> labels) {
        Map<Integer, Model.Item> items = model.items(entity);
        assertThat(scan(entity, null)).isEqualTo(model.ids(entity, null));
        for (int id : List.of(-5, -1, 0, 7, random.nextInt(500), Integer.MAX_VALUE, Integer.MIN_VALUE)) {
            assertThat(graph.exists(entity, id)).isEqualTo(items.containsKey(id));
        }
        items.forEach((id, item) -> {
            assertThat(graph.properties(entity, id)).isEqualTo(item.properties());
            assertThat(Set.copyOf(entity == Entity.NODE ? graph.labels(id) : List.of(graph.type(id))))
                    .isEqualTo(item.labels());
        });
        for (String label : labels) {
            assertThat(scan(entity, label)).isEqualTo(model.ids(entity, label));
            assertThat(graph.statistics().labels(entity).contains(label))
                    .isEqualTo(!model.ids(entity, label).isEmpty());
            int[] ids = batch(entity);
            boolean[] found = graph.hasLabel(entity, label, ids, ids.length);
            assertThat(IntStream.range(0, ids.length).mapToObj(i -> found[i]).toList())
                    .isEqualTo(map(entity, ids, item -> item.labels().contains(label), false));
        }
        for (String key : RandomWrites.KEYS) {
            int[] ids = batch(entity);
            Vector values = graph.property(entity, key, ids, ids.length);
            assertThat(IntStream.range(0, ids.length).mapToObj(values::get).toList())
                    .isEqualTo(map(entity, ids, item -> item.properties().get(key), null));
        }
    }

    private <T> List<T> map(Entity entity, int[] ids, Function<Model.Item, T> function, T forNull) {
        return Arrays.stream(ids)
                .mapToObj(id ->
                        id < 0 ? forNull : function.apply(model.items(entity).get(id)))
                .toList();
    }

    private void checkStatistics() {
        for (boolean start : List.of(true, false)) {
            Function<Model.Item, Integer> end = start ? Model.Item::start : Model.Item::end;
            int[] ids = batch(Entity.RELATIONSHIP);
            assertThat(Arrays.stream(graph.endpoints(start, ids, ids.length))
                            .boxed()
                            .toList())
                    .isEqualTo(map(Entity.RELATIONSHIP, ids, end, -1));
            for (String type : RandomWrites.TYPES) {
                List<Model.Item> typed = model.ids(Entity.RELATIONSHIP, type).stream()
                        .map(model.relationships::get)
                        .toList();
                assertThat(graph.statistics().countSelfLoops(type))
                        .isEqualTo(typed.stream()
                                .filter(item -> item.start() == item.end())
                                .count());
                for (String label : RandomWrites.LABELS) {
                    assertThat(graph.statistics().countEndpoints(type, start, label))
                            .isEqualTo(typed.stream()
                                    .filter(item -> model.nodes
                                            .get(end.apply(item))
                                            .labels()
                                            .contains(label))
                                    .count());
                }
            }
        }
    }

    private record Step(int row, int node, int relationship) {}

    private void checkAdjacency(List<String> types, Direction direction) {
        Map<Integer, List<Step>> lists = new HashMap<>();
        model.relationships.forEach((id, item) -> {
            if (types.isEmpty() || types.containsAll(item.labels())) {
                if (direction != Direction.INCOMING) {
                    lists.computeIfAbsent(item.start(), _ -> new ArrayList<>()).add(new Step(0, item.end(), id));
                }
                if (direction == Direction.INCOMING || (direction == Direction.BOTH && item.start() != item.end())) {
                    lists.computeIfAbsent(item.end(), _ -> new ArrayList<>()).add(new Step(0, item.start(), id));
                }
            }
        });
        Adjacency adjacency = graph.adjacency(types, direction);
        int[] nodes = batch(Entity.NODE);
        int[] degrees = adjacency.degrees(nodes, nodes.length);
        int[] others = new int[nodes.length];
        List<Step> expected = new ArrayList<>();
        for (int row = 0; row < nodes.length; row++) {
            List<Step> list = lists.getOrDefault(nodes[row], List.of());
            assertThat(degrees[row]).isEqualTo(list.size());
            others[row] = list.isEmpty() || random.nextInt(4) == 0
                    ? nodes[random.nextInt(nodes.length)]
                    : choices.pick(list).node();
            for (Step step : list) {
                expected.add(new Step(row, step.node(), step.relationship()));
            }
        }
        Neighbours out = new Neighbours(random.nextBoolean(), random.nextBoolean());
        for (int next = 0; next < nodes.length; ) {
            int taken = adjacency.expand(nodes, next, nodes.length, out.size + random.nextInt(60), out);
            assertThat(taken).isGreaterThan(next);
            next = taken;
        }
        checkSteps(out, expected);
        out.size = 0;
        adjacency.connect(nodes, others, nodes.length, out);
        checkSteps(
                out,
                expected.stream()
                        .filter(step -> step.node() == others[step.row()])
                        .toList());
    }

    private static void checkSteps(Neighbours out, List<Step> expected) {
        Comparator<Step> order =
                Comparator.comparingInt(Step::row).thenComparingInt(Step::node).thenComparingInt(Step::relationship);
        assertThat(out.size).isEqualTo(expected.size());
        assertThat(IntStream.range(0, out.size)
                        .mapToObj(i -> new Step(
                                out.wantsRows ? out.rows[i] : expected.get(i).row(),
                                out.nodes[i],
                                out.wantsRelationships ? out.relationships[i] : 0))
                        .sorted(order)
                        .toList())
                .isEqualTo(expected.stream()
                        .map(step ->
                                new Step(step.row(), step.node(), out.wantsRelationships ? step.relationship() : 0))
                        .sorted(order)
                        .toList());
        if (out.wantsRows) {
            assertThat(Arrays.copyOf(out.rows, out.size)).isSorted();
        }
    }

    private void checkIndex(IndexDefinition definition) {
        IndexReader index = graph.index(definition);
        List<String> keys = definition.keys();
        Map<Integer, List<Object>> entries = new TreeMap<>();
        for (int id : model.ids(definition.entity(), definition.label())) {
            Map<String, Object> properties =
                    model.items(definition.entity()).get(id).properties();
            if (properties.keySet().containsAll(keys)) {
                entries.put(id, keys.stream().map(properties::get).toList());
            }
        }
        assertThat(index.size()).isEqualTo(entries.size());
        for (int round = 0; round < 12; round++) {
            Object[] values = entries.isEmpty() || random.nextBoolean()
                    ? keys.stream().map(this::probe).toArray()
                    : choices.pick(List.copyOf(entries.values())).toArray();
            assertThat(Arrays.stream(index.find(values)).sorted().boxed().toList())
                    .isEqualTo(entries.keySet().stream()
                            .filter(id -> matches(entries.get(id), values, Range.ALL))
                            .toList());
            Object[] prefix = Arrays.copyOf(values, round % 4 == 0 ? keys.size() : random.nextInt(keys.size()));
            Range range = prefix.length == keys.size() ? Range.ALL : range(keys.get(prefix.length));
            List<Integer> expected = entries.keySet().stream()
                    .filter(id -> matches(entries.get(id), prefix, range))
                    .sorted(Comparator.comparing(entries::get, Values::order))
                    .toList();
            assertThat(drain(index.seek(prefix, range, false))).as("%s", range).isEqualTo(expected);
            assertThat(drain(index.seek(prefix, range, true))).as("%s", range).isEqualTo(expected.reversed());
        }
    }

    private Object probe(String key) {
        return switch (random.nextInt(6)) {
            case 0 -> null;
            case 1 -> choices.value("mixed");
            default -> choices.value(key);
        };
    }

    private Range range(String key) {
        return random.nextInt(5) == 0
                ? new Range.StartsWith(choices.pick(List.of("", "a", "t1", "é", "\uD83D")))
                : new Range.Between(
                        random.nextBoolean() ? probe(key) : null,
                        random.nextBoolean(),
                        probe(key),
                        random.nextBoolean());
    }

    private static boolean matches(List<Object> key, Object[] prefix, Range range) {
        for (int i = 0; i < prefix.length; i++) {
            if (!Objects.equals(Values.equal(key.get(i), prefix[i]), true)) {
                return false;
            }
        }
        Object value = key.get(Math.min(prefix.length, key.size() - 1));
        return switch (range) {
            case Range.StartsWith(String text) -> value instanceof String found && found.startsWith(text);
            case Range.Between(Object lower, boolean includesLower, Object upper, boolean includesUpper) ->
                (lower == null || precedes(lower, value, includesLower))
                        && (upper == null || precedes(value, upper, includesUpper));
        };
    }

    private static boolean precedes(Object left, Object right, boolean orEquals) {
        return Objects.equals(orEquals ? Values.lessOrEqual(left, right) : Values.less(left, right), true);
    }

    private List<Integer> drain(IndexReader.IdStream stream) {
        List<Integer> ids = new ArrayList<>();
        for (int[] next = stream.next(1); next.length > 0; next = stream.next(1 + random.nextInt(30))) {
            Arrays.stream(next).forEach(ids::add);
        }
        return ids;
    }
}
