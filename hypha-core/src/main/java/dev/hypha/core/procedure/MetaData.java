package dev.hypha.core.procedure;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphStatistics;
import dev.hypha.core.graph.IdScan;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Options;
import dev.hypha.core.runtime.ProcedureDefinition;
import dev.hypha.cypher.schema.ConstraintDefinition.Kind;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.ValueKind;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The rows of {@code apoc.meta.data}, from which retrieval libraries describe a graph to a language model. */
final class MetaData {
    static final String OUTPUTS = "label STRING, property STRING, count INTEGER, unique BOOLEAN, index BOOLEAN,"
            + " existence BOOLEAN, type STRING, array BOOLEAN, other LIST<STRING>, elementType STRING";

    private static final int DEFAULT_STRIDE = 1000;

    /** However large the stride that was asked for, about so many entities of each label are read. */
    private static final int LEAST_SAMPLE = 1000;

    private final Context context;
    private final Graph graph;
    private final GraphStatistics statistics;
    private final int longestStride;
    private final List<List<@Nullable Object>> rows = new ArrayList<>();

    MetaData(@Nullable Object config, Context context) {
        this.context = context;
        this.graph = context.graph();
        this.statistics = graph.statistics();
        // APOC's maxRels bounds its search for the ends of relationships, which is exact here.
        Options options = new Options(
                "apoc.meta.data", config instanceof Map<?, ?> map ? map : Map.of(), List.of("sample", "maxRels"));
        this.longestStride = Math.max(1, options.has("sample") ? options.count("sample", -1) : DEFAULT_STRIDE);
    }

    Iterator<List<@Nullable Object>> rows() {
        for (Entity entity : Entity.values()) {
            for (String label : new TreeSet<>(statistics.labels(entity))) {
                addProperties(entity, label);
                if (entity == Entity.RELATIONSHIP) {
                    addEnds(label);
                }
            }
        }
        return rows.iterator();
    }

    /** The sample is spread evenly over the entities, since the first ones often came from one file. */
    private void addProperties(Entity entity, String label) {
        Map<String, ValueKind> kinds = new TreeMap<>();
        long stride = Math.clamp(statistics.count(entity, label) / LEAST_SAMPLE, 1, longestStride);
        long seen = 0;
        IdScan scan = graph.scan(entity, label, context.batchSize);
        for (int part = 0; part < scan.parts(); part++) {
            context.execution.check();
            for (int id : scan.read(part)) {
                if (seen++ % stride == 0) {
                    graph.properties(entity, id).forEach((key, value) -> kinds.putIfAbsent(key, ValueKind.of(value)));
                }
            }
        }
        kinds.forEach((key, kind) -> rows.add(ProcedureDefinition.row(
                label,
                key,
                0L,
                isConstrained(entity, label, key, Kind.UNIQUE),
                graph.schema().indexes().stream()
                        .anyMatch(index -> index.entity() == entity
                                && index.label().equals(label)
                                && index.keys().contains(key)),
                isConstrained(entity, label, key, Kind.NOT_NULL),
                typeName(kind),
                kind == ValueKind.LIST,
                List.of(),
                entity.name().toLowerCase(Locale.ROOT))));
    }

    private boolean isConstrained(Entity entity, String label, String key, Kind kind) {
        return graph.schema().constraints().stream()
                .anyMatch(constraint -> constraint.entity() == entity
                        && constraint.label().equals(label)
                        && constraint.keys().contains(key)
                        && (constraint.kind() == kind || constraint.kind() == Kind.KEY));
    }

    private void addEnds(String type) {
        List<String> starts = endLabels(type, true);
        List<String> ends = endLabels(type, false);
        Map<String, Set<String>> reached = new TreeMap<>();
        starts.forEach(start -> reached.put(start, new TreeSet<>()));
        IdScan scan = graph.scan(Entity.RELATIONSHIP, type, context.batchSize);
        for (int part = 0; part < scan.parts(); part++) {
            context.execution.check();
            int[] ids = scan.read(part);
            int[] from = graph.endpoints(true, ids, ids.length);
            int[] to = graph.endpoints(false, ids, ids.length);
            reached.forEach((start, found) -> {
                if (found.size() < ends.size()) {
                    boolean[] leaves = graph.hasLabel(Entity.NODE, start, from, ids.length);
                    ends.stream()
                            .filter(end -> !found.contains(end)
                                    && overlap(leaves, graph.hasLabel(Entity.NODE, end, to, ids.length), ids.length))
                            .forEach(found::add);
                }
            });
        }
        reached.forEach((start, found) -> {
            long count = statistics.countEndpoints(type, true, start);
            rows.add(link(start, type, count, found, "node"));
            rows.add(link(type, start, count, found, "relationship"));
        });
    }

    private List<String> endLabels(String type, boolean start) {
        return statistics.labels(Entity.NODE).stream()
                .filter(label -> statistics.countEndpoints(type, start, label) > 0)
                .toList();
    }

    private static boolean overlap(boolean[] one, boolean[] other, int count) {
        for (int i = 0; i < count; i++) {
            if (one[i] && other[i]) {
                return true;
            }
        }
        return false;
    }

    private static List<@Nullable Object> link(
            String label, String property, long count, Set<String> ends, String elementType) {
        return ProcedureDefinition.row(
                label, property, count, false, false, false, "RELATIONSHIP", false, List.copyOf(ends), elementType);
    }

    private static String typeName(ValueKind kind) {
        return switch (kind) {
            case ZONED_DATETIME -> "DATE_TIME";
            case LOCAL_DATETIME -> "LOCAL_DATE_TIME";
            case ZONED_TIME -> "TIME";
            default -> kind.name();
        };
    }
}
