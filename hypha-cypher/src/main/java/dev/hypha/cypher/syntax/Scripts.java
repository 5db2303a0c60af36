package dev.hypha.cypher.syntax;

import dev.hypha.cypher.token.Lexer;
import java.util.List;

/** Finds where the statements of a script start and end, without judging them. */
public final class Scripts {
    private Scripts() {}

    /** The offset of the first character at or after {@code from} that is neither space nor comment. */
    public static int statementStart(String script, int from) {
        return Lexer.skipBlank(script, from);
    }

    /**
     * The offset of the next semicolon outside strings, quoted names and comments, or the script's length. The forms
     * {@code :begin}, {@code :commit} and {@code :rollback}, which exports from Neo4j hold, end at a space instead.
     * Any other command that begins with a colon also ends with its line, unless a bracket is open.
     */
    public static int statementEnd(String script, int from) {
        int offset = Lexer.skipBlank(script, from);
        for (String control : List.of(":begin", ":commit", ":rollback")) {
            int end = offset + control.length();
            if (script.regionMatches(true, offset, control, 0, control.length())
                    && end < script.length()
                    && Character.isWhitespace(script.charAt(end))) {
                return end;
            }
        }
        boolean command = script.startsWith(":", offset);
        int depth = 0;
        while (offset < script.length() && script.charAt(offset) != ';') {
            char next = script.charAt(offset);
            if (script.startsWith("/*", offset)) {
                return script.length();
            }
            boolean quote = next == '\'' || next == '"' || next == '`';
            int after = quote ? afterQuote(script, offset) : offset + 1;
            offset = Lexer.skipBlank(script, after);
            if (command) {
                depth += "([{".indexOf(next) >= 0 ? 1 : ")]}".indexOf(next) >= 0 ? -1 : 0;
                for (int at = after; depth <= 0 && at < offset; at++) {
                    if (script.charAt(at) == '\n' || script.charAt(at) == '\r') {
                        return Character.isWhitespace(script.charAt(after)) ? after : at;
                    }
                }
            }
        }
        return offset;
    }

    private static int afterQuote(String script, int start) {
        char quote = script.charAt(start);
        int offset = start + 1;
        while (offset < script.length() && script.charAt(offset) != quote) {
            offset += script.charAt(offset) == '\\' && quote != '`' ? 2 : 1;
        }
        return Math.min(offset + 1, script.length());
    }
}
