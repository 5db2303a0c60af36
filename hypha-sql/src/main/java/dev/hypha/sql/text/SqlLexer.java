package dev.hypha.sql.text;

import dev.hypha.sql.model.Product;
import dev.hypha.sql.text.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Cuts SQL into tokens by one database's rules for strings, quoted names and comments. It never fails, since most of
 * the text is for the database to judge. Dollar quotes are read in every dialect, because Cypher is written in them.
 */
public final class SqlLexer {
    private static final Pattern DOLLAR_QUOTE = Pattern.compile("\\$(?:[\\p{L}_][\\p{L}\\d_]*)?\\$");

    /** What follows the backslash, with a group for the digits of each base. */
    private static final Pattern NUMERIC_ESCAPE =
            Pattern.compile("([0-7]{1,3})|(x\\p{XDigit}{1,2}|u\\p{XDigit}{4}|U00(?:0\\p{XDigit}|10)\\p{XDigit}{4})");

    private final Product product;
    private final String text;
    private int offset;

    private SqlLexer(Product product, String text) {
        this.product = product;
        this.text = text;
    }

    /** The tokens of a text, without its comments. */
    public static List<Token> tokens(Product product, String text) {
        SqlLexer lexer = new SqlLexer(product, text);
        List<Token> tokens = new ArrayList<>();
        while (lexer.skipBlank()) {
            tokens.add(lexer.next());
        }
        return tokens;
    }

    /** The tokens of each statement that has any, without the semicolons between them. */
    public static List<List<Token>> statements(Product product, String text) {
        List<List<Token>> statements = new ArrayList<>();
        List<Token> current = new ArrayList<>();
        int depth = 0;
        for (Token token : tokens(product, text)) {
            depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
            if (!token.is(";") || depth > 0 || isInsideBody(product, current)) {
                current.add(token);
            } else if (!current.isEmpty()) {
                statements.add(current);
                current = new ArrayList<>();
            }
        }
        if (!current.isEmpty()) {
            statements.add(current);
        }
        return statements;
    }

    /** SQLite's triggers and PostgreSQL's BEGIN ATOMIC hold statements of their own, up to a lone END. */
    private static boolean isInsideBody(Product product, List<Token> before) {
        if (before.size() < 3 || !before.getFirst().is("CREATE")) {
            return false;
        }
        boolean hasBody = product == Product.SQLITE
                ? before.get(1).is("TRIGGER") || before.get(2).is("TRIGGER")
                : IntStream.range(1, before.size())
                        .anyMatch(i ->
                                before.get(i - 1).is("BEGIN") && before.get(i).is("ATOMIC"));
        return hasBody
                && !(before.getLast().is("END") && before.get(before.size() - 2).isAny(";", "ATOMIC"));
    }

    /** Returns whether a token follows. */
    private boolean skipBlank() {
        while (offset < text.length()) {
            char next = text.charAt(offset);
            if (Character.isWhitespace(next) || Character.isSpaceChar(next) || next == '\uFEFF') {
                offset++;
            } else if (text.startsWith("--", offset)) {
                skipWhile(c -> c != '\n' && (c != '\r' || product == Product.SQLITE));
            } else if (text.startsWith("/*", offset)) {
                skipComment();
            } else {
                return true;
            }
        }
        return false;
    }

    private void skipComment() {
        offset += 2;
        for (int depth = 1; depth > 0 && offset < text.length(); ) {
            int change = text.startsWith("*/", offset)
                    ? -1
                    : product != Product.SQLITE && text.startsWith("/*", offset) ? 1 : 0;
            depth += change;
            offset += change == 0 ? 1 : 2;
        }
    }

    private Token next() {
        int start = offset;
        char first = text.charAt(offset++);
        if (first == '\'') {
            return quoted(start, Kind.STRING, '\'', product == Product.SPARK);
        } else if ((first == 'E' || first == 'e') && product != Product.SQLITE && text.startsWith("'", offset)) {
            offset++;
            return quoted(start, Kind.STRING, '\'', true);
        } else if (first == '"' || first == '`') {
            return quoted(start, Kind.QUOTED_NAME, first, false);
        } else if (first == '[' && product == Product.SQLITE) {
            return quoted(start, Kind.QUOTED_NAME, ']', false);
        } else if (first == '$') {
            Matcher tag = DOLLAR_QUOTE.matcher(text).region(start, text.length());
            if (tag.lookingAt()) {
                return dollarQuoted(start, tag.group());
            }
        } else if (isWordPart(first)) {
            skipWhile(c -> isWordPart(c) || c == '$');
            return written(Kind.WORD, start);
        }
        return symbol(start, first);
    }

    private Token symbol(int start, char first) {
        if (first == '?' && product == Product.POSTGRESQL) {
            // Its driver takes two marks for the operator.
            offset += text.startsWith("?", offset) ? 1 : 0;
            return written(offset == start + 1 ? Kind.PARAMETER : Kind.SYMBOL, start);
        } else if (first == '?') {
            skipWhile(Character::isDigit);
            return written(offset == start + 1 ? Kind.PARAMETER : Kind.NAMED_PARAMETER, start);
        } else if (first == '$' || (product == Product.SQLITE && (first == ':' || first == '@'))) {
            skipWhile(SqlLexer::isWordPart);
        }
        return written(offset == start + 1 ? Kind.SYMBOL : Kind.NAMED_PARAMETER, start);
    }

    private Token quoted(int start, Kind kind, char closer, boolean backslashes) {
        StringBuilder value = new StringBuilder();
        while (offset < text.length()) {
            char next = text.charAt(offset++);
            if (next == '\\' && backslashes && offset < text.length()) {
                value.appendCodePoint(escaped());
            } else if (next != closer) {
                value.append(next);
            } else if (closer != ']' && offset < text.length() && text.charAt(offset) == closer) {
                value.append(text.charAt(offset++));
            } else {
                return new Token(kind, value.toString(), start, offset);
            }
        }
        return written(Kind.UNCLOSED, start);
    }

    private int escaped() {
        Matcher digits = NUMERIC_ESCAPE.matcher(text).region(offset, text.length());
        if (digits.lookingAt()) {
            offset = digits.end();
            return digits.group(1) != null
                    ? Integer.parseInt(digits.group(), 8)
                    : Integer.parseInt(digits.group().substring(1), 16);
        }
        char letter = text.charAt(offset++);
        int named = "bfnrt".indexOf(letter);
        return named < 0 ? letter : "\b\f\n\r\t".charAt(named);
    }

    private Token dollarQuoted(int start, String tag) {
        int end = text.indexOf(tag, start + tag.length());
        offset = end < 0 ? text.length() : end + tag.length();
        return end < 0
                ? written(Kind.UNCLOSED, start)
                : new Token(Kind.STRING, text.substring(start + tag.length(), end), start, offset);
    }

    private Token written(Kind kind, int start) {
        return new Token(kind, text.substring(start, offset), start, offset);
    }

    private void skipWhile(IntPredicate test) {
        while (offset < text.length() && test.test(text.charAt(offset))) {
            offset++;
        }
    }

    private static boolean isWordPart(int character) {
        return Character.isLetterOrDigit(character)
                || character == '_'
                || (character > 0x7F && !Character.isSpaceChar(character));
    }
}
