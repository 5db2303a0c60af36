package dev.hypha.cypher;

import dev.hypha.cypher.binder.Binder;
import dev.hypha.cypher.binder.Catalog;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.syntax.Parser;
import dev.hypha.cypher.syntax.Scripts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns text into bound statements. Every fault in the text is a {@link CypherException} with a position. */
public final class Cypher {
    private Cypher() {}

    /** One statement of a script, without its semicolon. {@code offset} is where it starts in the script. */
    public record Piece(String text, int offset) {}

    /** Binds one statement, which may end with a semicolon. */
    public static Statement bind(String text, Catalog catalog) {
        return Binder.bind(Parser.parseStatement(text), catalog);
    }

    /**
     * Cuts a script at its semicolons, leaving out statements that are empty or only comments. It never throws: a
     * string or comment that is not closed runs to the end, for {@link #bind} to report.
     */
    public static List<Piece> split(String script) {
        List<Piece> pieces = new ArrayList<>();
        int start = Scripts.statementStart(script, 0);
        while (start < script.length()) {
            int end = Scripts.statementEnd(script, start);
            if (end > start) {
                pieces.add(new Piece(script.substring(start, end).stripTrailing(), start));
            }
            start = Scripts.statementStart(script, end + 1);
        }
        return pieces;
    }

    /** The value of an expression that is made of literals, operators and built-in functions. */
    public static @Nullable Object literal(String text) {
        return new ConstantEvaluator(null).evaluate(Binder.bindAlone(Parser.parseExpression(text)));
    }

    /** The same for a bound expression, which may read parameters too. */
    public static @Nullable Object evaluate(Expression expression, Map<String, @Nullable Object> parameters) {
        return new ConstantEvaluator(parameters).evaluate(expression);
    }
}
