package dev.hypha.cypher.function;

import dev.hypha.cypher.type.CypherType;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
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

    /** Whether it is one of Cypher's own, so that its name says what it does. */
    default boolean isBuiltIn() {
        return false;
    }

    /** What it gives for a float as its only argument, if that is always a float; otherwise null. */
    default @Nullable DoubleUnaryOperator onFloat() {
        return null;
    }

    /** The types that the binder checks a call's arguments against, or null to allow any number of any type. */
    default @Nullable List<CypherType> parameterTypes() {
        return null;
    }

    /** How many of the parameters a call must give. */
    default int requiredArguments() {
        List<CypherType> types = parameterTypes();
        return types == null ? 0 : types.size();
    }

    default CypherType resultType() {
        return CypherType.ANY;
    }
}
