package dev.hypha.core.stage.write;

import dev.hypha.core.runtime.Context;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.value.EntityRef;
import dev.hypha.cypher.value.Values;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the map that CREATE or SET takes properties from. */
final class PropertyMaps {
    private PropertyMaps() {}

    /** The entries of a map or the properties of an entity, in the form in which they are stored. */
    static Map<String, @Nullable Object> of(@Nullable Object value, Context context) {
        Map<?, ?> source = value instanceof EntityRef entity
                ? context.properties(entity)
                : value instanceof Map<?, ?> map ? map : null;
        if (source == null) {
            throw new CypherException(
                    ErrorCode.TYPE_ERROR, "Expected a map of properties, but got " + Values.describe(value));
        }
        Map<String, @Nullable Object> properties = LinkedHashMap.newLinkedHashMap(source.size());
        source.forEach((key, entry) -> properties.put(Names.one(key, "property key"), stored(entry)));
        return properties;
    }

    static @Nullable Object stored(@Nullable Object value) {
        return value == null ? null : Values.storable(value);
    }
}
