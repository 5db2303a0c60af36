package dev.hypha.cypher.value;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import dev.hypha.value.CypherDuration;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;

/** Durations from fractional parts. A fraction of a month counts as that share of the average month. */
public final class Durations {
    private static final BigDecimal DAYS_PER_MONTH = new BigDecimal("30.436875");
    private static final BigDecimal SECONDS_PER_DAY = BigDecimal.valueOf(86_400);

    private Durations() {}

    /** The duration of these parts, with each part's fraction carried into the next smaller one. */
    static CypherDuration of(BigDecimal months, BigDecimal days, BigDecimal seconds) {
        return quotient(months, days, seconds, BigDecimal.ONE);
    }

    /** The duration that {@code duration(map)} gives. Keys may be in any case, and amounts may have fractions. */
    public static CypherDuration fromMap(Map<?, ?> map) {
        BigDecimal months = BigDecimal.ZERO;
        BigDecimal days = BigDecimal.ZERO;
        BigDecimal seconds = BigDecimal.ZERO;
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            String unit = String.valueOf(entry.getKey());
            if (!(entry.getValue() instanceof Number number)) {
                throw CypherException.argument("A duration's " + unit + " must be a number, but got "
                        + Values.describeWithType(entry.getValue()));
            }
            BigDecimal amount = decimal(number);
            switch (unit.toLowerCase(Locale.ROOT)) {
                case "years" -> months = months.add(amount.multiply(BigDecimal.valueOf(12)));
                case "quarters" -> months = months.add(amount.multiply(BigDecimal.valueOf(3)));
                case "months" -> months = months.add(amount);
                case "weeks" -> days = days.add(amount.multiply(BigDecimal.valueOf(7)));
                case "days" -> days = days.add(amount);
                case "hours" -> seconds = seconds.add(amount.multiply(BigDecimal.valueOf(3600)));
                case "minutes" -> seconds = seconds.add(amount.multiply(BigDecimal.valueOf(60)));
                case "seconds" -> seconds = seconds.add(amount);
                case "milliseconds" -> seconds = seconds.add(amount.movePointLeft(3));
                case "microseconds" -> seconds = seconds.add(amount.movePointLeft(6));
                case "nanoseconds" -> seconds = seconds.add(amount.movePointLeft(9));
                default -> throw CypherException.argument("A duration has no field " + ValueText.name(unit));
            }
        }
        return of(months, days, seconds);
    }

    public static CypherDuration multiply(CypherDuration duration, Number factor) {
        BigDecimal exact = decimal(factor);
        return of(
                BigDecimal.valueOf(duration.months()).multiply(exact),
                BigDecimal.valueOf(duration.days()).multiply(exact),
                seconds(duration).multiply(exact));
    }

    public static CypherDuration divide(CypherDuration duration, Number divisor) {
        if (divisor.doubleValue() == 0) {
            throw CypherException.arithmetic("Cannot divide " + Values.describe(duration) + " by zero");
        }
        return quotient(
                BigDecimal.valueOf(duration.months()),
                BigDecimal.valueOf(duration.days()),
                seconds(duration),
                decimal(divisor));
    }

    /** A number as it prints, so that 0.1 is one tenth. */
    private static BigDecimal decimal(Number number) {
        if (number instanceof Long integer) {
            return BigDecimal.valueOf(integer);
        }
        if (!Double.isFinite(number.doubleValue())) {
            throw CypherException.argument("A duration cannot be computed from " + number);
        }
        return BigDecimal.valueOf(number.doubleValue());
    }

    static BigDecimal averageSeconds(CypherDuration duration) {
        return BigDecimal.valueOf(duration.months())
                .multiply(DAYS_PER_MONTH)
                .add(BigDecimal.valueOf(duration.days()))
                .multiply(SECONDS_PER_DAY)
                .add(seconds(duration));
    }

    private static BigDecimal seconds(CypherDuration duration) {
        return BigDecimal.valueOf(duration.seconds()).add(BigDecimal.valueOf(duration.nanos(), 9));
    }

    /** Long division, so that only the part below a nanosecond is lost. */
    private static CypherDuration quotient(BigDecimal months, BigDecimal days, BigDecimal seconds, BigDecimal divisor) {
        BigDecimal[] wholeMonths = months.divideAndRemainder(divisor);
        BigDecimal[] wholeDays =
                days.add(wholeMonths[1].multiply(DAYS_PER_MONTH)).divideAndRemainder(divisor);
        BigDecimal[] wholeSeconds =
                seconds.add(wholeDays[1].multiply(SECONDS_PER_DAY)).divideAndRemainder(divisor);
        try {
            return new CypherDuration(
                    wholeMonths[0].longValueExact(),
                    wholeDays[0].longValueExact(),
                    wholeSeconds[0].longValueExact(),
                    wholeSeconds[1]
                            .movePointRight(9)
                            .divideToIntegralValue(divisor)
                            .intValueExact());
        } catch (ArithmeticException overflow) {
            throw new CypherException(
                    ErrorCode.ARITHMETIC_ERROR,
                    "The duration is too long: its months, days and seconds must each fit in 64 bits",
                    Position.NONE,
                    overflow);
        }
    }
}
