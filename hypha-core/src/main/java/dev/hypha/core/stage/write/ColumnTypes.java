package dev.hypha.core.stage.write;

import dev.hypha.cypher.metric.Metric;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.schema.TableDefinition;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.FloatList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes floats of integers for a table's column that holds only floats, and rounds a vector column's to 32 bits. */
final class ColumnTypes {
    private ColumnTypes() {}

    /** False if {@link #fit} would give the value back, whatever it is written to. */
    static boolean mayWiden(@Nullable Object value, Schema schema) {
        return !schema.tables().isEmpty()
                && (value instanceof Long
                        || (value instanceof List<?> list && !list.isEmpty() && list.getFirst() instanceof Number));
    }

    /** The value to store for an entity with these labels, or this type. One that cannot fit is left to validation. */
    static @Nullable Object fit(@Nullable Object value, Entity entity, List<String> labels, String key, Schema schema) {
        if (value == null || !mayWiden(value, schema)) {
            return value;
        }
        for (TableDefinition table : schema.tables()) {
            if (table.entity() == entity && labels.contains(table.name())) {
                for (TableDefinition.Field field : table.fields()) {
                    if (field.name().equals(key) && field.dimensions() > 0) {
                        FloatList vector = FloatList.from(value);
                        return vector == null || Metric.fault(vector, 0) != null
                                ? value
                                : FloatList.of(vector.floats());
                    } else if (field.name().equals(key) && !field.type().accepts(value)) {
                        Object widened = widen(value);
                        return field.type().accepts(widened) ? widened : value;
                    }
                }
            }
        }
        return value;
    }

    private static Object widen(Object value) {
        return value instanceof Long number
                ? (Object) number.doubleValue()
                : Objects.requireNonNull(FloatList.from(value));
    }
}
