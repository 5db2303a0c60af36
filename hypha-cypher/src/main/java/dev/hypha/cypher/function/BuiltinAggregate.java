package dev.hypha.cypher.function;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.function.AggregateFunction.Accumulator;
import dev.hypha.cypher.value.Values;
import dev.hypha.cypher.value.Watch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The aggregates. There is one instance of each. */
public final class BuiltinAggregate implements AggregateFunction {
    static final List<BuiltinAggregate> ALL = List.of(
            new BuiltinAggregate("count(input? :: ANY) :: INTEGER", "The number of values or, for count(*), of rows."),
            new BuiltinAggregate("sum(input :: NUMBER | DURATION) :: NUMBER | DURATION", "The sum, or 0."),
            new BuiltinAggregate("avg(input :: NUMBER | DURATION) :: FLOAT | DURATION", "The mean, or null."),
            new BuiltinAggregate("min(input :: ANY) :: ANY", "The value that ORDER BY puts first, or null."),
            new BuiltinAggregate("max(input :: ANY) :: ANY", "The value that ORDER BY puts last, or null."),
            new BuiltinAggregate("collect(input :: ANY) :: LIST", "The values, as a list."),
            new BuiltinAggregate("stDev(input :: NUMBER) :: FLOAT", "The standard deviation of a sample."),
            new BuiltinAggregate("stDevP(input :: NUMBER) :: FLOAT", "The standard deviation of a whole population."),
            new BuiltinAggregate(
                    "percentileCont(input :: NUMBER, percentile :: NUMBER) :: FLOAT",
                    "The value at a percentile from 0 to 1, interpolated between its neighbours."),
            new BuiltinAggregate(
                    "percentileDisc(input :: NUMBER, percentile :: NUMBER) :: NUMBER",
                    "The first value at or above a percentile from 0 to 1."));

    private final String name;
    private final String signature;
    private final String description;

    private BuiltinAggregate(String signature, String description) {
        this.name = Signature.nameIn(signature);
        this.signature = signature;
        this.description = description;
    }

    @Override
    public String name() {
        return name;
    }

    public Signature signature() {
        return Signature.parse(signature);
    }

    @Override
    public Accumulator start() {
        return switch (name) {
            case "count" -> new Count();
            case "sum", "avg" -> new Sum(name.equals("avg"));
            case "min", "max" -> new Extreme(name.equals("max"));
            case "collect" -> new Collect();
            case "stDev", "stDevP" -> new Deviation(name.equals("stDev"));
            default -> new Percentile(name.equals("percentileCont"));
        };
    }

    @Override
    public String toString() {
        return name;
    }

    FunctionDescription describe() {
        return new FunctionDescription(name, "Aggregating", signature, description, true);
    }

    private static final class Count implements Accumulator {
        private long count;

        @Override
        public void add(Object value, @Nullable Object second, long times) {
            count += times;
            if (count < 0) {
                throw CypherException.arithmetic(
                        "Overflow in count(): there are more than " + Long.MAX_VALUE + " rows");
            }
        }

        @Override
        public void merge(Accumulator other) {
            add(other, null, ((Count) other).count);
        }

        @Override
        public Object result() {
            return count;
        }
    }

    private static final class Extreme implements Accumulator {
        private final boolean greatest;
        private @Nullable Object best;

        Extreme(boolean greatest) {
            this.greatest = greatest;
        }

        @Override
        public void add(Object value, @Nullable Object second, long times) {
            if (best == null || (greatest ? Values.order(value, best) > 0 : Values.order(value, best) < 0)) {
                best = value;
            }
        }

        @Override
        public void merge(Accumulator other) {
            Object theirs = other.result();
            if (theirs != null) {
                add(theirs, null, 1);
            }
        }

        @Override
        public @Nullable Object result() {
            return best;
        }
    }

    private static final class Collect implements Accumulator {
        private final List<Object> values = new ArrayList<>();

        @Override
        public void add(Object value, @Nullable Object second, long times) {
            Watch.beforeMaking(8 * Math.min(times, Integer.MAX_VALUE));
            for (long copy = 0; copy < times; copy++) {
                values.add(value);
            }
        }

        @Override
        public void merge(Accumulator other) {
            values.addAll(((Collect) other).values);
        }

        @Override
        public Object result() {
            return values;
        }
    }
}
