package dev.hypha.cypher.bound;

import dev.hypha.cypher.error.Position;
import java.util.List;

/**
 * Something that CREATE or MERGE makes. A label or type is an expression that gives a string or a list of strings: a
 * literal unless it is dynamic. {@code properties} gives a map, and is a {@link Expression.MapOf} when written as one.
 */
public sealed interface Creation {
    Symbol symbol();

    Expression properties();

    Position position();

    /** A new node. */
    record Node(Symbol symbol, List<Expression> labels, Expression properties, Position position) implements Creation {}

    /** A new relationship from {@code start} to {@code end}, which are made or bound before it. */
    record Relationship(
            Symbol symbol, Expression type, Symbol start, Symbol end, Expression properties, Position position)
            implements Creation {}
}
