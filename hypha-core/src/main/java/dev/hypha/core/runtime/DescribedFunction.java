package dev.hypha.core.runtime;

import dev.hypha.cypher.function.FunctionDescription;
import dev.hypha.cypher.function.ScalarFunction;

/** A function that the database adds to Cypher's own. The context that it is given is a {@link Context}. */
public interface DescribedFunction extends ScalarFunction {
    FunctionDescription describe();
}
