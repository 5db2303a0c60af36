package dev.hypha.cypher.function;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.temporal.TemporalFields;
import dev.hypha.cypher.value.EntityRef;
import dev.hypha.cypher.value.Points;
import dev.hypha.cypher.value.ValueText;
import dev.hypha.cypher.value.Values;
import dev.hypha.value.CypherDuration;
import dev.hypha.value.Point;
import java.time.temporal.Temporal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code .key} operator. */
public final class PropertyAccess {
    private PropertyAccess() {}

    /** A property of an entity, an entry of a map, or a field of a temporal value or a point. Null gives null. */
    public static @Nullable Object read(@Nullable Object subject, String key, FunctionContext context) {
        if (subject == null) {
            return null;
        }
        if (subject instanceof EntityRef entity) {
            return context.property(entity, key);
        }
        if (subject instanceof Map<?, ?> map) {
            return map.get(key);
        }
        if (subject instanceof Temporal instant) {
            return TemporalFields.read(instant, key);
        }
        if (subject instanceof CypherDuration duration) {
            return TemporalFields.read(duration, key);
        }
        if (subject instanceof Point point) {
            return Points.field(point, key);
        }
        throw CypherException.type(
                "Cannot read the property " + ValueText.name(key) + " of " + Values.describeWithType(subject));
    }
}
