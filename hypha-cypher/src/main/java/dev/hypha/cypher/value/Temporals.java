package dev.hypha.cypher.value;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import dev.hypha.value.CypherDuration;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.function.Function;

/** Reads temporal values from ISO 8601 text, in its basic and extended forms. A missing zone is UTC. */
public final class Temporals {
    private Temporals() {}

    /** A calendar, week, quarter or ordinal date: {@code 2015-07-21}, {@code 2015W302}, {@code 2015-Q3}, {@code 2015-202}. */
    public static LocalDate parseDate(String text) {
        return parse(text, ValueKind.DATE, TemporalReader::date);
    }

    /** {@code 21:40:32.142}, {@code 2140} or {@code 21}. */
    public static LocalTime parseLocalTime(String text) {
        return parse(text, ValueKind.LOCAL_TIME, TemporalReader::localTime);
    }

    /** A time of day and an optional offset: {@code 21:40+01:00}. */
    public static OffsetTime parseTime(String text) {
        return parse(text, ValueKind.ZONED_TIME, TemporalReader::time);
    }

    /** A date and an optional time: {@code 2015-07-21T21:40}. */
    public static LocalDateTime parseLocalDateTime(String text) {
        return parse(text, ValueKind.LOCAL_DATETIME, TemporalReader::localDateTime);
    }

    /** A date and an optional time, offset and zone: {@code 2015-07-21T21:40+02:00[Europe/Stockholm]}. */
    public static ZonedDateTime parseDateTime(String text) {
        return parse(text, ValueKind.ZONED_DATETIME, TemporalReader::dateTime);
    }

    /** {@code P1Y2M3W4.5DT6H7M8.9S} or {@code P0001-02-03T04:05:06.7}. */
    public static CypherDuration parseDuration(String text) {
        return parse(text, ValueKind.DURATION, TemporalReader::duration);
    }

    /** An offset or the name of a time zone. */
    public static ZoneId parseZone(String text) {
        try {
            return ZoneId.of(text.replace(' ', '_'));
        } catch (DateTimeException unknown) {
            throw new CypherException(
                    ErrorCode.ARGUMENT_ERROR, "Unknown time zone " + Values.describe(text), Position.NONE, unknown);
        }
    }

    private static <T> T parse(String text, ValueKind kind, Function<TemporalReader, T> part) {
        TemporalReader reader = new TemporalReader(text, kind);
        try {
            T value = part.apply(reader);
            reader.expectEnd();
            return value;
        } catch (DateTimeException outOfRange) {
            throw new CypherException(
                    ErrorCode.SYNTAX_ERROR,
                    Values.describe(text) + " is not a valid " + kind.spelling() + ": " + outOfRange.getMessage(),
                    Position.NONE,
                    outOfRange);
        }
    }
}
