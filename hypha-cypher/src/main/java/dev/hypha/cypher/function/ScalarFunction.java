package dev.hypha.cypher.function;

import org.jspecify.annotations.Nullable;

/** A function from values to a value, built in or registered by a user. */
public interface ScalarFunction {
    /** The name in its usual spelling, such as {@code toUpper}. */
    String name();

    /** False if two calls in one statement may differ, as those of {@code rand()} do. */
    boolean isDeterministic();

    /** Whether the result may depend on the labels, properties or relationships of an argument. */
    boolean readsGraph();

    /** Handles null arguments itself. It may keep neither the array nor the context. */
    @Nullable
    Object apply(@Nullable Object[] arguments, FunctionContext context);
}
