package dev.hypha.cypher.temporal;

import dev.hypha.value.CypherDuration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;

/**
 * The time between two instants, of any types. One that lacks a date or a zone takes the other's, and one that lacks a
 * time of day is at midnight.
 */
public final class Interval {
    private final ZonedDateTime from;
    private final ZonedDateTime to;
    private final boolean bothHaveDates;

    public Interval(Temporal from, Temporal to) {
        this.from = complete(from, to);
        this.to = complete(to, from);
        this.bothHaveDates = hasDate(from) && hasDate(to);
    }

    /** As many whole months as fit, then whole days, then the rest. */
    public CypherDuration inAllUnits() {
        long months = whole(ChronoUnit.MONTHS, from);
        ZonedDateTime afterMonths = from.plusMonths(months);
        long days = whole(ChronoUnit.DAYS, afterMonths);
        return withSecondsAfter(months, days, afterMonths.plusDays(days));
    }

    public CypherDuration inMonths() {
        return new CypherDuration(whole(ChronoUnit.MONTHS, from), 0, 0, 0);
    }

    public CypherDuration inDays() {
        return new CypherDuration(0, whole(ChronoUnit.DAYS, from), 0, 0);
    }

    public CypherDuration inSeconds() {
        return withSecondsAfter(0, 0, from);
    }

    private long whole(ChronoUnit unit, ZonedDateTime start) {
        return bothHaveDates ? start.until(to, unit) : 0;
    }

    private CypherDuration withSecondsAfter(long months, long days, ZonedDateTime start) {
        int nanos = to.get(ChronoField.NANO_OF_SECOND) - start.get(ChronoField.NANO_OF_SECOND);
        return new CypherDuration(months, days, to.toEpochSecond() - start.toEpochSecond(), nanos);
    }

    private static ZonedDateTime complete(Temporal value, Temporal other) {
        if (value instanceof ZonedDateTime whole) {
            return whole;
        }
        LocalDate date =
                hasDate(value) ? LocalDate.from(value) : hasDate(other) ? LocalDate.from(other) : LocalDate.EPOCH;
        LocalTime time = value.isSupported(ChronoField.NANO_OF_DAY) ? LocalTime.from(value) : LocalTime.MIDNIGHT;
        ZoneId zone = hasZone(value) ? ZoneId.from(value) : hasZone(other) ? ZoneId.from(other) : ZoneOffset.UTC;
        return ZonedDateTime.of(date, time, zone);
    }

    private static boolean hasDate(Temporal value) {
        return value.isSupported(ChronoField.EPOCH_DAY);
    }

    private static boolean hasZone(Temporal value) {
        return value.isSupported(ChronoField.OFFSET_SECONDS);
    }
}
