package dev.hypha.cypher.temporal;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.value.Calendars;
import dev.hypha.cypher.value.Temporals;
import dev.hypha.cypher.value.ValueText;
import dev.hypha.cypher.value.Values;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalField;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Makes an instant from a map such as {@code {date: other, day: 28, timezone: '+01:00'}}. The values under {@code date},
 * {@code time} and {@code datetime} are the starting point, and the other fields change it. A field that is out of
 * range throws {@link DateTimeException}.
 */
public final class InstantBuilder {
    /** The four ways to name a day within a year. A map uses one. */
    private static final List<List<String>> CALENDARS = List.of(
            List.of("month", "day"),
            List.of("week", "dayofweek"),
            List.of("quarter", "dayofquarter"),
            List.of("ordinalday"));

    private static final List<String> CLOCK = List.of("hour", "minute", "second");

    private final InstantType type;
    private final Instant now;

    /** The fields not yet used, by their names in lower case. */
    private final Map<String, Object> fields = new LinkedHashMap<>();

    /** {@code now} gives the value for a map with only a time zone, and the offset of a named zone for a time of day. */
    public InstantBuilder(InstantType type, Map<?, ?> map, Instant now) {
        this.type = type;
        this.now = now;
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            Object value = entry.getValue();
            if (value == null) {
                throw CypherException.argument("The field " + entry.getKey() + " of " + type.function() + "() is null");
            }
            fields.put(String.valueOf(entry.getKey()).toLowerCase(Locale.ROOT), value);
        }
    }

    public Temporal build() {
        ZoneId zone = takeZone();
        if (zone != null && fields.isEmpty()) {
            return type.from(now.atZone(zone));
        }
        Object both = type == InstantType.DATETIME ? takeEpoch() : null;
        both = both != null ? both : fields.remove("datetime");
        Object dateSource = type.hasDate() && fields.containsKey("date") ? fields.remove("date") : both;
        Object timeSource = type.hasTime() && fields.containsKey("time") ? fields.remove("time") : both;
        LocalDate date = type.hasDate() ? takeDate(dateSource == null ? null : dateOf(dateSource)) : LocalDate.EPOCH;
        LocalTime time = type.hasTime() ? takeTime(timeSource == null ? null : timeOf(timeSource)) : LocalTime.MIDNIGHT;
        refuseUnused(zone);
        if (timeSource instanceof Temporal source && source.isSupported(ChronoField.OFFSET_SECONDS) && type.hasZone()) {
            // The time belongs to its source's zone, so another zone shows the same instant.
            ZonedDateTime whole = place(date, time, source);
            return type.from(zone == null ? whole : whole.withZoneSameInstant(effective(zone)));
        }
        return type.from(ZonedDateTime.of(date, time, zone == null ? ZoneOffset.UTC : effective(zone)));
    }

    /** Changes the fields of a truncated date and time. Another zone keeps the local time, not the instant. */
    Temporal adjust(LocalDate date, LocalTime time, Temporal source) {
        ZoneId zone = takeZone();
        LocalDate newDate = type.hasDate() ? takeDate(date) : LocalDate.EPOCH;
        // A fraction adds to the part of the second that the truncation kept.
        long nanos = type.hasTime() ? takeFraction().orElse(0L) : 0;
        LocalTime newTime = type.hasTime() ? takeTime(time).plusNanos(nanos) : time;
        refuseUnused(zone);
        if (zone == null && type.hasZone() && source.isSupported(ChronoField.OFFSET_SECONDS)) {
            return type.from(place(newDate, newTime, source));
        }
        return type.from(ZonedDateTime.of(newDate, newTime, zone == null ? ZoneOffset.UTC : effective(zone)));
    }

    LocalDate dateOf(Object source) {
        if (source instanceof Temporal instant && instant.isSupported(ChronoField.EPOCH_DAY)) {
            return LocalDate.from(instant);
        }
        throw CypherException.type("There is no date in " + Values.describeWithType(source));
    }

    LocalTime timeOf(Object source) {
        if (source instanceof Temporal instant && instant.isSupported(ChronoField.NANO_OF_DAY)) {
            return LocalTime.from(instant);
        }
        throw CypherException.type("There is no time of day in " + Values.describeWithType(source));
    }

    /** A local date and time in the zone of a source that has one. In a repeated hour, the source's offset decides. */
    private ZonedDateTime place(LocalDate date, LocalTime time, Temporal source) {
        ZoneOffset offset = ZoneOffset.from(source);
        return ZonedDateTime.ofLocal(date.atTime(time), type.hasDate() ? ZoneId.from(source) : offset, offset);
    }

    private ZoneId effective(ZoneId zone) {
        return type.hasDate() ? zone : zone.getRules().getOffset(now);
    }

    private @Nullable ZoneId takeZone() {
        Object zone = fields.remove("timezone");
        if (zone == null || zone instanceof String) {
            return zone == null ? null : Temporals.parseZone((String) zone);
        }
        throw CypherException.type("A time zone is a string, but got " + Values.describeWithType(zone));
    }

    private @Nullable ZonedDateTime takeEpoch() {
        if (fields.containsKey("epochseconds")) {
            return Instant.ofEpochSecond(take("epochseconds")).atZone(ZoneOffset.UTC);
        }
        return fields.containsKey("epochmillis")
                ? Instant.ofEpochMilli(take("epochmillis")).atZone(ZoneOffset.UTC)
                : null;
    }

    private LocalDate takeDate(@Nullable LocalDate source) {
        List<String> calendar = CALENDARS.getFirst();
        for (List<String> candidate : CALENDARS.reversed()) {
            calendar = Collections.disjoint(candidate, fields.keySet()) ? calendar : candidate;
        }
        boolean byWeek = calendar.contains("week");
        LocalDate date = source;
        if (date == null) {
            require("year");
            requireInOrder(calendar);
            int year = ChronoField.YEAR.checkValidIntValue(take("year"));
            date = byWeek ? Calendars.weekDate(year, 1, 1) : LocalDate.of(year, 1, 1);
        } else if (fields.containsKey("year")) {
            date = date.with(byWeek ? IsoFields.WEEK_BASED_YEAR : ChronoField.YEAR, take("year"));
        }
        for (String name : calendar) {
            date = fields.containsKey(name) ? with(date, name) : date;
        }
        return date;
    }

    private LocalDate with(LocalDate date, String name) {
        TemporalField field = Objects.requireNonNull(TemporalFields.field(name));
        long value = take(name);
        if (name.equals("dayofquarter")) {
            date.range(field).checkValidValue(value, field);
        }
        return date.with(field, value);
    }

    private LocalTime takeTime(@Nullable LocalTime source) {
        Optional<Long> nanos = takeFraction();
        if (source == null) {
            if (nanos.isPresent()) {
                require("second");
            } else if (!type.hasDate()) {
                require("hour");
            }
            requireInOrder(CLOCK);
        }
        LocalTime time = source == null ? LocalTime.MIDNIGHT : source;
        for (String name : CLOCK) {
            if (fields.containsKey(name)) {
                time = time.with(Objects.requireNonNull(TemporalFields.field(name)), take(name));
            }
        }
        return nanos.isPresent() ? time.with(ChronoField.NANO_OF_SECOND, nanos.get()) : time;
    }

    /** The sum of the fields below a second, in nanoseconds. Each must be less than one of the next larger that is given. */
    private Optional<Long> takeFraction() {
        long nanos = 0;
        long room = 1_000_000_000;
        long unit = 1_000_000;
        for (String name : List.of("millisecond", "microsecond", "nanosecond")) {
            if (fields.containsKey(name)) {
                long value = take(name);
                if (value < 0 || value >= room / unit) {
                    throw new DateTimeException(name + " must be from 0 to " + (room / unit - 1) + ", but is " + value);
                }
                nanos += value * unit;
                room = unit;
            }
            unit /= 1000;
        }
        return room == 1_000_000_000 ? Optional.empty() : Optional.of(nanos);
    }

    private long take(String name) {
        Object value = fields.remove(name);
        if (value instanceof Long integer) {
            return integer;
        }
        throw CypherException.argument(
                "The field " + name + " must be an integer, but got " + Values.describeWithType(value));
    }

    private void requireInOrder(List<String> names) {
        for (int index = 1; index < names.size(); index++) {
            if (fields.containsKey(names.get(index))) {
                require(names.get(index - 1));
            }
        }
    }

    private void require(String name) {
        if (!fields.containsKey(name)) {
            throw CypherException.argument(type.function() + "() needs the field " + name + " here");
        }
    }

    private void refuseUnused(@Nullable ZoneId zone) {
        if (!fields.isEmpty() || (zone != null && !type.hasZone())) {
            String name =
                    fields.isEmpty() ? "timezone" : fields.keySet().iterator().next();
            throw CypherException.argument(
                    type.function() + "() cannot use the field " + ValueText.name(name) + " here");
        }
    }
}
