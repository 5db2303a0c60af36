package dev.hypha.cypher.bound;

import dev.hypha.cypher.error.Position;
import java.util.List;

/** One item of SET or REMOVE. It does nothing to a null target. */
public sealed interface Change {
    Expression target();

    Position position();

    /**
     * {@code SET target[key] = value}. The key is a literal unless it is dynamic. REMOVE sets the literal null.
     *
     * @param withPrevious whether the item before it, in the same SET, sets a property of the same target. A run of
     *     such items reads all its values before it writes any.
     */
    record SetProperty(Expression target, Expression key, Expression value, boolean withPrevious, Position position)
            implements Change {}

    /** {@code SET target = values} if {@code replace}, otherwise {@code SET target += values}. */
    record SetProperties(Expression target, Expression values, boolean replace, Position position) implements Change {}

    /** Adds or removes labels. Each expression gives a string or a list of strings. */
    record SetLabels(Expression target, List<Expression> labels, boolean add, Position position) implements Change {}
}
