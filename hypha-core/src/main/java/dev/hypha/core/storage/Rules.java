package dev.hypha.core.storage;

import dev.hypha.core.graph.IdScan;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.schema.ConstraintDefinition;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.schema.TableDefinition;
import dev.hypha.cypher.type.CypherType;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.ValueText;
import dev.hypha.cypher.value.Values;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Checks entities against the constraints and tables of their graph's schema. */
final class Rules {
    private static final int PART_SIZE = 1 << 12;

    private final VersionReader graph;
    private final Version version;
    private final ErrorCode code;

    /** @param code the code with which to report a broken rule */
    Rules(VersionReader graph, ErrorCode code) {
        this.graph = graph;
        this.version = graph.version();
        this.code = code;
    }

    static String describe(Entity entity, int id) {
        return (entity == Entity.NODE ? "Node " : "Relationship ") + id;
    }

    /** Checks an entity that has been written to, or a node that has been deleted. */
    void check(Entity entity, int id) {
        Table table = version.table(entity);
        if (!table.alive.contains(id)) {
            if (entity == Entity.NODE) {
                checkDisconnected(id);
            }
            return;
        }
        for (ConstraintDefinition constraint : version.schema.constraints()) {
            if (constraint.entity() == entity
                    && table.members(constraint.label()).contains(id)) {
                checkConstraint(constraint, id);
            }
        }
        for (TableDefinition declared : version.schema.tables()) {
            if (declared.entity() == entity && table.members(declared.name()).contains(id)) {
                checkTable(declared, id);
            }
        }
    }

    /** Checks all the data against the rules that an earlier schema did not have. */
    void checkAddedSince(Schema earlier) {
        for (ConstraintDefinition constraint : version.schema.constraints()) {
            if (!earlier.constraints().contains(constraint)) {
                forEach(constraint.entity(), constraint.label(), id -> checkConstraint(constraint, id));
            }
        }
        for (TableDefinition table : version.schema.tables()) {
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

    private void checkDisconnected(int node) {
        for (Map.Entry<String, Links> type : version.links.entries()) {
            if (type.getValue().outgoing.degree(node) > 0
                    || type.getValue().incoming.degree(node) > 0) {
                throw new CypherException(
                        code,
                        "Cannot delete node " + node + ", because it still has relationships of type "
                                + ValueText.name(type.getKey()) + ". Delete them first, or use DETACH DELETE");
            }
        }
    }

    private void checkConstraint(ConstraintDefinition constraint, int id) {
        Table table = version.table(constraint.entity());
        if (constraint.kind() != ConstraintDefinition.Kind.UNIQUE) {
            for (String key : constraint.keys()) {
                Object value = table.property(key).get(id);
                CypherType type = constraint.type();
                if (value == null && constraint.kind() != ConstraintDefinition.Kind.TYPE) {
                    throw broken(constraint, id, "has no value for " + ValueText.name(key));
                } else if (value != null && type != null && !type.accepts(value)) {
                    throw broken(constraint, id, mistyped(key, value, type.toString()));
                }
            }
        }
        Object[] values = constraint.ownsIndex() ? table.valuesOf(id, constraint.keys()) : null;
        if (values != null) {
            for (int other : graph.index(constraint.name()).find(values)) {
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
        Map<String, Object> properties = version.table(table.entity()).propertiesOf(id);
        for (TableDefinition.Field field : table.fields()) {
            Object value = properties.remove(field.name());
            if (value != null && !field.type().accepts(value)) {
                throw broken(table, id, mistyped(field.name(), value, field.declared()));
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
