package dev.hypha.cypher.temporal;

import dev.hypha.cypher.value.Temporals;
import dev.hypha.cypher.value.ValueKind;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;

/** The five types of instant, by the parts that they have. */
public enum InstantType {
    DATE("date", ValueKind.DATE),
    LOCAL_TIME("localtime", ValueKind.LOCAL_TIME),
    TIME("time", ValueKind.ZONED_TIME),
    LOCAL_DATETIME("localdatetime", ValueKind.LOCAL_DATETIME),
    DATETIME("datetime", ValueKind.ZONED_DATETIME);

    private final String function;
    private final ValueKind kind;

    InstantType(String function, ValueKind kind) {
        this.function = function;
        this.kind = kind;
    }

    /** The name of the function that makes values of this type. */
    public String function() {
        return function;
    }

    public ValueKind kind() {
        return kind;
    }

    /** The key under which a map of fields takes all of this type's parts from another value. */
    public String selector() {
        return !hasTime() ? "date" : hasDate() ? "datetime" : "time";
    }

    public Temporal parse(String text) {
        return switch (this) {
            case DATE -> Temporals.parseDate(text);
            case LOCAL_TIME -> Temporals.parseLocalTime(text);
            case TIME -> Temporals.parseTime(text);
            case LOCAL_DATETIME -> Temporals.parseLocalDateTime(text);
            case DATETIME -> Temporals.parseDateTime(text);
        };
    }

    /** This type's parts of a value that has them all. */
    public Temporal from(ZonedDateTime whole) {
        return switch (this) {
            case DATE -> whole.toLocalDate();
            case LOCAL_TIME -> whole.toLocalTime();
            case TIME -> whole.toOffsetDateTime().toOffsetTime();
            case LOCAL_DATETIME -> whole.toLocalDateTime();
            case DATETIME -> whole;
        };
    }

    boolean hasDate() {
        return this != LOCAL_TIME && this != TIME;
    }

    boolean hasTime() {
        return this != DATE;
    }

    boolean hasZone() {
        return this == TIME || this == DATETIME;
    }
}
