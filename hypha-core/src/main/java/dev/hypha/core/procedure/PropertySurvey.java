package dev.hypha.core.procedure;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.IdScan;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.ProcedureDefinition;
import dev.hypha.cypher.value.Entity;
import dev.hypha.value.CypherDuration;
import java.time.LocalDate;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads every node or relationship to find which properties, of which types, go with which labels. */
final class PropertySurvey {
    private final Map<String, Set<String>> types = new TreeMap<>();
    private final Map<String, Long> counts = new HashMap<>();
    private long entities;

    static Stream<List<@Nullable Object>> of(Entity entity, Context context) {
        Graph graph = context.graph();
        Map<List<String>, PropertySurvey> surveys = new LinkedHashMap<>();
        IdScan scan = graph.scan(entity, null, context.batchSize);
        for (int part = 0; part < scan.parts(); part++) {
            for (int id : scan.read(part)) {
                List<String> labels = entity == Entity.NODE
                        ? graph.labels(id).stream().sorted().toList()
                        : List.of(graph.type(id));
                surveys.computeIfAbsent(labels, _ -> new PropertySurvey()).add(graph.properties(entity, id));
            }
        }
        return surveys.entrySet().stream().flatMap(entry -> entry.getValue().rows(entity, entry.getKey()));
    }

    private void add(Map<String, Object> properties) {
        entities++;
        properties.forEach((key, value) -> {
            types.computeIfAbsent(key, _ -> new TreeSet<>()).add(typeName(value));
            counts.merge(key, 1L, Long::sum);
        });
    }

    private Stream<List<@Nullable Object>> rows(Entity entity, List<String> labels) {
        String name = labels.stream().map(label -> ":`" + label + "`").collect(Collectors.joining());
        List<List<@Nullable Object>> rows = new ArrayList<>();
        types.forEach((key, found) ->
                rows.add(ProcedureDefinition.row(key, List.copyOf(found), counts.getOrDefault(key, 0L) == entities)));
        if (rows.isEmpty()) {
            rows.add(ProcedureDefinition.row(null, null, false));
        }
        return rows.stream().map(rest -> {
            List<@Nullable Object> row = new ArrayList<>(entity == Entity.NODE ? List.of(name, labels) : List.of(name));
            row.addAll(rest);
            return row;
        });
    }

    /** The names that Neo4j's tools expect here. */
    private static String typeName(Object value) {
        return switch (value) {
            case List<?> list -> (list.isEmpty() ? "String" : typeName(list.getFirst())) + "Array";
            case LocalDate _ -> "Date";
            case OffsetTime _ -> "Time";
            case ZonedDateTime _ -> "DateTime";
            case CypherDuration _ -> "Duration";
            default -> value.getClass().getSimpleName();
        };
    }
}
