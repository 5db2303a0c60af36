package dev.hypha.core.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.core.graph.GraphWriter;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.value.Entity;
import dev.hypha.value.CypherDuration;
import dev.hypha.value.Point;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;

/** Makes the same random writes to a graph and to its model. */
final class RandomWrites {
    static final List<String> LABELS = List.of("A", "B", "C");
    static final List<String> TYPES = List.of("R", "S", "ONE");
    static final List<String> KEYS = List.of("integer", "float", "word", "text", "mixed");
    static final List<Object> MIXED = List.of(
            0L,
            1L,
            1.0,
            -0.0,
            2.5,
            Long.MIN_VALUE,
            Long.MAX_VALUE,
            Double.NaN,
            Double.POSITIVE_INFINITY,
            true,
            false,
            "",
            "a",
            "ab",
            "a\0b",
            "é",
            "\uD83D",
            "\uD83D\uDE00",
            "\uFFFD",
            "x\uDE00",
            LocalDate.of(2020, 2, 29),
            LocalDate.MIN,
            LocalTime.of(1, 2, 3, 4),
            OffsetTime.parse("10:00+01:00"),
            OffsetTime.parse("09:00Z"),
            LocalDateTime.of(1969, 12, 31, 23, 59),
            ZonedDateTime.parse("2021-10-31T02:30+01:00[Europe/Berlin]"),
            ZonedDateTime.parse("2021-10-31T02:30+02:00[Europe/Berlin]"),
            ZonedDateTime.parse("2021-10-31T01:30Z"),
            new CypherDuration(1, -2, 3, 4),
            new CypherDuration(0, 1, 0, 0),
            new Point(Point.CARTESIAN, 1, 2),
            new Point(Point.WGS_84_3D, 1, 2, 3),
            List.of(),
            List.of(1L, 2L),
            List.of(1.0, 2.0),
            List.of(1L),
            List.of("a"),
            List.of(Double.NaN));
    private static final List<IndexDefinition> INDEXES = List.of(
            new IndexDefinition("integers", Entity.NODE, "A", List.of("integer")),
            new IndexDefinition("texts", Entity.NODE, "A", List.of("text")),
            new IndexDefinition("anything", Entity.NODE, "B", List.of("mixed")),
            new IndexDefinition("pairs", Entity.NODE, "A", List.of("word", "mixed")),
            new IndexDefinition("links", Entity.RELATIONSHIP, "R", List.of("mixed")));

    private final SplittableRandom random;

    RandomWrites(SplittableRandom random) {
        this.random = random;
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    Object value(String key) {
        return switch (key) {
            case "integer" ->
                random.nextInt(20) == 0
                        ? pick(List.of(Long.MAX_VALUE, Long.MIN_VALUE))
                        : (random.nextLong(40) - 9) << (random.nextInt(3) * 12);
            case "float" -> random.nextInt(9) / 4.0;
            case "word" -> pick(List.of("x", "y", "zé", ""));
            case "text" -> pick(List.of("", "é", "t")) + random.nextInt(5000);
            default -> pick(MIXED);
        };
    }

    /** @param deleting how many of every 20 writes delete */
    void write(GraphWriter graph, Model model, int deleting) {
        int choice = random.nextInt(20);
        Entity entity = random.nextBoolean() || model.relationships.isEmpty() ? Entity.NODE : Entity.RELATIONSHIP;
        if (model.nodes.isEmpty()) {
            createNode(graph, model);
        } else if (random.nextInt(20) < deleting) {
            delete(graph, model, entity, any(model, entity));
        } else if (choice < 6) {
            createNode(graph, model);
        } else if (choice < 14) {
            createRelationship(graph, model);
        } else if (choice < 18) {
            int id = any(model, entity);
            String key = pick(KEYS);
            Object value = random.nextInt(4) == 0 ? null : value(key);
            Map<String, Object> properties = model.items(entity).get(id).properties();
            Object old = value == null ? properties.remove(key) : properties.put(key, value);
            assertThat(graph.setProperty(entity, id, key, value)).isEqualTo(old != null);
        } else if (choice < 19 || random.nextInt(4) > 0) {
            int id = any(model, Entity.NODE);
            String label = pick(LABELS);
            boolean present = random.nextBoolean();
            Set<String> labels = model.nodes.get(id).labels();
            assertThat(graph.setLabel(id, label, present))
                    .isEqualTo(present ? labels.add(label) : labels.remove(label));
        } else {
            model.schema = new Schema(
                    INDEXES.stream().filter(_ -> random.nextInt(6) > 0).toList(), List.of(), List.of());
            graph.setSchema(model.schema);
        }
    }

    private int any(Model model, Entity entity) {
        List<Integer> ids = List.copyOf(model.items(entity).keySet());
        return random.nextInt(8) == 0 ? ids.getFirst() : pick(ids);
    }

    private Object[] values(Map<String, Object> properties) {
        Object[] values = KEYS.stream()
                .map(key -> random.nextInt(5) == 0 ? null : value(key))
                .toArray();
        for (int i = 0; i < values.length; i++) {
            if (values[i] != null) {
                properties.put(KEYS.get(i), values[i]);
            }
        }
        return values;
    }

    private void createNode(GraphWriter graph, Model model) {
        List<String> labels =
                pick(List.of(List.of(), List.of("A"), List.of("A"), List.of("A"), List.of("B"), List.of("B", "A")));
        Model.Item node = new Model.Item(new HashSet<>(labels), new HashMap<>(), -1, -1);
        int id = graph.createNode(labels, KEYS.toArray(String[]::new), values(node.properties()));
        assertThat(model.nodes.put(id, node)).isNull();
    }

    private void createRelationship(GraphWriter graph, Model model) {
        int start = any(model, Entity.NODE);
        int end = random.nextInt(12) == 0 ? start : any(model, Entity.NODE);
        boolean taken = model.relationships.values().stream()
                .anyMatch(other -> other.start() == start && other.labels().contains("ONE"));
        String type = pick(taken ? TYPES.subList(0, 2) : TYPES);
        Model.Item relationship = new Model.Item(Set.of(type), new HashMap<>(), start, end);
        int id = graph.createRelationship(
                type, start, end, KEYS.toArray(String[]::new), values(relationship.properties()));
        assertThat(model.relationships.put(id, relationship)).isNull();
    }

    private void delete(GraphWriter graph, Model model, Entity entity, int id) {
        Model.Item item = model.items(entity).remove(id);
        graph.delete(entity, id);
        if (entity == Entity.RELATIONSHIP) {
            assertThat(item.labels()).containsExactly(graph.type(id));
            assertThat(graph.endpoints(false, new int[] {id}, 1)).containsExactly(item.end());
            return;
        }
        for (int other : model.ids(Entity.RELATIONSHIP, null)) {
            if (model.relationships.get(other).start() == id
                    || model.relationships.get(other).end() == id) {
                delete(graph, model, Entity.RELATIONSHIP, other);
            }
        }
    }
}
