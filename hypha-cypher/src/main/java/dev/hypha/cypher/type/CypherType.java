package dev.hypha.cypher.type;

import org.jspecify.annotations.Nullable;

/** A set of values. {@link #toString} spells it as a Cypher type predicate does. */
public interface CypherType {
    boolean accepts(@Nullable Object value);
}
