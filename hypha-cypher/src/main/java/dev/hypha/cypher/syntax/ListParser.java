package dev.hypha.cypher.syntax;

import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.token.Token;
import dev.hypha.cypher.token.Tokens;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses what starts with a square bracket: a list, a list comprehension or a pattern comprehension. */
final class ListParser {
    private final Parser parser;
    private final Tokens tokens;

    /** Whether a comma comes before any WHERE or {@code |}, as in the list {@code [x IN xs, 2]}. */
    private boolean severalElements;

    private boolean hasWhere;

    /** The offset of the {@code |} that a comprehension's result follows, or -1. */
    private int separator = -1;

    ListParser(Parser parser, Tokens tokens) {
        this.parser = parser;
        this.tokens = tokens;
    }

    Term list() {
        Position position = tokens.take().position();
        Token first = tokens.peek();
        boolean variable = first.isName() && !first.is("NULL") && !first.is("TRUE") && !first.is("FALSE");
        if (variable && tokens.peek(1).is("IN")) {
            lookAhead();
            if (!severalElements) {
                return comprehension(position);
            }
        } else if (parser.patterns.startsRelationshipChain(
                variable && tokens.peek(1).is("=") ? 2 : 0)) {
            lookAhead();
            if (hasWhere || separator >= 0) {
                return patternComprehension(position);
            }
        }
        List<Term> elements = tokens.at("]") ? List.of() : parser.expressions();
        parser.atoms.close("]");
        return new Term.ListOf(elements, position);
    }

    private Term comprehension(Position position) {
        Term.Name element = parser.variable();
        tokens.expect("IN");
        Term list = parser.expression();
        Term filter = filter();
        Term result = tokens.accept("|") ? parser.expression() : null;
        tokens.expect("]");
        return new Term.Comprehension(element, list, filter, result, position);
    }

    private Term patternComprehension(Position position) {
        PathSyntax path = parser.patterns.path();
        Term filter = filter();
        tokens.expect("|");
        Term result = parser.expression();
        tokens.expect("]");
        return new Term.PatternComprehension(path, filter, result, position);
    }

    private @Nullable Term filter() {
        int outer = tokens.markSeparator(separator);
        Term filter = parser.optionalWhere();
        tokens.markSeparator(outer);
        return filter;
    }

    /**
     * Scans to the closing bracket. In {@code [n IN ns WHERE n:A|B | n.name]} two bars could be the separator: it is
     * the first that no label can follow, or else the last.
     */
    private void lookAhead() {
        for (int distance = 0; ; distance = tokens.skipBrackets(distance)) {
            Token token = tokens.peek(distance);
            if (token.kind() == Token.Kind.END || token.is("]") || token.is(")") || token.is("}")) {
                return;
            }
            if (token.is(",") && !hasWhere && !insideCase(distance)) {
                severalElements = true;
                return;
            }
            hasWhere |= token.is("WHERE");
            if (token.is("|") && !endsWithLabel(distance)) {
                separator = token.start();
                if (!hasWhere || !mayBeLabel(distance + 1)) {
                    return;
                }
            }
        }
    }

    /** Whether the comma at this distance parts the alternatives of a WHEN, since THEN comes before any WHEN. */
    private boolean insideCase(int comma) {
        for (int distance = comma; ; distance = tokens.skipBrackets(distance)) {
            Token token = tokens.peek(distance);
            if (token.kind() == Token.Kind.END || token.is("]") || token.is("WHEN") || token.is("THEN")) {
                return token.is("THEN");
            }
        }
    }

    /** Whether the comprehension ends like {@code [n IN ns WHERE n:A|B]}, with no space and another name than its own. */
    private boolean endsWithLabel(int bar) {
        Token next = tokens.peek(bar + 1);
        return tokens.peek(1).is("IN")
                && next.isName()
                && tokens.peek(bar + 2).is("]")
                && tokens.peek(bar - 1).end() + 1 == next.start()
                && !next.text().equals(tokens.peek().text());
    }

    private boolean mayBeLabel(int distance) {
        Token token = tokens.peek(distance);
        if (!token.isName()) {
            return token.is("!") || token.is("%") || token.is("(") || token.is("$");
        }
        return switch (tokens.peek(distance + 1).keyword()) {
            case ".", ":", "(", "[", "{" -> false;
            default -> true;
        };
    }
}
