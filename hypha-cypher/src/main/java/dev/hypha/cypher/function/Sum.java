package dev.hypha.cypher.function;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.value.Durations;
import dev.hypha.cypher.value.Values;
import dev.hypha.value.CypherDuration;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The state of {@code sum()} and {@code avg()}. Integers add exactly, so the order of rows never decides an overflow. */
final class Sum implements AggregateFunction.Accumulator {
    private final boolean average;
    private long count;
    private long integers;

    /** What did not fit in {@link #integers}. */
    private BigInteger excess = BigInteger.ZERO;

    private double floats;
    private boolean hasFloats;
    private @Nullable CypherDuration durations;

    Sum(boolean average) {
        this.average = average;
    }

    @Override
    public void add(Object value, @Nullable Object second, long times) {
        if (value instanceof CypherDuration duration && (count == 0 || durations != null)) {
            addDuration(times == 1 ? duration : Durations.multiply(duration, times));
        } else if (value instanceof Long integer && durations == null) {
            addInteger(integer, times);
        } else if (value instanceof Double real && durations == null) {
            floats += real * (double) times;
            hasFloats = true;
        } else {
            throw mistyped(value);
        }
        count += times;
    }

    @Override
    public void merge(AggregateFunction.Accumulator accumulator) {
        Sum other = (Sum) accumulator;
        if (count > 0 && other.count > 0 && (durations == null) != (other.durations == null)) {
            throw mistyped(durations == null ? other.durations : durations);
        }
        if (other.durations != null) {
            addDuration(other.durations);
        }
        addInteger(other.integers, 1);
        excess = excess.add(other.excess);
        floats += other.floats;
        hasFloats |= other.hasFloats;
        count += other.count;
    }

    @Override
    public @Nullable Object result() {
        if (durations != null) {
            return average ? Durations.divide(durations, count) : durations;
        }
        if (average || hasFloats) {
            double total = floats
                    + (excess.signum() == 0
                            ? (double) integers
                            : exactIntegers().doubleValue());
            return !average ? (Object) total : count == 0 ? null : (Object) (total / (double) count);
        }
        if (excess.signum() == 0) {
            return integers;
        }
        BigInteger total = exactIntegers();
        if (total.bitLength() >= Long.SIZE) {
            throw CypherException.arithmetic("Overflow in sum(): " + total + " does not fit in 64 bits");
        }
        return total.longValue();
    }

    private BigInteger exactIntegers() {
        return excess.add(BigInteger.valueOf(integers));
    }

    private void addInteger(long value, long times) {
        long product = value * times;
        long sum = integers + product;
        boolean productFits = Math.multiplyHigh(value, times) == product >> (Long.SIZE - 1);
        boolean sumFits = ((integers ^ sum) & (product ^ sum)) >= 0;
        if (productFits && sumFits) {
            integers = sum;
        } else {
            excess = excess.add(BigInteger.valueOf(value).multiply(BigInteger.valueOf(times)));
        }
    }

    private void addDuration(CypherDuration duration) {
        durations = durations == null
                ? duration
                : (CypherDuration) Arithmetic.apply(BinaryOperation.ADD, durations, duration);
    }

    private CypherException mistyped(@Nullable Object value) {
        return CypherException.type((average ? "avg" : "sum") + "() expects only numbers or only durations, but got "
                + Values.describeWithType(value));
    }
}
