package dev.hypha.sql.text;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.value.ValueText;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.text.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A parser's place in the tokens of one statement, which has at least one. */
public final class Tokens {
    private static final int LONGEST_QUOTE = 40;

    private final List<Token> tokens;
    private int index;

    public Tokens(List<Token> tokens) {
        this.tokens = tokens;
    }

    public Token peek() {
        return peek(0);
    }

    /** A token ahead or, with a negative distance, behind. Beyond either end there is {@link Kind#END}. */
    public Token peek(int distance) {
        int at = index + distance;
        int end = tokens.getLast().end();
        return at >= 0 && at < tokens.size() ? tokens.get(at) : new Token(Kind.END, "", end, end);
    }

    public boolean atEnd() {
        return index >= tokens.size();
    }

    public Token next() {
        Token token = peek();
        index = Math.min(index + 1, tokens.size());
        return token;
    }

    /** Whether some keywords or symbols come next, in this order. */
    public boolean at(String... words) {
        return IntStream.range(0, words.length).allMatch(i -> peek(i).is(words[i]));
    }

    /** Takes all the words if they come next, and otherwise none. */
    public boolean accept(String... words) {
        boolean found = at(words);
        index += found ? words.length : 0;
        return found;
    }

    public void expect(String... words) {
        for (String word : words) {
            if (!accept(word)) {
                throw expected(word.length() == 1 ? "'" + word + "'" : word);
            }
        }
    }

    public void expectEnd() {
        if (!atEnd()) {
            throw expected("the end of the statement");
        }
    }

    /** {@code what} is such as "a table's name". */
    public Token name(String what) {
        if (!peek().isName() || peek().value().isEmpty()) {
            throw expected(what);
        }
        return next();
    }

    /** At least one item in parentheses, with commas between them. */
    public <T> List<T> list(Supplier<T> item) {
        expect("(");
        List<T> items = new ArrayList<>();
        do {
            items.add(item.get());
        } while (accept(","));
        if (!accept(")")) {
            throw expected("',' or ')'");
        }
        return items;
    }

    /** Takes tokens until one outside parentheses ends a list's item or meets a test. Returns them as SQL. */
    public String takeUntil(Predicate<Token> stops) {
        StringBuilder text = new StringBuilder();
        int depth = 0;
        while (!atEnd() && (depth > 0 || !(peek().isAny(",", ")") || stops.test(peek())))) {
            text.append(text.isEmpty() || peek(-1).end() == peek().start() ? "" : " ");
            Token token = next();
            depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
            text.append(token.kind() == Kind.QUOTED_NAME ? Product.POSTGRESQL.quote(token.value()) : token.value());
        }
        return text.toString();
    }

    public CypherException expected(String what) {
        Token found = peek();
        String shown = switch (found.kind()) {
            case END -> "the end of the statement";
            case UNCLOSED -> "a quote that is never closed";
            default -> ValueText.literal(found.value(), LONGEST_QUOTE);
        };
        return CypherException.syntax("Expected " + what + ", but found " + shown, found.position());
    }
}
