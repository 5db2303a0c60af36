package dev.hypha.cypher.temporal;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.value.ValueText;
import dev.hypha.cypher.value.Values;
import dev.hypha.value.CypherDuration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalField;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The fields that {@code value.key} reads from a temporal value. Their names may be in any case. */
public final class TemporalFields {
    private TemporalFields() {}

    public static Object read(Temporal instant, String key) {
        String name = key.toLowerCase(Locale.ROOT);
        TemporalField field = field(name);
        if (field == null || !instant.isSupported(field)) {
            throw noField(instant, key);
        }
        long value = instant.getLong(field);
        return switch (name) {
            case "timezone" -> ZoneId.from(instant).getId();
            case "offset" -> ZoneOffset.from(instant).getId();
            case "offsetminutes" -> value / 60;
            case "epochmillis" -> scaled(value, 1000, instant.get(ChronoField.MILLI_OF_SECOND));
            default -> value;
        };
    }

    public static Object read(CypherDuration duration, String key) {
        return switch (key.toLowerCase(Locale.ROOT)) {
            case "years" -> duration.months() / 12;
            case "quarters" -> duration.months() / 3;
            case "months" -> duration.months();
            case "weeks" -> duration.days() / 7;
            case "days" -> duration.days();
            case "hours" -> duration.seconds() / 3600;
            case "minutes" -> duration.seconds() / 60;
            case "seconds" -> duration.seconds();
            case "milliseconds" -> scaled(duration.seconds(), 1000, duration.nanos() / 1_000_000);
            case "microseconds" -> scaled(duration.seconds(), 1_000_000, duration.nanos() / 1000);
            case "nanoseconds" -> scaled(duration.seconds(), 1_000_000_000, duration.nanos());
            case "quartersofyear" -> duration.months() / 3 % 4;
            case "monthsofquarter" -> duration.months() % 3;
            case "monthsofyear" -> duration.months() % 12;
            case "daysofweek" -> duration.days() % 7;
            case "minutesofhour" -> duration.seconds() / 60 % 60;
            case "secondsofminute" -> duration.seconds() % 60;
            case "millisecondsofsecond" -> duration.nanos() / 1_000_000L;
            case "microsecondsofsecond" -> duration.nanos() / 1000L;
            case "nanosecondsofsecond" -> (long) duration.nanos();
            default -> throw noField(duration, key);
        };
    }

    static @Nullable TemporalField field(String name) {
        return switch (name) {
            case "year" -> ChronoField.YEAR;
            case "quarter" -> IsoFields.QUARTER_OF_YEAR;
            case "month" -> ChronoField.MONTH_OF_YEAR;
            case "week" -> IsoFields.WEEK_OF_WEEK_BASED_YEAR;
            case "weekyear" -> IsoFields.WEEK_BASED_YEAR;
            case "day" -> ChronoField.DAY_OF_MONTH;
            case "ordinalday" -> ChronoField.DAY_OF_YEAR;
            case "dayofweek", "weekday" -> ChronoField.DAY_OF_WEEK;
            case "dayofquarter", "quarterday" -> IsoFields.DAY_OF_QUARTER;
            case "hour" -> ChronoField.HOUR_OF_DAY;
            case "minute" -> ChronoField.MINUTE_OF_HOUR;
            case "second" -> ChronoField.SECOND_OF_MINUTE;
            case "millisecond" -> ChronoField.MILLI_OF_SECOND;
            case "microsecond" -> ChronoField.MICRO_OF_SECOND;
            case "nanosecond" -> ChronoField.NANO_OF_SECOND;
            case "timezone", "offset", "offsetminutes", "offsetseconds" -> ChronoField.OFFSET_SECONDS;
            case "epochseconds", "epochmillis" -> ChronoField.INSTANT_SECONDS;
            default -> null;
        };
    }

    private static long scaled(long seconds, long unitsPerSecond, long units) {
        try {
            return Math.addExact(Math.multiplyExact(seconds, unitsPerSecond), units);
        } catch (ArithmeticException overflow) {
            throw new CypherException(
                    ErrorCode.ARITHMETIC_ERROR,
                    "Overflow in " + seconds + " seconds * " + unitsPerSecond,
                    Position.NONE,
                    overflow);
        }
    }

    private static CypherException noField(Object value, String key) {
        return CypherException.type(Values.describeWithType(value) + " has no field " + ValueText.name(key));
    }
}
