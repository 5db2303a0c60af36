package dev.hypha.core.load;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date as people write it, perhaps with a time: {@code 2020-03-04}, {@code 4.3.2020}, {@code 3/4/20 9:05 PM} or
 * {@code March 4, 2020}.
 *
 * @param readings what it means in each order that gives a real date; there is at least one
 * @param shortYear whether its year has two digits, and so was taken to be from 1950 to 2049
 */
record WrittenDate(Map<DateOrder, Temporal> readings, boolean shortYear) {
    private static final int FIRST_SHORT_YEAR = 1950;

    private static final Pattern NUMERIC = Pattern.compile("(\\d{4}|\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d?)");
    private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
    private static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th|\\.)?";
    private static final String MONTH = "(?<month>[a-z]{3,9})\\.?";
    private static final String YEAR = ",?[- /](?<year>\\d{4}|\\d\\d)";
    private static final Pattern DAY_FIRST = Pattern.compile("(?i)" + WEEKDAY + DAY + "[- /]" + MONTH + YEAR);
    private static final Pattern MONTH_FIRST = Pattern.compile("(?i)" + WEEKDAY + MONTH + "[- /]" + DAY + YEAR);
    private static final Pattern TIME =
            Pattern.compile("(?i)(?:T|,? +)(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?"
                    + "(?:\\h?([AP])M)? ?(Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d)?)?");

    /** Null if the text is no date. */
    static @Nullable WrittenDate parse(String text) {
        try {
            Matcher numeric = NUMERIC.matcher(text);
            if (numeric.lookingAt()) {
                return numeric(numeric, text.substring(numeric.end()));
            }
            Matcher named = DAY_FIRST.matcher(text);
            if (!named.lookingAt() && !named.usePattern(MONTH_FIRST).lookingAt()) {
                return null;
            }
            String year = named.group("year");
            return inAnyOrder(
                    withTime(date(year, month(named.group("month")), named.group("day")), text.substring(named.end())),
                    year);
        } catch (DateTimeException e) {
            return null;
        }
    }

    /** Whether the order makes a difference to it. */
    boolean isAmbiguous() {
        return readings.values().stream().distinct().count() > 1;
    }

    private static @Nullable WrittenDate numeric(Matcher parts, String rest) {
        String first = parts.group(1);
        String second = parts.group(3);
        String third = parts.group(4);
        if (first.length() == 4) {
            return inAnyOrder(withTime(date(first, Integer.parseInt(second), third), rest), first);
        }
        char between = parts.group(2).charAt(0);
        boolean padded = first.length() == 2 && second.length() == 2;
        // 1.2.10 is a version, and 10-11-12 a code.
        if (third.length() == 1 || (third.length() == 2 && (between == '-' || (between == '.' && !padded)))) {
            return null;
        }
        Map<DateOrder, Temporal> readings = new EnumMap<>(DateOrder.class);
        offer(readings, DateOrder.DMY, third, second, first, rest);
        if (between != '.' || readings.isEmpty()) {
            offer(readings, DateOrder.MDY, third, first, second, rest);
        }
        if (between == '/' && third.length() == 2 && padded) {
            offer(readings, DateOrder.YMD, first, second, third, rest);
        }
        return readings.isEmpty() ? null : new WrittenDate(readings, third.length() == 2);
    }

    private static void offer(
            Map<DateOrder, Temporal> readings, DateOrder order, String year, String month, String day, String rest) {
        int number = Integer.parseInt(month);
        int ofMonth = Integer.parseInt(day);
        if (number >= 1
                && number <= Month.DECEMBER.getValue()
                && ofMonth >= 1
                && ofMonth <= date(year, number, "1").lengthOfMonth()) {
            readings.put(order, withTime(date(year, number, day), rest));
        }
    }

    private static WrittenDate inAnyOrder(Temporal value, String year) {
        return new WrittenDate(
                Map.of(DateOrder.DMY, value, DateOrder.MDY, value, DateOrder.YMD, value), year.length() == 2);
    }

    private static int month(String name) {
        for (Month month : Month.values()) {
            if (month.name().startsWith(name.toUpperCase(Locale.ROOT))) {
                return month.getValue();
            }
        }
        throw new DateTimeException(name);
    }

    private static LocalDate date(String year, int month, String day) {
        int number = Integer.parseInt(year);
        return LocalDate.of(
                year.length() == 2 ? FIRST_SHORT_YEAR + Math.floorMod(number - FIRST_SHORT_YEAR, 100) : number,
                month,
                Integer.parseInt(day));
    }

    private static Temporal withTime(LocalDate date, String rest) {
        if (rest.isEmpty()) {
            return date;
        }
        Matcher time = TIME.matcher(rest);
        if (!time.matches() || (time.group(5) != null && Integer.parseInt(time.group(1)) > 12)) {
            throw new DateTimeException(rest);
        }
        int hour = Integer.parseInt(time.group(1));
        LocalDateTime local = date.atTime(LocalTime.of(
                time.group(5) == null ? hour : hour % 12 + (time.group(5).equalsIgnoreCase("P") ? 12 : 0),
                Integer.parseInt(time.group(2)),
                time.group(3) == null ? 0 : Integer.parseInt(time.group(3)),
                time.group(4) == null ? 0 : Integer.parseInt((time.group(4) + "00000000").substring(0, 9))));
        String zone = time.group(6);
        return zone == null
                ? local
                : local.atZone(Character.isLetter(zone.charAt(0)) ? ZoneOffset.UTC : ZoneId.of(zone));
    }
}
