package dev.hypha.core.stage.write;

import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.value.Values;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks the labels, types and keys that a query works out as it runs. */
public final class Names {
    private Names() {}

    /** The distinct names in values that are each a string or a list of strings. */
    static List<String> all(Vector[] values, int row, String what) {
        if (values.length == 1 && values[0].get(row) instanceof String only) {
            return List.of(one(only, what));
        }
        Set<String> names = new LinkedHashSet<>();
        for (Vector vector : values) {
            Object value = vector.get(row);
            for (Object name : value instanceof List<?> list ? list : Collections.singletonList(value)) {
                names.add(one(name, what));
            }
        }
        return List.copyOf(names);
    }

    public static String one(@Nullable Object value, String what) {
        if (!(value instanceof String name)) {
            throw new CypherException(
                    ErrorCode.TYPE_ERROR, "A " + what + " must be a string, but got " + Values.describe(value));
        } else if (name.isEmpty() || name.indexOf('\0') >= 0) {
            throw new CypherException(
                    ErrorCode.INVALID_TOKEN_NAME, "A " + what + " cannot be empty or hold a NUL character");
        }
        return name;
    }
}
