package dev.hypha.cypher.function;

import dev.hypha.cypher.temporal.Interval;
import dev.hypha.cypher.value.Durations;
import dev.hypha.cypher.value.Temporals;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Map;

/** The functions of durations and of the epoch. Those that each type of instant has are {@link InstantFunction}s. */
enum TimeFunction implements Builtin {
    TIMESTAMP("timestamp() :: INTEGER", "The start of the statement, in milliseconds since 1970."),
    FROM_EPOCH(
            "datetime.fromepoch(seconds :: INTEGER, nanoseconds :: INTEGER) :: ZONED DATETIME",
            "The instant so long after 1970, in UTC."),
    FROM_EPOCH_MILLIS(
            "datetime.fromepochmillis(milliseconds :: INTEGER) :: ZONED DATETIME",
            "The instant so long after 1970, in UTC."),
    DURATION(
            "duration(input :: STRING | MAP | DURATION) :: DURATION",
            "A duration from ISO 8601 text or a map of amounts."),
    BETWEEN(
            "duration.between(from :: ANY, to :: ANY) :: DURATION",
            "The months, days and seconds between two instants."),
    IN_MONTHS("duration.inMonths(from :: ANY, to :: ANY) :: DURATION", "The whole months between two instants."),
    IN_DAYS("duration.inDays(from :: ANY, to :: ANY) :: DURATION", "The whole days between two instants."),
    IN_SECONDS("duration.inSeconds(from :: ANY, to :: ANY) :: DURATION", "The exact time between two instants.");

    private final String signature;
    private final String description;

    TimeFunction(String signature, String description) {
        this.signature = signature;
        this.description = description;
    }

    @Override
    public String signature() {
        return signature;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public Object compute(Arguments arguments) {
        try {
            return switch (this) {
                case TIMESTAMP -> arguments.context().statementTime().toEpochMilli();
                case FROM_EPOCH ->
                    Instant.ofEpochSecond(arguments.integer(0), arguments.integer(1))
                            .atZone(ZoneOffset.UTC);
                case FROM_EPOCH_MILLIS ->
                    Instant.ofEpochMilli(arguments.integer(0)).atZone(ZoneOffset.UTC);
                case DURATION -> duration(arguments.value(0));
                case BETWEEN -> interval(arguments).inAllUnits();
                case IN_MONTHS -> interval(arguments).inMonths();
                case IN_DAYS -> interval(arguments).inDays();
                case IN_SECONDS -> interval(arguments).inSeconds();
            };
        } catch (DateTimeException | ArithmeticException outOfRange) {
            throw arguments.outOfRange(outOfRange);
        }
    }

    private static Object duration(Object input) {
        if (input instanceof String text) {
            return Temporals.parseDuration(text);
        }
        return input instanceof Map<?, ?> map ? Durations.fromMap(map) : input;
    }

    private static Interval interval(Arguments arguments) {
        return new Interval(InstantFunction.instant(arguments, 0), InstantFunction.instant(arguments, 1));
    }
}
