package dev.hypha.cypher.function;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.value.Values;
import org.jspecify.annotations.Nullable;

/** The state of {@code stDev()} and {@code stDevP()}. It keeps squares about the running mean, which loses no digits. */
final class Deviation implements AggregateFunction.Accumulator {
    private final boolean sample;
    private double count;
    private double mean;
    private double squares;

    Deviation(boolean sample) {
        this.sample = sample;
    }

    @Override
    public void add(Object value, @Nullable Object second, long times) {
        if (!(value instanceof Number number)) {
            throw CypherException.type(
                    (sample ? "stDev" : "stDevP") + "() expects numbers, but got " + Values.describeWithType(value));
        }
        combine((double) times, number.doubleValue(), 0);
    }

    @Override
    public void merge(AggregateFunction.Accumulator accumulator) {
        Deviation other = (Deviation) accumulator;
        combine(other.count, other.mean, other.squares);
    }

    @Override
    public @Nullable Object result() {
        if (count == 0) {
            return null;
        }
        return count < 2 ? 0.0 : Math.sqrt(squares / (sample ? count - 1 : count));
    }

    private void combine(double otherCount, double otherMean, double otherSquares) {
        if (otherCount > 0) {
            double share = otherCount / (count + otherCount);
            double difference = otherMean - mean;
            squares += otherSquares + difference * count * share * difference;
            mean += difference * share;
            count += otherCount;
        }
    }
}
