package dev.hypha.server.session;

import dev.hypha.Changes;
import dev.hypha.Warning;
import dev.hypha.core.hosting.PlanNode;
import dev.hypha.core.hosting.StatementKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What there is to say about a statement after its rows, in the terms that Neo4j's two protocols share.
 *
 * @param changes null for a read
 * @param ran false for an EXPLAIN
 */
public record Summary(
        String text,
        StatementKind kind,
        @Nullable Changes changes,
        List<Warning> warnings,
        @Nullable PlanNode plan,
        String planText,
        boolean ran,
        boolean hasColumns,
        boolean hasRows) {

    public String type() {
        return switch (kind) {
            case READ -> "r";
            case WRITE -> "w";
            case READ_WRITE -> "rw";
            case SCHEMA -> "s";
        };
    }

    /** Every counter, by its name in the Query API. */
    public Map<String, Long> counters() {
        Map<String, Long> counters = new LinkedHashMap<>();
        Function<Function<Changes, Long>, Long> count = counter -> changes == null ? 0L : counter.apply(changes);
        counters.put("nodesCreated", count.apply(Changes::nodesCreated));
        counters.put("nodesDeleted", count.apply(Changes::nodesDeleted));
        counters.put("relationshipsCreated", count.apply(Changes::relationshipsCreated));
        counters.put("relationshipsDeleted", count.apply(Changes::relationshipsDeleted));
        counters.put("propertiesSet", count.apply(Changes::propertiesSet));
        counters.put("labelsAdded", count.apply(Changes::labelsAdded));
        counters.put("labelsRemoved", count.apply(Changes::labelsRemoved));
        counters.put("indexesAdded", count.apply(Changes::indexesAdded));
        counters.put("indexesRemoved", count.apply(Changes::indexesRemoved));
        counters.put("constraintsAdded", count.apply(Changes::constraintsAdded));
        counters.put("constraintsRemoved", count.apply(Changes::constraintsRemoved));
        return counters;
    }

    public boolean hasUpdates() {
        return changes != null && !changes.isEmpty();
    }

    public Map<String, Object> notification(Warning warning) {
        return Map.of(
                "code",
                warning.code(),
                "title",
                warning.code().contains(".Unknown")
                        ? "The query names something that the graph does not have."
                        : "The query's input can be read in more than one way.",
                "description",
                warning.message(),
                "severity",
                "WARNING",
                "category",
                "UNRECOGNIZED",
                "position",
                position(warning.line(), warning.column()));
    }

    private Map<String, Long> position(int line, int column) {
        int offset = 0;
        for (int passed = 1; passed < line; offset++) {
            char next = text.charAt(offset);
            passed += next == '\n' || (next == '\r' && !text.startsWith("\n", offset + 1)) ? 1 : 0;
        }
        return Map.of(
                "offset", (long) text.offsetByCodePoints(offset, column - 1), "line", (long) line, "column", (long)
                        column);
    }

    /**
     * An operator and those beneath it. Hypha counts no "database hits", but drivers require the field.
     *
     * @param arguments the protocol's key for an operator's details
     * @param rows its key for the rows that an operator gave
     */
    public Map<String, Object> operators(PlanNode root, String arguments, String rows) {
        return operator(root, Map.of("string-representation", planText), arguments, rows);
    }

    private Map<String, Object> operator(PlanNode node, Map<String, String> more, String arguments, String rows) {
        Map<String, Object> details = new LinkedHashMap<>(more);
        details.put("Details", node.detail());
        if (node.estimatedRows() != null) {
            details.put("EstimatedRows", node.estimatedRows());
        }
        Map<String, Object> operator = new LinkedHashMap<>();
        operator.put("operatorType", node.operator());
        operator.put("identifiers", node.variables());
        operator.put(arguments, details);
        if (ran) {
            details.put("Rows", node.rows());
            details.put("Time", node.nanos());
            operator.putAll(Map.of(rows, node.rows(), "time", node.nanos(), "dbHits", 0L));
        }
        List<Object> children = new ArrayList<>();
        for (PlanNode child : node.children()) {
            children.add(operator(child, Map.of(), arguments, rows));
        }
        operator.put("children", children);
        return operator;
    }
}
