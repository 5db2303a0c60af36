package dev.hypha.core.load;

import dev.hypha.cypher.error.CypherException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import org.jspecify.annotations.Nullable;

/** How a column writes numbers and dates. Where a part is null, only values that can mean one thing are read. */
record Notation(@Nullable Character decimalMark, @Nullable DateOrder dateOrder) {
    static final Notation UNKNOWN = new Notation(null, null);
    static final String DECIMAL_OPTIONS = "Give --decimal=comma or --decimal=point";
    static final String DATE_OPTIONS = "Give --date-order=dmy, mdy or ymd";

    boolean hasDecimalComma() {
        return decimalMark != null && decimalMark == ',';
    }

    /** @throws IllegalArgumentException or {@link CypherException} if the text is not of the type */
    Object read(FieldType type, String field) {
        return switch (type) {
            case INTEGER, FLOAT -> type.parse(number(field.strip()));
            case DATE, LOCAL_DATE_TIME, DATE_TIME -> moment(type, field.strip());
            default -> type.parse(field);
        };
    }

    /** What would settle a value that {@link #read} has refused, as a sentence to append. */
    String advice(FieldType type, String field) {
        String text = field.strip();
        return switch (type) {
            case INTEGER, FLOAT ->
                decimalMark == null && text.indexOf(',') >= 0 && text.matches("[-\\d.,\\h]+")
                        ? ". " + DECIMAL_OPTIONS
                        : "";
            case DATE, LOCAL_DATE_TIME, DATE_TIME -> {
                WrittenDate date = WrittenDate.parse(text);
                yield date != null && date.isAmbiguous() ? ", which can be read in several ways. " + DATE_OPTIONS : "";
            }
            default -> "";
        };
    }

    private String number(String text) {
        String plain = null;
        if (decimalMark != null) {
            plain = Numerals.plain(text, decimalMark);
        } else if (text.indexOf(',') >= 0 && text.indexOf('.') < 0 && Numerals.plain(text, '.') == null) {
            plain = Numerals.plain(text, ',');
        }
        return plain == null ? text : plain;
    }

    private Object moment(FieldType type, String text) {
        if (text.length() < "2020-12-31".length() || text.charAt(4) != '-' || text.charAt(7) != '-') {
            Object written = written(type, text);
            return written != null ? written : iso(type, text);
        }
        try {
            return iso(type, text);
        } catch (CypherException e) {
            Object written = written(type, text);
            if (written == null) {
                throw e;
            }
            return written;
        }
    }

    /** Neptune's Date is a moment, which may be written with or without its time. */
    private static Object iso(FieldType type, String text) {
        return (type == FieldType.DATE && text.indexOf('T') > 0 ? FieldType.DATE_TIME : type).parse(text);
    }

    private @Nullable Object written(FieldType type, String text) {
        WrittenDate date = WrittenDate.parse(text);
        if (date == null) {
            return null;
        }
        Temporal value = date.isAmbiguous()
                ? dateOrder == null ? null : date.readings().get(dateOrder)
                : date.readings().values().iterator().next();
        if (value instanceof LocalDate day && type != FieldType.DATE) {
            value = day.atStartOfDay();
        }
        return switch (value) {
            case LocalDateTime local when type == FieldType.DATE_TIME -> local.atZone(ZoneOffset.UTC);
            case LocalDateTime local
            when type == FieldType.DATE ->
                local.equals(local.toLocalDate().atStartOfDay()) ? local.toLocalDate() : null;
            case ZonedDateTime _ when type != FieldType.DATE_TIME -> null;
            case null, default -> value;
        };
    }
}
