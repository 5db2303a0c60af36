package dev.hypha.cypher.function;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.value.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The state of {@code percentileCont()} and {@code percentileDisc()}. The first row's percentile is the one used. */
final class Percentile implements AggregateFunction.Accumulator {
    private final boolean continuous;
    private final List<Run> runs = new ArrayList<>();
    private long count;
    private double percentile;

    Percentile(boolean continuous) {
        this.continuous = continuous;
    }

    /** A value and how many rows had it. */
    private record Run(Number value, long times) {}

    @Override
    public void add(Object value, @Nullable Object second, long times) {
        double given = number(second).doubleValue();
        if (!(given >= 0 && given <= 1)) {
            throw CypherException.argument(name() + "() expects a percentile from 0 to 1, but got " + second);
        }
        if (runs.isEmpty()) {
            percentile = given;
        }
        runs.add(new Run(number(value), times));
        count += times;
    }

    @Override
    public void merge(AggregateFunction.Accumulator accumulator) {
        Percentile other = (Percentile) accumulator;
        if (runs.isEmpty()) {
            percentile = other.percentile;
        }
        runs.addAll(other.runs);
        count += other.count;
    }

    @Override
    public @Nullable Object result() {
        if (runs.isEmpty()) {
            return null;
        }
        runs.sort((left, right) -> Values.order(left.value(), right.value()));
        if (!continuous) {
            return valueAt((long) Math.ceil(percentile * (double) count) - 1);
        }
        double rank = percentile * (double) (count - 1);
        double fraction = rank - Math.floor(rank);
        double below = valueAt((long) rank).doubleValue();
        return fraction == 0
                ? below
                : below * (1 - fraction) + valueAt((long) rank + 1).doubleValue() * fraction;
    }

    private Number valueAt(long rank) {
        long passed = 0;
        for (Run run : runs) {
            passed += run.times();
            if (passed > rank) {
                return run.value();
            }
        }
        return runs.getLast().value();
    }

    private Number number(@Nullable Object value) {
        if (value instanceof Number number) {
            return number;
        }
        throw CypherException.type(name() + "() expects numbers, but got " + Values.describeWithType(value));
    }

    private String name() {
        return continuous ? "percentileCont" : "percentileDisc";
    }
}
