package dev.hypha.cypher.binder;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.error.Spelling;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.schema.TableDefinition;
import dev.hypha.cypher.syntax.LabelSyntax;
import dev.hypha.cypher.type.CypherType;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.ValueKind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The checks that typed tables add. Nothing is checked on an entity that is not known to be in a table. */
final class Tables {
    private final Schema schema;

    Tables(Schema schema) {
        this.schema = schema;
    }

    @Nullable
    TableDefinition named(String name) {
        for (TableDefinition table : schema.tables()) {
            if (table.name().equals(name)) {
                return table;
            }
        }
        return null;
    }

    /** The table that everything with these labels, or this type, belongs to. */
    @Nullable
    TableDefinition of(Entity entity, @Nullable LabelSyntax labels) {
        if (labels == null) {
            return null;
        }
        for (LabelSyntax label : labels.conjuncts()) {
            TableDefinition table = label instanceof LabelSyntax.Named named ? named(named.name()) : null;
            if (table != null && table.entity() == entity) {
                return table;
            }
        }
        return null;
    }

    static CypherType columnType(TableDefinition table, String key, Position position) {
        return columnType(table.name(), table.fields(), key, position);
    }

    static CypherType columnType(String table, List<TableDefinition.Field> fields, String key, Position position) {
        List<String> names = new ArrayList<>();
        for (TableDefinition.Field field : fields) {
            if (field.name().equals(key)) {
                return field.type();
            }
            names.add(field.name());
        }
        throw CypherException.syntax(
                "The table " + table + " has no property `" + key + "`" + Spelling.hint(key, names), position);
    }

    static void checkWrite(@Nullable TableDefinition table, String key, Typed value, Position position) {
        if (table != null) {
            CypherType column = columnType(table, key, position);
            if (!mayConvert(value.type(), column)) {
                throw CypherException.syntax(
                        "Type mismatch: " + table.name() + "." + key + " is " + column + " but got " + value.describe(),
                        position);
            }
        }
    }

    /** Whether some value of one type, with its integers made floats if need be, is of the other. */
    static boolean mayConvert(CypherType from, CypherType to) {
        if (from.isOnlyNull() || (from.mayBe(ValueKind.INTEGER) && to.mayBe(ValueKind.FLOAT))) {
            return true;
        }
        boolean constrainedLists = CypherType.LIST.contains(from) && !to.contains(CypherType.LIST);
        return from.overlaps(to) && (!constrainedLists || mayConvert(from.element(), to.element()));
    }
}
