package dev.hypha.sql.embed;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.sql.text.Token;
import dev.hypha.sql.text.Token.Kind;
import dev.hypha.sql.text.Tokens;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code cypher(graph, query [, parameters]) [AS] [alias] [(column [type], ...)]}, from {@code start} up to {@code end}.
 *
 * @param alias as SQL; empty if it has none
 * @param columns none if it has no list of them
 */
record CypherCall(
        int start,
        int end,
        Token graph,
        Token query,
        @Nullable Token parameters,
        String alias,
        List<Column> columns) {
    /** What may follow a table in a FROM clause, and so is no alias. */
    private static final String[] FOLLOWERS =
            ("WHERE GROUP HAVING ORDER LIMIT OFFSET FETCH FOR UNION INTERSECT EXCEPT JOIN "
                            + "INNER LEFT RIGHT FULL CROSS NATURAL ON USING WINDOW RETURNING WITH QUALIFY")
                    .split(" ");

    /** {@code name} and {@code type} are SQL. The type may be empty. */
    record Column(String name, String type, Position position) {}

    /** Whether a call begins here. A table or column may be called cypher too, but no string follows its parenthesis. */
    static boolean isAt(Tokens tokens) {
        int skipped = tokens.at("ag_catalog", ".") ? 2 : 0;
        return !tokens.peek(-1).is(".")
                && tokens.peek(skipped).is("cypher")
                && tokens.peek(skipped + 1).is("(")
                && isValue(tokens.peek(skipped + 2));
    }

    static boolean isValue(Token token) {
        return token.kind() == Kind.STRING || token.kind() == Kind.PARAMETER || token.kind() == Kind.NAMED_PARAMETER;
    }

    static List<CypherCall> findIn(SqlText statement) {
        List<CypherCall> calls = new ArrayList<>();
        for (Tokens tokens = new Tokens(statement.tokens()); !tokens.atEnd(); ) {
            if (isAt(tokens)) {
                calls.add(parse(tokens, statement.whole()));
            } else {
                tokens.next();
            }
        }
        return calls;
    }

    private static CypherCall parse(Tokens tokens, String text) {
        Token first = tokens.peek();
        if (!tokens.peek(-1).isAny("FROM", "JOIN", "LATERAL", "USING", ",", "(")) {
            throw CypherException.syntax("cypher() gives a table, so it belongs in a FROM clause", first.position());
        }
        tokens.accept("ag_catalog", ".");
        tokens.expect("cypher", "(");
        Token graph = argument(tokens, "the graph's name in quotes");
        if (!tokens.accept(",")) {
            throw tokens.expected("',' and then the query, since cypher() takes a graph's name first");
        }
        Token query = argument(tokens, "the query between $$ and $$");
        Token parameters = !tokens.accept(",")
                ? null
                : tokens.peek().is("NULL")
                        ? tokens.next()
                        : argument(tokens, "the parameters as a JSON string, or a ?");
        tokens.expect(")");
        boolean announced = tokens.accept("AS");
        String alias = tokens.peek().isName() && (announced || !tokens.peek().isAny(FOLLOWERS))
                ? written(tokens.next(), text)
                : "";
        if (announced && alias.isEmpty() && !tokens.at("(")) {
            throw tokens.expected("an alias or a list of columns");
        }
        List<Column> columns = !tokens.at("(")
                ? List.of()
                : tokens.list(() -> {
                    Token name = tokens.name("a column's name");
                    return new Column(written(name, text), tokens.takeUntil(_ -> false), name.position());
                });
        return new CypherCall(first.start(), tokens.peek(-1).end(), graph, query, parameters, alias, columns);
    }

    /** A string or a parameter. A cast of it means nothing, since it never reaches the database. */
    static Token argument(Tokens tokens, String what) {
        if (tokens.peek().kind() != Kind.STRING && tokens.peek().kind() != Kind.PARAMETER) {
            throw tokens.expected(what);
        }
        Token value = tokens.next();
        if (tokens.accept(":", ":")) {
            tokens.name("a type");
        }
        return value;
    }

    private static String written(Token token, String text) {
        return text.substring(token.start(), token.end());
    }
}
