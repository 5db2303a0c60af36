package dev.hypha.cypher.value;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.value.CypherDuration;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A cursor over the text of one temporal value. A field that is out of range throws {@link DateTimeException}. */
final class TemporalReader {
    private final String text;
    private final ValueKind kind;
    private int offset;

    TemporalReader(String text, ValueKind kind) {
        this.text = text;
        this.kind = kind;
    }

    LocalDate date() {
        int year = peek() == '+' || peek() == '-' ? sign() * number(1, 9) : number(4, 4);
        boolean extended = accept('-');
        if (accept('W')) {
            int week = number(extended ? 1 : 2, 2);
            return Calendars.weekDate(year, week, hasNextField(extended, '-') ? number(1, 1) : 1);
        }
        if (accept('Q')) {
            int quarter = number(1, 1);
            return Calendars.quarterDate(year, quarter, hasNextField(extended, '-') ? number(1, 2) : 1);
        }
        if (digitsAhead() == 3) {
            return LocalDate.ofYearDay(year, number(3, 3));
        }
        if (!extended && digitsAhead() == 0) {
            return LocalDate.of(year, 1, 1);
        }
        int fewestDigits = extended ? 1 : 2;
        int month = number(fewestDigits, 2);
        return LocalDate.of(year, month, hasNextField(extended, '-') ? number(fewestDigits, 2) : 1);
    }

    LocalTime localTime() {
        accept('T');
        int hour = number(1, 2);
        boolean extended = peek() == ':';
        int fewestDigits = extended ? 1 : 2;
        if (!hasNextField(extended, ':')) {
            return LocalTime.of(hour, 0);
        }
        int minute = number(fewestDigits, 2);
        if (!hasNextField(extended, ':')) {
            return LocalTime.of(hour, minute);
        }
        return LocalTime.of(hour, minute, number(fewestDigits, 2), fractionInNanos());
    }

    OffsetTime time() {
        return OffsetTime.of(localTime(), Objects.requireNonNullElse(zoneOffset(), ZoneOffset.UTC));
    }

    LocalDateTime localDateTime() {
        return LocalDateTime.of(date(), peek() == 'T' ? localTime() : LocalTime.MIDNIGHT);
    }

    ZonedDateTime dateTime() {
        LocalDateTime local = localDateTime();
        ZoneOffset given = zoneOffset();
        if (!accept('[')) {
            return local.atZone(given == null ? ZoneOffset.UTC : given);
        }
        int end = text.indexOf(']', offset);
        if (end < 0) {
            throw malformed();
        }
        ZoneId zone = Temporals.parseZone(text.substring(offset, end));
        offset = end + 1;
        return given == null ? local.atZone(zone) : ZonedDateTime.ofStrict(local, given, zone);
    }

    CypherDuration duration() {
        int sign = sign();
        expect('P');
        boolean likeDate = digitsAhead() == 4
                ? text.startsWith("-", offset + 4)
                : (digitsAhead() == 8 && (offset + 8 == text.length() || text.charAt(offset + 8) == 'T'));
        CypherDuration duration = likeDate ? durationLikeDate() : durationInUnits();
        return sign < 0 ? Durations.multiply(duration, -1L) : duration;
    }

    void expectEnd() {
        if (offset < text.length()) {
            throw malformed();
        }
    }

    private CypherDuration durationLikeDate() {
        long months = 12L * number(4, 4);
        accept('-');
        months += number(2, 2);
        accept('-');
        int days = number(2, 2);
        LocalTime time = peek() == 'T' ? localTime() : LocalTime.MIDNIGHT;
        return new CypherDuration(months, days, time.toSecondOfDay(), time.get(ChronoField.NANO_OF_SECOND));
    }

    private CypherDuration durationInUnits() {
        int start = offset;
        BigDecimal months = amount('Y', 12).add(amount('M', 1));
        BigDecimal days = amount('W', 7).add(amount('D', 1));
        BigDecimal seconds = BigDecimal.ZERO;
        if (accept('T')) {
            start = offset;
            seconds = amount('H', 3600).add(amount('M', 60)).add(amount('S', 1));
        }
        if (offset == start) {
            throw malformed();
        }
        return Durations.of(months, days, seconds);
    }

    /** The number before {@code unit}, times {@code scale}; zero, with nothing read, if another unit comes next. */
    private BigDecimal amount(char unit, int scale) {
        int start = offset;
        sign();
        int digits = digitsAhead();
        offset += digits;
        if (accept('.') || accept(',')) {
            offset += digitsAhead();
        }
        if (digits == 0 || !accept(unit)) {
            offset = start;
            return BigDecimal.ZERO;
        }
        return new BigDecimal(text.substring(start, offset - 1).replace(',', '.')).multiply(BigDecimal.valueOf(scale));
    }

    private @Nullable ZoneOffset zoneOffset() {
        if (accept('Z')) {
            return ZoneOffset.UTC;
        }
        if (peek() != '+' && peek() != '-') {
            return null;
        }
        int sign = sign();
        int hours = number(2, 2);
        boolean extended = peek() == ':';
        int minutes = hasNextField(extended, ':') ? number(2, 2) : 0;
        int seconds = hasNextField(extended, ':') ? number(2, 2) : 0;
        return ZoneOffset.ofHoursMinutesSeconds(sign * hours, sign * minutes, sign * seconds);
    }

    private int fractionInNanos() {
        if (!accept('.') && !accept(',')) {
            return 0;
        }
        int digits = digitsAhead();
        int nanos = number(1, 9);
        for (int place = digits; place < 9; place++) {
            nanos *= 10;
        }
        return nanos;
    }

    private boolean hasNextField(boolean extended, char separator) {
        return extended ? accept(separator) : digitsAhead() > 0;
    }

    private int sign() {
        if (accept('-')) {
            return -1;
        }
        accept('+');
        return 1;
    }

    private int number(int fewestDigits, int mostDigits) {
        int digits = Math.min(digitsAhead(), mostDigits);
        if (digits < fewestDigits) {
            throw malformed();
        }
        offset += digits;
        return Integer.parseInt(text, offset - digits, offset, 10);
    }

    private int digitsAhead() {
        int end = offset;
        while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
            end++;
        }
        return end - offset;
    }

    private char peek() {
        return offset < text.length() ? Character.toUpperCase(text.charAt(offset)) : '\0';
    }

    private boolean accept(char expected) {
        boolean found = peek() == expected;
        if (found) {
            offset++;
        }
        return found;
    }

    private void expect(char expected) {
        if (!accept(expected)) {
            throw malformed();
        }
    }

    private CypherException malformed() {
        return CypherException.syntax(
                "Cannot read " + Values.describe(text) + " as a " + kind.spelling() + " in ISO 8601 form",
                Position.NONE);
    }
}
