package dev.hypha.cypher.token;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.token.Token.Kind;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;

/** Cuts text into tokens, one at a time. */
public final class Lexer {
    private static final String[] PAIRS = {"<>", "<=", ">=", "!=", "=~", "+=", "..", "::", "||"};
    private static final String SINGLES = "()[]{},.:;|&!%*/+-^=<>$?";
    private static final String[] SINGLE_TEXTS = new String[SINGLES.length()];

    static {
        for (int index = 0; index < SINGLE_TEXTS.length; index++) {
            SINGLE_TEXTS[index] = SINGLES.substring(index, index + 1);
        }
    }

    private final String text;

    /** One copy of each word, since a large statement repeats its keys and labels many times. */
    private final Map<String, String> words = new HashMap<>();

    private int offset;

    public Lexer(String text) {
        this.text = text;
    }

    public Token next() {
        offset = skipBlank(text, offset);
        int start = offset;
        if (start == text.length()) {
            return new Token(Kind.END, "", start, start);
        }
        int first = text.codePointAt(start);
        if (isDigit(first) || (first == '.' && isDigit(charAt(start + 1)))) {
            return number();
        }
        if (first == '_' || Character.isUnicodeIdentifierStart(first)) {
            skipWord();
            String word = text.substring(start, offset);
            return token(Kind.WORD, Objects.requireNonNullElse(words.putIfAbsent(word, word), word), start);
        }
        return switch (first) {
            case '\'', '"' -> string();
            case '`' -> quotedName();
            default -> symbol();
        };
    }

    /** The offset of the next character that is neither space nor comment. An unclosed comment is not skipped. */
    public static int skipBlank(String text, int from) {
        int offset = from;
        while (offset < text.length()) {
            char next = text.charAt(offset);
            if (next > ' ' && next <= '~' && next != '/') {
                break;
            }
            if (Character.isWhitespace(next) || Character.isSpaceChar(next) || next == '\uFEFF') {
                offset++;
            } else if (text.startsWith("//", offset)) {
                while (offset < text.length() && text.charAt(offset) != '\n' && text.charAt(offset) != '\r') {
                    offset++;
                }
            } else {
                int end = text.startsWith("/*", offset) ? text.indexOf("*/", offset + 2) : -1;
                if (end < 0) {
                    break;
                }
                offset = end + 2;
            }
        }
        return offset;
    }

    private Token symbol() {
        int start = offset;
        char first = text.charAt(start);
        char second = charAt(start + 1);
        if (first == '/' && second == '*') {
            throw error("This comment is never closed", start);
        }
        for (String pair : PAIRS) {
            if (pair.charAt(0) == first && pair.charAt(1) == second) {
                offset += 2;
                return token(Kind.SYMBOL, pair, start);
            }
        }
        int index = SINGLES.indexOf(first);
        if (index < 0) {
            int unexpected = text.codePointAt(start);
            throw error(
                    "Unexpected character '%s' (U+%04X)".formatted(Character.toString(unexpected), unexpected), start);
        }
        offset++;
        return token(Kind.SYMBOL, SINGLE_TEXTS[index], start);
    }

    /** Takes in the letters that follow the digits, so that the parser refuses {@code 12ab} as one bad number. */
    private Token number() {
        int start = offset;
        Kind kind = Kind.INTEGER;
        skipDigits();
        if (charAt(offset) == '.' && isDigit(charAt(offset + 1))) {
            kind = Kind.FLOAT;
            offset++;
            skipDigits();
        }
        if (charAt(offset) == 'e' || charAt(offset) == 'E') {
            int digits = offset + (charAt(offset + 1) == '-' || charAt(offset + 1) == '+' ? 2 : 1);
            if (isDigit(charAt(digits))) {
                kind = Kind.FLOAT;
                offset = digits;
            }
        }
        skipWord();
        return token(kind, text.substring(start, offset), start);
    }

    private Token string() {
        int start = offset;
        char quote = text.charAt(offset++);
        StringBuilder value = new StringBuilder();
        while (offset < text.length()) {
            char next = text.charAt(offset++);
            if (next == quote) {
                return token(Kind.STRING, value.toString(), start);
            }
            if (next == '\\' && offset < text.length()) {
                appendEscape(value);
            } else {
                value.append(next);
            }
        }
        throw error("This string is never closed", start);
    }

    private void appendEscape(StringBuilder value) {
        char escape = text.charAt(offset++);
        switch (escape) {
            case 't' -> value.append('\t');
            case 'b' -> value.append('\b');
            case 'n' -> value.append('\n');
            case 'r' -> value.append('\r');
            case 'f' -> value.append('\f');
            case '\'', '"', '\\' -> value.append(escape);
            case 'u' -> value.append(unicodeEscape());
            // Any other backslash stays, so that a regular expression may say '\d'.
            default -> value.append('\\').append(escape);
        }
    }

    private char unicodeEscape() {
        for (int index = offset; index < offset + 4; index++) {
            if (!HexFormat.isHexDigit(charAt(index))) {
                throw error("A Unicode escape needs four hexadecimal digits", offset - 2);
            }
        }
        offset += 4;
        return (char) HexFormat.fromHexDigits(text, offset - 4, offset);
    }

    private Token quotedName() {
        int start = offset;
        do {
            offset = text.indexOf('`', offset + 1) + 1;
            if (offset == 0) {
                throw error("This name's backtick is never closed", start);
            }
        } while (charAt(offset) == '`');
        return token(Kind.QUOTED_NAME, text.substring(start + 1, offset - 1).replace("``", "`"), start);
    }

    private void skipDigits() {
        while (isDigit(charAt(offset)) || (charAt(offset) == '_' && isDigit(charAt(offset + 1)))) {
            offset++;
        }
    }

    private void skipWord() {
        while (offset < text.length()) {
            int next = text.codePointAt(offset);
            if (next < '0' || !Character.isUnicodeIdentifierPart(next)) {
                return;
            }
            offset += Character.charCount(next);
        }
    }

    private char charAt(int index) {
        return index < text.length() ? text.charAt(index) : '\0';
    }

    private Token token(Kind kind, String value, int start) {
        return new Token(kind, value, start, offset);
    }

    private static boolean isDigit(int character) {
        return character >= '0' && character <= '9';
    }

    private static CypherException error(String message, int offset) {
        return CypherException.syntax(message, new Position(offset));
    }
}
