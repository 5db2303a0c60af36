package dev.hypha.sql.text;

import dev.hypha.cypher.error.Position;
import java.util.Arrays;

/**
 * A piece of SQL text, from {@code start} up to {@code end}.
 *
 * @param value a string or quoted name without its quotes and escapes, and anything else as it is written
 */
public record Token(Kind kind, String value, int start, int end) {
    /** What a token is. */
    public enum Kind {
        /** A keyword, a name without quotes, or a run of digits. */
        WORD,
        QUOTED_NAME,
        STRING,
        /** A plain {@code ?}. */
        PARAMETER,
        /** Such as {@code ?2} or {@code :name}. */
        NAMED_PARAMETER,
        SYMBOL,
        /** A string or quoted name that runs to the end of the text. */
        UNCLOSED,
        END
    }

    /** Whether this is a keyword, in any case, or a symbol. */
    public boolean is(String text) {
        return (kind == Kind.WORD || kind == Kind.SYMBOL) && value.equalsIgnoreCase(text);
    }

    public boolean isAny(String... texts) {
        return Arrays.stream(texts).anyMatch(this::is);
    }

    public boolean isName() {
        return kind == Kind.WORD || kind == Kind.QUOTED_NAME;
    }

    public Position position() {
        return new Position(start);
    }
}
