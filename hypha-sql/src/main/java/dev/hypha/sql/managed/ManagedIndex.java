package dev.hypha.sql.managed;

import dev.hypha.core.graph.IndexReader;
import dev.hypha.core.graph.SchemaRules;
import dev.hypha.core.table.IntList;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.ValueKind;
import dev.hypha.cypher.value.Values;
import dev.hypha.sql.graph.ElementCache;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Asks SQL for the rows that may fit, adds the writes that it has not seen, and keeps those that Cypher says do. */
final class ManagedIndex implements IndexReader {
    private final ManagedReader graph;
    private final IndexDefinition index;
    private final Entity entity;

    /** The answers that {@link #prepare} has found, by keys in the order of ORDER BY. */
    private final Map<List<Object>, IntList> prepared = new TreeMap<>(Values::order);

    private record Entry(List<Object> keys, int id) {}

    ManagedIndex(ManagedReader graph, IndexDefinition index) {
        this.graph = graph;
        this.index = index;
        this.entity = index.entity();
    }

    @Override
    public int[] find(@Nullable Object[] values) {
        List<Object> keys = storable(values);
        if (keys == null) {
            return new int[0];
        }
        IntList known = prepared.get(keys);
        return known != null
                ? Arrays.copyOf(known.values, known.size)
                : anyOf(List.of(keys)).stream()
                        .filter(entry -> startsWith(entry, keys))
                        .mapToInt(Entry::id)
                        .toArray();
    }

    /** Looks up many keys at once, for {@link #find} to answer from. Call it with none before the graph changes. */
    void prepare(List<Object[]> wanted) {
        prepared.clear();
        List<List<Object>> keys = wanted.stream()
                .map(ManagedIndex::storable)
                .filter(Objects::nonNull)
                .toList();
        // The database probes its index for each combination of the keys' values.
        int step =
                (int) Math.ceil(Math.pow(ElementCache.BATCH, 1.0 / index.keys().size()));
        for (int from = 0; from < keys.size(); from += step) {
            Map<List<Object>, IntList> found = new TreeMap<>(Values::order);
            List<List<Object>> some = keys.subList(from, Math.min(keys.size(), from + step));
            some.forEach(key -> found.put(key, new IntList()));
            for (Entry entry : anyOf(some)) {
                IntList ids = found.get(entry.keys);
                if (ids != null) {
                    ids.add(entry.id);
                }
            }
            prepared.putAll(found);
        }
    }

    private List<Entry> anyOf(List<List<Object>> keys) {
        IndexCondition condition = new IndexCondition(graph.product, graph.model(), index);
        for (int i = 0; i < index.keys().size(); i++) {
            int position = i;
            condition.oneOf(i, keys.stream().map(key -> key.get(position)).toList());
        }
        IntList ids = new IntList();
        graph.cache(entity).trim();
        graph.select(entity, condition.text(), condition.values(), element -> {
            graph.cache(entity).offer(element);
            ids.add(element.id());
        });
        String first = index.keys().getFirst();
        Object only = keys.size() == 1 ? keys.getFirst().getFirst() : null;
        graph.waiting(entity)
                .filter(element -> only == null
                        || Values.equivalent(only, element.properties().get(first)))
                .forEach(element -> ids.add(element.id()));
        return entries(Arrays.stream(ids.toArray()).sorted().distinct().toArray());
    }

    @Override
    public IdStream seek(@Nullable Object[] prefix, Range range, boolean descending) {
        List<Object> keys = storable(prefix);
        List<Entry> found = new ArrayList<>();
        if (keys != null) {
            graph.flush(entity);
            IndexCondition condition = new IndexCondition(graph.product, graph.model(), index);
            for (int i = 0; i < keys.size(); i++) {
                condition.oneOf(i, List.of(keys.get(i)));
            }
            boolean ranged = keys.size() < index.keys().size();
            if (ranged) {
                condition.within(keys.size(), range);
            }
            found = entries(graph.selectIds(entity, condition.text(), condition.values())
                    .toArray());
            found.removeIf(entry -> !startsWith(entry, keys) || (ranged && !isIn(range, entry.keys.get(keys.size()))));
            found.sort(Comparator.comparing(Entry::keys, Values::order));
        }
        Iterator<Entry> remaining = (descending ? found.reversed() : found).iterator();
        return limit -> {
            IntList ids = new IntList();
            while (ids.size < limit && remaining.hasNext()) {
                ids.add(remaining.next().id);
            }
            return ids.toArray();
        };
    }

    /** What the index holds for some ids, as the statement has left them. */
    private List<Entry> entries(int[] ids) {
        List<Entry> entries = new ArrayList<>();
        for (int from = 0; from < ids.length; from += ElementCache.BATCH) {
            int[] some = Arrays.copyOfRange(ids, from, Math.min(ids.length, from + ElementCache.BATCH));
            graph.hold(entity, some);
            for (int id : some) {
                Object[] keys = SchemaRules.valuesOf(graph, entity, id, index.keys());
                if (keys != null && graph.isMember(entity, index.label(), id)) {
                    entries.add(new Entry(List.of(keys), id));
                }
            }
        }
        return entries;
    }

    private static boolean startsWith(Entry entry, List<Object> prefix) {
        return Boolean.TRUE.equals(Values.equal(entry.keys.subList(0, prefix.size()), prefix));
    }

    private static boolean isIn(Range range, Object value) {
        return switch (range) {
            case Range.StartsWith(String prefix) -> value instanceof String text && text.startsWith(prefix);
            case Range.Between between ->
                (between.lower() == null || precedes(between.lower(), value, between.includesLower()))
                        && (between.upper() == null || precedes(value, between.upper(), between.includesUpper()));
        };
    }

    private static boolean precedes(Object left, Object right, boolean orEquals) {
        return Boolean.TRUE.equals(orEquals ? Values.lessOrEqual(left, right) : Values.less(left, right));
    }

    /** The values as a list, or null if one of them can equal no property. */
    private static @Nullable List<Object> storable(@Nullable Object[] values) {
        List<Object> keys = new ArrayList<>();
        for (Object value : values) {
            boolean fits = value instanceof List<?> list
                    ? list.stream().allMatch(element -> ValueKind.of(element).isStorable())
                    : ValueKind.of(value).isStorable();
            if (value == null || !fits || !Boolean.TRUE.equals(Values.equal(value, value))) {
                return null;
            }
            keys.add(value);
        }
        return keys;
    }

    @Override
    public long size() {
        return graph.census.count(entity, index.label());
    }

    @Override
    public long distinctKeys() {
        return size();
    }
}
