package dev.hypha.sql.embed;

import dev.hypha.sql.open.Graphs;
import dev.hypha.sql.text.Token;
import dev.hypha.sql.text.Tokens;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;

/**
 * The statements that make and drop graphs. Hypha runs them itself.
 *
 * <pre>
 * SELECT [* FROM] create_graph(name) | drop_graph(name [, cascade]) | infer_graph(name)  [[AS] alias]
 * CREATE PROPERTY GRAPH ...
 * DROP PROPERTY GRAPH [IF EXISTS] name
 * </pre>
 */
final class GraphCommands {
    private GraphCommands() {}

    /** The one row that a function gives. */
    record Answer(String column, String value) {}

    static boolean isFunction(List<Token> statement) {
        Tokens tokens = new Tokens(statement);
        return skipToFunction(tokens)
                && tokens.peek().isAny("create_graph", "drop_graph", "infer_graph")
                && tokens.peek(1).is("(");
    }

    static boolean isDefinition(List<Token> statement) {
        Tokens tokens = new Tokens(statement);
        return tokens.next().isAny("CREATE", "DROP") && tokens.at("PROPERTY", "GRAPH");
    }

    private static boolean skipToFunction(Tokens tokens) {
        boolean selects = tokens.accept("SELECT");
        tokens.accept("*", "FROM");
        tokens.accept("ag_catalog", ".");
        return selects;
    }

    static Answer callFunction(SqlText statement, Graphs graphs) throws SQLException {
        Tokens tokens = new Tokens(statement.tokens());
        skipToFunction(tokens);
        String function = tokens.next().value().toLowerCase(Locale.ROOT);
        tokens.expect("(");
        String name = statement.textOf(CypherCall.argument(tokens, "the graph's name in quotes"), "The graph's name");
        if (function.equals("drop_graph") && tokens.accept(",") && !tokens.accept("TRUE") && !tokens.accept("1")) {
            throw tokens.expected("true, since a graph is always dropped with all its data");
        }
        tokens.expect(")");
        String column = tokens.accept("AS") || tokens.peek().isName()
                ? tokens.name("an alias").value()
                : function;
        if (!tokens.atEnd()) {
            throw tokens.expected("the end of the statement, since " + function + "() stands alone");
        }
        switch (function) {
            case "create_graph" -> graphs.create(name);
            case "drop_graph" -> graphs.drop(name);
            default -> {
                return new Answer(column, graphs.infer(name));
            }
        }
        return new Answer(column, name);
    }

    static void define(SqlText statement, Graphs graphs) {
        Tokens tokens = new Tokens(statement.tokens());
        if (!tokens.accept("DROP", "PROPERTY", "GRAPH")) {
            graphs.map(statement.text());
            return;
        }
        boolean optional = tokens.accept("IF", "EXISTS");
        Token name = tokens.name("the graph's name");
        tokens.expectEnd();
        if (!optional || graphs.names().contains(name.value())) {
            graphs.unmap(name.value());
        }
    }
}
