package dev.hypha.cypher.token;

import dev.hypha.cypher.error.Position;
import java.util.Locale;

/**
 * One word, literal or symbol.
 *
 * @param text a name or string with its quotes and escapes resolved, a number's digits, or the symbol itself
 * @param start the offset of its first character
 * @param end the offset after its last character
 */
public record Token(Kind kind, String text, int start, int end) {
    /** Arrows and {@code >>} are never one symbol, since {@code a<-1} and {@code LIST<LIST<ANY>>} need their parts. */
    public enum Kind {
        WORD,
        QUOTED_NAME,
        STRING,
        INTEGER,
        FLOAT,
        SYMBOL,
        END
    }

    /** Whether this is the given symbol or, in any case, the given keyword. */
    public boolean is(String expected) {
        return text.length() == expected.length()
                && (kind == Kind.SYMBOL ? text.equals(expected) : kind == Kind.WORD && text.equalsIgnoreCase(expected));
    }

    public boolean isName() {
        return kind == Kind.WORD || kind == Kind.QUOTED_NAME;
    }

    /** The symbol, or the word in upper case; empty for any other token. */
    public String keyword() {
        return kind == Kind.SYMBOL ? text : kind == Kind.WORD ? text.toUpperCase(Locale.ROOT) : "";
    }

    public Position position() {
        return new Position(start);
    }
}
