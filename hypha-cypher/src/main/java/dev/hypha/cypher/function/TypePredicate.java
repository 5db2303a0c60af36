package dev.hypha.cypher.function;

import dev.hypha.cypher.type.CypherType;
import org.jspecify.annotations.Nullable;

/** The function behind {@code value IS :: type}. */
public record TypePredicate(CypherType type) implements ScalarFunction {
    @Override
    public String name() {
        return "isTyped<" + type + ">";
    }

    @Override
    public boolean isDeterministic() {
        return true;
    }

    @Override
    public boolean readsGraph() {
        return false;
    }

    @Override
    public Object apply(@Nullable Object[] arguments, FunctionContext context) {
        return type.accepts(arguments[0]);
    }
}
