package dev.hypha.core.graph;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.metric.Metric;
import dev.hypha.cypher.schema.ConstraintDefinition;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.schema.TableDefinition;
import dev.hypha.cypher.type.CypherType;
import dev.hypha.cypher.value.Direction;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.ValueText;
import dev.hypha.cypher.value.Values;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Checks entities against the constraints and tables of their graph's schema. */
public final class SchemaRules {
    private static final int PART_SIZE = 1 << 12;

    private final Graph graph;
    private final Schema schema;
    private final ErrorCode code;

    /** @param code the code with which to report a broken rule */
    public SchemaRules(Graph graph, ErrorCode code) {
        this.graph = graph;
        this.schema = graph.schema();
        this.code = code;
    }

    public static String describe(Entity entity, int id) {
        return (entity == Entity.NODE ? "Node " : "Relationship ") + id;
    }

    /** Checks an entity that has been written to, and exists. */
    public void check(Entity entity, int id) {
        for (ConstraintDefinition constraint : schema.constraints()) {
            if (constraint.entity() == entity && graph.isMember(entity, constraint.label(), id)) {
                checkConstraint(constraint, id);
            }
        }
        for (TableDefinition declared : schema.tables()) {
            if (declared.entity() == entity && graph.isMember(entity, declared.name(), id)) {
                checkTable(declared, id);
            }
        }
    }

    /** Checks all the data against the rules that an earlier schema did not have. */
    public void checkAddedSince(Schema earlier) {
        for (ConstraintDefinition constraint : schema.constraints()) {
            if (!earlier.constraints().contains(constraint)) {
                forEach(constraint.entity(), constraint.label(), id -> checkConstraint(constraint, id));
            }
        }
        for (TableDefinition table : schema.tables()) {
            if (!earlier.tables().contains(table)) {
                forEach(table.entity(), table.name(), id -> checkTable(table, id));
            }
        }
    }

    private void forEach(Entity entity, String label, IntConsumer action) {
        IdScan scan = graph.scan(entity, label, PART_SIZE);
        for (int part = 0; part < scan.parts(); part++) {
            for (int id : scan.read(part)) {
                action.accept(id);
            }
        }
    }

    /** The failure of a statement that has deleted a node and left one of its relationships. */
    public static CypherException stillConnected(int node, String type) {
        return new CypherException(
                ErrorCode.CONSTRAINT_VALIDATION_FAILED,
                "Cannot delete node " + node + ", because it still has relationships of type " + ValueText.name(type)
                        + ". Delete them first, or use DETACH DELETE");
    }

    /** The relationships that may no longer fit their table once a node has lost a label. */
    public static int[] relationshipsThatNeed(Graph graph, String label, int node) {
        Neighbours found = new Neighbours(false, true);
        for (TableDefinition table : graph.schema().tables()) {
            if (table.ends().stream()
                    .anyMatch(ends -> ends.from().equals(label) || ends.to().equals(label))) {
                graph.adjacency(List.of(table.name()), Direction.BOTH).expand(new int[] {node}, 0, 1, 1, found);
            }
        }
        return Arrays.copyOf(found.relationships, found.size);
    }

    /** An entity's values for some keys, or null if it lacks one. */
    public static Object @Nullable [] valuesOf(Graph graph, Entity entity, int id, List<String> keys) {
        Object[] values = new Object[keys.size()];
        for (int i = 0; i < values.length; i++) {
            Object value = graph.property(entity, keys.get(i), id);
            if (value == null) {
                return null;
            }
            values[i] = value;
        }
        return values;
    }

    private void checkConstraint(ConstraintDefinition constraint, int id) {
        if (constraint.kind() != ConstraintDefinition.Kind.UNIQUE) {
            for (String key : constraint.keys()) {
                Object value = graph.property(constraint.entity(), key, id);
                CypherType type = constraint.type();
                if (value == null && constraint.kind() != ConstraintDefinition.Kind.TYPE) {
                    throw broken(constraint, id, "has no value for " + ValueText.name(key));
                } else if (value != null && type != null && !type.accepts(value)) {
                    throw broken(constraint, id, mistyped(key, value, type.toString()));
                }
            }
        }
        Object[] values = constraint.ownsIndex() ? valuesOf(graph, constraint.entity(), id, constraint.keys()) : null;
        if (values != null) {
            for (int other : graph.index(constraint.index()).find(values)) {
                if (other != id) {
                    String rival = describe(constraint.entity(), other).toLowerCase(Locale.ROOT);
                    throw broken(
                            constraint,
                            id,
                            "has " + spell(constraint.keys(), values) + ", which already exists on " + rival);
                }
            }
        }
    }

    private static String spell(List<String> keys, Object[] values) {
        StringJoiner text = new StringJoiner(", ");
        for (int i = 0; i < values.length; i++) {
            text.add(ValueText.name(keys.get(i)) + " = " + Values.describe(values[i]));
        }
        return text.toString();
    }

    private static String mistyped(String key, @Nullable Object value, String expected) {
        return "has " + ValueText.name(key) + " = " + Values.describeWithType(value) + ", which must be " + expected;
    }

    private void checkTable(TableDefinition table, int id) {
        Map<String, Object> properties = graph.properties(table.entity(), id);
        for (TableDefinition.Field field : table.fields()) {
            Object value = properties.remove(field.name());
            if (value != null && !field.type().accepts(value)) {
                throw broken(table, id, mistyped(field.name(), value, field.declared()));
            }
            String fault = value == null || field.dimensions() == 0 ? null : Metric.fault(value, field.dimensions());
            if (fault != null) {
                throw broken(table, id, "has a value for " + ValueText.name(field.name()) + " that " + fault);
            }
        }
        if (!properties.isEmpty()) {
            String key = properties.keySet().iterator().next();
            throw broken(
                    table,
                    id,
                    "has " + ValueText.name(key) + " = " + Values.describe(properties.get(key))
                            + ", and the table has no such column");
        }
        if (!table.ends().isEmpty()) {
            checkEnds(table, id);
        }
    }

    private void checkEnds(TableDefinition table, int relationship) {
        int[] ids = {relationship};
        List<String> from = graph.labels(graph.endpoints(true, ids, 1)[0]);
        List<String> to = graph.labels(graph.endpoints(false, ids, 1)[0]);
        StringJoiner allowed = new StringJoiner(" or ");
        for (TableDefinition.Ends ends : table.ends()) {
            if (from.contains(ends.from()) && to.contains(ends.to())) {
                return;
            }
            allowed.add("from " + ValueText.name(ends.from()) + " to " + ValueText.name(ends.to()));
        }
        throw broken(
                table,
                relationship,
                "goes from a node labelled " + from + " to one labelled " + to + ", and must go " + allowed);
    }

    private CypherException broken(ConstraintDefinition constraint, int id, String how) {
        return new CypherException(
                code,
                describe(constraint.entity(), id) + " (:" + ValueText.name(constraint.label())
                        + ") breaks the constraint " + ValueText.name(constraint.name()) + ": it " + how);
    }

    private CypherException broken(TableDefinition table, int id, String how) {
        return new CypherException(
                code,
                describe(table.entity(), id) + " does not fit the table " + ValueText.name(table.name()) + ": it "
                        + how);
    }
}
