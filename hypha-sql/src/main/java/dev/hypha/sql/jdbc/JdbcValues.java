package dev.hypha.sql.jdbc;

import dev.hypha.Hypha;
import java.io.Reader;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Array;
import java.sql.Date;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Converts between Cypher's values and the Java types that JDBC's getters and setters name. */
final class JdbcValues {
    private JdbcValues() {}

    /** A parameter as the API takes it. With a calendar, a date or time is read in that calendar's zone. */
    static @Nullable Object fromJdbc(@Nullable Object value, @Nullable Calendar calendar) throws SQLException {
        return switch (value) {
            case Date date ->
                calendar == null
                        ? date.toLocalDate()
                        : inZone(date.getTime(), calendar).toLocalDate();
            case Time time -> inZone(time.getTime(), calendar).toLocalTime();
            case Timestamp time ->
                calendar == null ? time.toLocalDateTime() : LocalDateTime.ofInstant(time.toInstant(), zoneOf(calendar));
            case Array array -> array.getArray();
            case UUID id -> id.toString();
            case null, default -> value;
        };
    }

    private static ZonedDateTime inZone(long millis, @Nullable Calendar calendar) {
        return Instant.ofEpochMilli(millis).atZone(zoneOf(calendar));
    }

    private static ZoneId zoneOf(@Nullable Calendar calendar) {
        return calendar == null
                ? ZoneId.systemDefault()
                : calendar.getTimeZone().toZoneId();
    }

    /** A value as some type, which is not a primitive one. A number is never cut short to fit. */
    static Object to(Class<?> type, Object value, @Nullable Calendar calendar) throws SQLException {
        try {
            Object converted = type.isInstance(value)
                    ? value
                    : type == String.class
                            ? Hypha.format(value)
                            : Number.class.isAssignableFrom(type) ? number(type, value) : other(type, value, calendar);
            if (converted != null) {
                return converted;
            }
        } catch (ArithmeticException | IllegalArgumentException _) {
            // The message below says more.
        }
        throw new SQLDataException(
                "The " + value.getClass().getSimpleName() + " " + Hypha.format(value) + " cannot be read as "
                        + type.getSimpleName(),
                "22018");
    }

    private static @Nullable Object number(Class<?> type, Object value) {
        if (value instanceof Number number && (type == Double.class || type == Float.class)) {
            return type == Double.class ? (Object) number.doubleValue() : (Object) number.floatValue();
        }
        BigDecimal exact = new BigDecimal(
                value instanceof Boolean truth
                        ? (truth ? "1" : "0")
                        : value.toString().strip());
        BigDecimal whole = exact.setScale(0, RoundingMode.DOWN);
        return switch (type.getSimpleName()) {
            case "Long" -> whole.longValueExact();
            case "Integer" -> whole.intValueExact();
            case "Short" -> whole.shortValueExact();
            case "Byte" -> whole.byteValueExact();
            case "BigInteger" -> whole.toBigInteger();
            case "Double" -> exact.doubleValue();
            case "Float" -> exact.floatValue();
            case "BigDecimal" -> exact;
            default -> null;
        };
    }

    private static @Nullable Object other(Class<?> type, Object value, @Nullable Calendar calendar) {
        if (type == Boolean.class) {
            return switch (value.toString().toLowerCase(Locale.ROOT)) {
                case "1", "true" -> true;
                case "0", "false" -> false;
                default -> null;
            };
        } else if (type == Array.class) {
            return value instanceof List<?> list ? ListArray.of(list) : null;
        } else if (type == Reader.class) {
            return new StringReader(Hypha.format(value));
        } else if (type == UUID.class) {
            return UUID.fromString(value.toString());
        }
        ZonedDateTime moment = switch (value) {
            case ZonedDateTime time -> time;
            case LocalDateTime time -> time.atZone(zoneOf(calendar));
            case LocalDate date -> date.atStartOfDay(zoneOf(calendar));
            case LocalTime time
            when type == Time.class -> time.atDate(LocalDate.EPOCH).atZone(zoneOf(calendar));
            case OffsetTime time
            when type == Time.class -> time.atDate(LocalDate.EPOCH).toZonedDateTime();
            default -> null;
        };
        return moment == null
                ? null
                : switch (type.getName()) {
                    case "java.sql.Timestamp" -> Timestamp.from(moment.toInstant());
                    case "java.sql.Date" ->
                        new Date(moment.toLocalDate()
                                .atStartOfDay(zoneOf(calendar))
                                .toInstant()
                                .toEpochMilli());
                    case "java.sql.Time" ->
                        new Time(moment.with(LocalDate.EPOCH).toInstant().toEpochMilli());
                    case "java.time.Instant" -> moment.toInstant();
                    case "java.time.OffsetDateTime" -> moment.toOffsetDateTime();
                    case "java.time.LocalDateTime" -> moment.toLocalDateTime();
                    case "java.time.LocalDate" -> moment.toLocalDate();
                    default -> null;
                };
    }
}
