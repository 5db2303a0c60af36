package dev.hypha.cypher.temporal;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.value.Calendars;
import dev.hypha.cypher.value.Values;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code date.truncate()} and its kin. */
public final class Truncation {
    private Truncation() {}

    /** The start of the {@code unit} that holds {@code input}, as a value of {@code type} with {@code fields} set. */
    public static Temporal truncate(InstantType type, String unit, Temporal input, Map<?, ?> fields, Instant now) {
        InstantBuilder builder = new InstantBuilder(type, fields, now);
        String name = unit.toLowerCase(Locale.ROOT);
        LocalDate date = type.hasDate() ? builder.dateOf(input) : LocalDate.EPOCH;
        ChronoUnit timeUnit = timeUnit(name);
        if (timeUnit != null && type.hasTime()) {
            return builder.adjust(date, builder.timeOf(input).truncatedTo(timeUnit), input);
        }
        LocalDate start = type.hasDate() || name.equals("day") ? startOf(name, date) : null;
        if (start == null) {
            throw CypherException.argument(
                    "A " + type.kind().spelling() + " cannot be truncated to " + Values.describe(unit));
        }
        return builder.adjust(start, LocalTime.MIDNIGHT, input);
    }

    private static @Nullable ChronoUnit timeUnit(String name) {
        return switch (name) {
            case "hour" -> ChronoUnit.HOURS;
            case "minute" -> ChronoUnit.MINUTES;
            case "second" -> ChronoUnit.SECONDS;
            case "millisecond" -> ChronoUnit.MILLIS;
            case "microsecond" -> ChronoUnit.MICROS;
            default -> null;
        };
    }

    private static @Nullable LocalDate startOf(String unit, LocalDate date) {
        return switch (unit) {
            case "millennium" -> startOfYears(date, 1000);
            case "century" -> startOfYears(date, 100);
            case "decade" -> startOfYears(date, 10);
            case "year" -> startOfYears(date, 1);
            case "weekyear" -> Calendars.weekDate(date.get(IsoFields.WEEK_BASED_YEAR), 1, 1);
            case "quarter" -> date.with(IsoFields.DAY_OF_QUARTER, 1);
            case "month" -> date.withDayOfMonth(1);
            case "week" -> date.with(DayOfWeek.MONDAY);
            case "day" -> date;
            default -> null;
        };
    }

    private static LocalDate startOfYears(LocalDate date, int years) {
        return LocalDate.of(Math.floorDiv(date.getYear(), years) * years, 1, 1);
    }
}
