package dev.hypha.cypher.value;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.value.CypherDuration;
import dev.hypha.value.Point;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The kinds of value, in the order that ORDER BY puts them, except that integers and floats sort together. */
public enum ValueKind {
    MAP,
    NODE,
    RELATIONSHIP,
    LIST,
    PATH,
    POINT,
    ZONED_DATETIME,
    LOCAL_DATETIME,
    DATE,
    ZONED_TIME,
    LOCAL_TIME,
    DURATION,
    STRING,
    BOOLEAN,
    INTEGER,
    FLOAT,
    NULL;

    /** The kind of a value. Throws a type error for an object that is not one. */
    public static ValueKind of(@Nullable Object value) {
        // A pattern switch would be linked at its first use, which every start of the program would pay for.
        if (value == null) return NULL;
        if (value instanceof Long) return INTEGER;
        if (value instanceof String) return STRING;
        if (value instanceof Double) return FLOAT;
        if (value instanceof Boolean) return BOOLEAN;
        if (value instanceof NodeRef) return NODE;
        if (value instanceof RelationshipRef) return RELATIONSHIP;
        if (value instanceof List) return LIST;
        if (value instanceof Map) return MAP;
        if (value instanceof PathRef) return PATH;
        if (value instanceof LocalDate) return DATE;
        if (value instanceof ZonedDateTime) return ZONED_DATETIME;
        if (value instanceof LocalDateTime) return LOCAL_DATETIME;
        if (value instanceof LocalTime) return LOCAL_TIME;
        if (value instanceof OffsetTime) return ZONED_TIME;
        if (value instanceof CypherDuration) return DURATION;
        if (value instanceof Point) return POINT;
        throw CypherException.type("A " + value.getClass().getName() + " is not a Cypher value");
    }

    /** Whether a property, or each element of a list property, may be of this kind. */
    public boolean isStorable() {
        return compareTo(POINT) >= 0 && this != NULL;
    }

    /** The name that a type predicate uses. */
    public String spelling() {
        return name().replace('_', ' ');
    }
}
