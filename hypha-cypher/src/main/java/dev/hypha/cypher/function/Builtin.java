package dev.hypha.cypher.function;

import org.jspecify.annotations.Nullable;

/**
 * The declaration and the body of a built-in scalar function. Most are the constants of an enum, whose body is one
 * switch: that loads as one class and links no lambda, which keeps the start of a program short.
 */
interface Builtin {
    /** In the form that {@link Signature} reads. */
    String signature();

    String description();

    /** The arguments are of the declared kinds and, unless {@link #handlesNull}, not null. */
    @Nullable
    Object compute(Arguments arguments);

    /** False if any null argument makes the result null. */
    default boolean handlesNull() {
        return false;
    }

    default boolean isDeterministic() {
        return true;
    }

    default boolean readsGraph() {
        return false;
    }
}
