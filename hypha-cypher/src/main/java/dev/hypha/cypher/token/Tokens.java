package dev.hypha.cypher.token;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.token.Token.Kind;
import java.util.ArrayList;
import java.util.List;

/** The parsers' shared cursor. It lexes only as far as they look ahead, and keeps only the tokens not yet taken. */
public final class Tokens {
    /** How deeply brackets, subqueries and operators may nest. */
    public static final int MAX_DEPTH = 200;

    /** The most characters in one statement. */
    public static final int MAX_LENGTH = 50_000_000;

    private final String text;
    private final Lexer lexer;
    private final List<Token> ahead = new ArrayList<>();
    private Token current;
    private int next;
    private int previousEnd;
    private int depth;
    private int separatorOffset = -1;

    public Tokens(String text) {
        if (text.length() > MAX_LENGTH) {
            throw CypherException.syntax(
                    "The statement has " + text.length() + " characters, and the most is " + MAX_LENGTH
                            + ". Pass data as parameters",
                    Position.NONE);
        }
        this.text = text;
        this.lexer = new Lexer(text);
        this.current = peek(0);
    }

    public Token peek() {
        return current;
    }

    public Token peek(int distance) {
        while (ahead.size() <= next + distance) {
            ahead.add(lexer.next());
        }
        return ahead.get(next + distance);
    }

    public Token take() {
        Token token = peek();
        previousEnd = token.end();
        next++;
        if (next >= 64 && 2 * next >= ahead.size()) {
            ahead.subList(0, next).clear();
            next = 0;
        }
        current = peek(0);
        return token;
    }

    public Position position() {
        return peek().position();
    }

    public boolean atEnd() {
        return peek().kind() == Kind.END;
    }

    public boolean at(String expected) {
        return peek().is(expected);
    }

    public boolean at(String first, String second) {
        return at(first) && peek(1).is(second);
    }

    public boolean accept(String expected) {
        boolean found = at(expected);
        if (found) {
            take();
        }
        return found;
    }

    /** Takes all of the tokens or none. */
    public boolean accept(String first, String... others) {
        if (!at(first)) {
            return false;
        }
        for (int index = 0; index < others.length; index++) {
            if (!peek(index + 1).is(others[index])) {
                return false;
            }
        }
        for (int index = 0; index <= others.length; index++) {
            take();
        }
        return true;
    }

    public void expect(String expected) {
        if (!accept(expected)) {
            throw unexpected(Character.isLetter(expected.charAt(0)) ? expected : "'" + expected + "'");
        }
    }

    /** Takes a word or a name in backticks. {@code what} says what it names, for the error. */
    public String name(String what) {
        if (!peek().isName()) {
            throw unexpected(what);
        }
        return take().text();
    }

    /** Takes a name with dots in it, as functions and procedures have. */
    public String qualifiedName(String what) {
        StringBuilder name = new StringBuilder(name(what));
        while (accept(".")) {
            name.append('.').append(name(what));
        }
        return name.toString();
    }

    /** The text from {@code start} to the end of the last token taken. */
    public String textFrom(Position start) {
        return text.substring(start.offset(), previousEnd);
    }

    /** The distance of the token after the bracket that closes the one at {@code distance}, or of the end. */
    public int skipBrackets(int distance) {
        int open = 0;
        int index = distance;
        do {
            Token token = peek(index);
            if (token.kind() == Kind.END) {
                return index;
            }
            if (token.kind() == Kind.SYMBOL) {
                switch (token.text().charAt(0)) {
                    case '(', '[', '{' -> open++;
                    case ')', ']', '}' -> open--;
                    default -> {}
                }
            }
            index++;
        } while (open > 0);
        return index;
    }

    /** Whether the next token is a {@code |} that joins labels or types, and not a comprehension's separator. */
    public boolean atAlternative() {
        return at("|") && peek().start() != separatorOffset;
    }

    /** Marks the {@code |} at an offset as a comprehension's separator, and returns the offset marked before. */
    public int markSeparator(int offset) {
        int previous = separatorOffset;
        separatorOffset = offset;
        return previous;
    }

    public void descend() {
        if (++depth > MAX_DEPTH) {
            throw CypherException.syntax("The statement nests more than " + MAX_DEPTH + " levels deep", position());
        }
    }

    public void ascend() {
        depth--;
    }

    public CypherException unexpected(String expected) {
        Token found = peek();
        String written = text.substring(found.start(), Math.min(found.end(), found.start() + 40));
        String shown = switch (found.kind()) {
            case END -> "the end of the statement";
            case STRING, QUOTED_NAME -> written;
            default -> "'" + written + "'";
        };
        return CypherException.syntax("Expected " + expected + " but found " + shown, found.position());
    }
}
