package dev.hypha.value;

import java.math.BigDecimal;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.time.temporal.TemporalUnit;
import java.time.temporal.UnsupportedTemporalTypeException;
import java.util.List;

/**
 * An amount of time. Months, days and seconds are kept apart, since none is a fixed number of the next: {@code P1D}
 * differs from {@code PT24H}.
 *
 * @param nanos from 0 to 999,999,999; the constructor carries any other number into {@code seconds}
 */
public record CypherDuration(long months, long days, long seconds, int nanos) implements TemporalAmount {
    public static final CypherDuration ZERO = new CypherDuration(0, 0, 0, 0);

    private static final int NANOS_PER_SECOND = 1_000_000_000;
    private static final int SECONDS_PER_DAY = 86_400;

    public CypherDuration {
        seconds = Math.addExact(seconds, Math.floorDiv(nanos, NANOS_PER_SECOND));
        nanos = Math.floorMod(nanos, NANOS_PER_SECOND);
    }

    /** The sum, part by part. Throws {@link ArithmeticException} on overflow. */
    public CypherDuration plus(CypherDuration other) {
        return new CypherDuration(
                Math.addExact(months, other.months),
                Math.addExact(days, other.days),
                Math.addExact(seconds, other.seconds),
                nanos + other.nanos);
    }

    /** The same amount in the other direction. Throws {@link ArithmeticException} on overflow. */
    public CypherDuration negated() {
        return new CypherDuration(Math.negateExact(months), Math.negateExact(days), Math.negateExact(seconds), -nanos);
    }

    @Override
    public long get(TemporalUnit unit) {
        return switch (unit) {
            case ChronoUnit.MONTHS -> months;
            case ChronoUnit.DAYS -> days;
            case ChronoUnit.SECONDS -> seconds;
            case ChronoUnit.NANOS -> nanos;
            default -> throw new UnsupportedTemporalTypeException("A duration has no part in " + unit);
        };
    }

    @Override
    public List<TemporalUnit> getUnits() {
        return List.of(ChronoUnit.MONTHS, ChronoUnit.DAYS, ChronoUnit.SECONDS, ChronoUnit.NANOS);
    }

    /** A time of day ignores the months and days. A date takes from the seconds only the whole days that they make. */
    @Override
    public Temporal addTo(Temporal temporal) {
        Temporal result = temporal;
        if (temporal.isSupported(ChronoUnit.DAYS)) {
            result = result.plus(months, ChronoUnit.MONTHS).plus(days, ChronoUnit.DAYS);
        }
        return temporal.isSupported(ChronoUnit.SECONDS)
                ? result.plus(seconds, ChronoUnit.SECONDS).plus(nanos, ChronoUnit.NANOS)
                : result.plus(wholeSeconds() / SECONDS_PER_DAY, ChronoUnit.DAYS);
    }

    @Override
    public Temporal subtractFrom(Temporal temporal) {
        return negated().addTo(temporal);
    }

    /** The ISO 8601 form, such as {@code P1Y2M3DT4H5M6.7S}. Each part carries its own sign. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder("P");
        appendPart(text, months / 12, 'Y');
        appendPart(text, months % 12, 'M');
        appendPart(text, days, 'D');
        if (seconds == 0 && nanos == 0) {
            return text.length() == 1 ? "PT0S" : text.toString();
        }
        long whole = wholeSeconds();
        text.append('T');
        appendPart(text, whole / 3600, 'H');
        appendPart(text, whole / 60 % 60, 'M');
        long restInNanos = (whole % 60 + (seconds - whole)) * NANOS_PER_SECOND + nanos;
        if (restInNanos != 0) {
            text.append(BigDecimal.valueOf(restInNanos, 9).stripTrailingZeros().toPlainString())
                    .append('S');
        }
        return text.toString();
    }

    /** The seconds rounded toward zero, where the field is rounded down. */
    private long wholeSeconds() {
        return seconds < 0 && nanos > 0 ? seconds + 1 : seconds;
    }

    private static void appendPart(StringBuilder text, long amount, char unit) {
        if (amount != 0) {
            text.append(amount).append(unit);
        }
    }
}
