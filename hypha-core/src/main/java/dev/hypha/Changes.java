package dev.hypha;

import dev.hypha.core.runtime.Counter;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** How much a statement changed, counted as Neo4j counts it. */
public final class Changes {
    private final Map<Counter, Long> counts = new EnumMap<>(Counter.class);

    private Changes() {}

    static Changes of(long[] totals) {
        Changes changes = new Changes();
        Counter[] counters = Counter.values();
        for (int i = 0; i < totals.length; i++) {
            if (totals[i] != 0) {
                changes.counts.put(counters[i], totals[i]);
            }
        }
        return changes;
    }

    public boolean isEmpty() {
        return counts.isEmpty();
    }

    public long nodesCreated() {
        return get(Counter.NODES_CREATED);
    }

    public long nodesDeleted() {
        return get(Counter.NODES_DELETED);
    }

    public long relationshipsCreated() {
        return get(Counter.RELATIONSHIPS_CREATED);
    }

    public long relationshipsDeleted() {
        return get(Counter.RELATIONSHIPS_DELETED);
    }

    /** Removing a property counts too. */
    public long propertiesSet() {
        return get(Counter.PROPERTIES_SET);
    }

    public long labelsAdded() {
        return get(Counter.LABELS_ADDED);
    }

    public long labelsRemoved() {
        return get(Counter.LABELS_REMOVED);
    }

    public long indexesAdded() {
        return get(Counter.INDEXES_ADDED);
    }

    public long indexesRemoved() {
        return get(Counter.INDEXES_REMOVED);
    }

    public long constraintsAdded() {
        return get(Counter.CONSTRAINTS_ADDED);
    }

    public long constraintsRemoved() {
        return get(Counter.CONSTRAINTS_REMOVED);
    }

    private long get(Counter counter) {
        return counts.getOrDefault(counter, 0L);
    }

    /** Such as {@code nodes created: 2, properties set: 5}. */
    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ").setEmptyValue("no changes");
        counts.forEach((counter, count) ->
                text.add(counter.name().toLowerCase(Locale.ROOT).replace('_', ' ') + ": " + count));
        return text.toString();
    }
}
