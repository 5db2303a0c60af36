package dev.hypha.cypher.function;

import org.jspecify.annotations.Nullable;

/** A function from the rows of a group to a value. */
public interface AggregateFunction {
    /** The name in its usual spelling. {@code count(*)} is {@code count} with no arguments. */
    String name();

    Accumulator start();

    /** The state of one group. */
    interface Accumulator {
        /**
         * Adds {@code times} equal rows. The executor drops rows whose first argument is null, and applies DISTINCT.
         *
         * @param second the second argument, for the functions that have one
         */
        void add(Object value, @Nullable Object second, long times);

        /** Adds the rows of another accumulator of the same function, which is not used afterwards. */
        void merge(Accumulator other);

        @Nullable
        Object result();
    }
}
