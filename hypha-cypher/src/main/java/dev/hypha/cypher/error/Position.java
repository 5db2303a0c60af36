package dev.hypha.cypher.error;

import org.jspecify.annotations.Nullable;

/**
 * A place in a statement's text. All positions are equal, so that two trees are equal when they say the same thing,
 * wherever they were written.
 *
 * @param offset the index of a {@code char} in the text, or -1 for {@link #NONE}
 */
public record Position(int offset) {
    public static final Position NONE = new Position(-1);

    public boolean isKnown() {
        return offset >= 0;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Position;
    }

    @Override
    public int hashCode() {
        return 0;
    }
}
