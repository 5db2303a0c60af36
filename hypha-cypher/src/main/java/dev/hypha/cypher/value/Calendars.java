package dev.hypha.cypher.value;

import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;

/** Dates by week and by quarter. A field that is out of range throws {@link DateTimeException}. */
public final class Calendars {
    private Calendars() {}

    /** A day of an ISO week. Week 1 is the one that holds the 4th of January. */
    public static LocalDate weekDate(int weekYear, int week, int dayOfWeek) {
        return LocalDate.of(weekYear, 1, 4)
                .with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, week)
                .with(ChronoField.DAY_OF_WEEK, dayOfWeek);
    }

    public static LocalDate quarterDate(int year, int quarter, int dayOfQuarter) {
        LocalDate first = LocalDate.of(year, 1, 1).with(IsoFields.QUARTER_OF_YEAR, quarter);
        first.range(IsoFields.DAY_OF_QUARTER).checkValidValue(dayOfQuarter, IsoFields.DAY_OF_QUARTER);
        return first.plusDays(dayOfQuarter - 1L);
    }
}
