package dev.hypha.cypher.bound;

import org.jspecify.annotations.Nullable;

/**
 * One variable. A statement's symbols have the ids 0, 1, 2 and so on, and the id alone is its identity.
 *
 * @param name the user's name for it, or a made-up one, for plans and messages
 */
public record Symbol(int id, String name) {
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Symbol symbol && symbol.id == id;
    }

    @Override
    public int hashCode() {
        return id;
    }

    @Override
    public String toString() {
        return name;
    }
}
