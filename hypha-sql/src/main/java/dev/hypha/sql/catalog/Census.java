package dev.hypha.sql.catalog;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.value.Entity;
import dev.hypha.sql.model.ValueJson;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A managed graph's next ids, and how many entities have each label or type. The empty label counts all of them.
 *
 * <pre>
 * {"NODE":{"next":3,"counts":{"":3,"Person":2}},"RELATIONSHIP":{"next":0,"counts":{}}}
 * </pre>
 */
public final class Census {
    private final Map<Entity, Long> next = new EnumMap<>(Entity.class);
    private final Map<Entity, Map<String, Long>> counts = new EnumMap<>(Entity.class);

    static Census read(String json) {
        Census census = new Census();
        Map<?, ?> entities = (Map<?, ?>) Objects.requireNonNull(ValueJson.read(json));
        for (Entity entity : Entity.values()) {
            Map<?, ?> fields = (Map<?, ?>) Objects.requireNonNull(entities.get(entity.name()));
            census.next.put(entity, (Long) Objects.requireNonNull(fields.get("next")));
            ((Map<?, ?>) Objects.requireNonNull(fields.get("counts")))
                    .forEach((label, count) -> census.add(entity, (String) label, (Long) count));
        }
        return census;
    }

    String toJson() {
        Map<String, Object> entities = new LinkedHashMap<>();
        for (Entity entity : Entity.values()) {
            Map<String, Long> used = new LinkedHashMap<>(counts(entity));
            used.values().removeIf(count -> count <= 0);
            entities.put(
                    entity.name(), new TreeMap<>(Map.of("next", (long) nextId(entity), "counts", used)).reversed());
        }
        return ValueJson.write(entities);
    }

    public int nextId(Entity entity) {
        return Math.toIntExact(next.getOrDefault(entity, 0L));
    }

    /** Takes some consecutive ids, and returns the first. An id is never given out twice. */
    public int takeIds(Entity entity, int count) {
        int first = nextId(entity);
        if (count > Integer.MAX_VALUE - first) {
            throw new CypherException(
                    ErrorCode.STORAGE_FAILED, "The graph has used up its ids. Copy it to a new graph to free them");
        }
        next.put(entity, (long) first + count);
        return first;
    }

    public void add(Entity entity, String label, long change) {
        counts(entity).merge(label, change, Long::sum);
    }

    /** Counts entities that have some labels, or uncounts them. */
    public void add(Entity entity, List<String> labels, long change) {
        add(entity, "", change);
        labels.forEach(label -> add(entity, label, change));
    }

    public long count(Entity entity, @Nullable String label) {
        return Math.max(0, counts(entity).getOrDefault(label == null ? "" : label, 0L));
    }

    /** The labels that were in use when this was read, or have been since. */
    public List<String> labels(Entity entity) {
        return counts(entity).keySet().stream()
                .filter(label -> !label.isEmpty())
                .toList();
    }

    private Map<String, Long> counts(Entity entity) {
        return counts.computeIfAbsent(entity, _ -> new LinkedHashMap<>());
    }
}
