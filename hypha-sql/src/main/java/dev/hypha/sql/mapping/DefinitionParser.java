package dev.hypha.sql.mapping;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.sql.mapping.Definition.AllColumns;
import dev.hypha.sql.mapping.Definition.End;
import dev.hypha.sql.mapping.Definition.Exposed;
import dev.hypha.sql.mapping.Definition.Item;
import dev.hypha.sql.mapping.Definition.OneColumn;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.text.SqlLexer;
import dev.hypha.sql.text.SqlScript;
import dev.hypha.sql.text.Token;
import dev.hypha.sql.text.Tokens;
import java.util.ArrayList;
import java.util.List;

/**
 * Parses a definition.
 *
 * <pre>
 * CREATE PROPERTY GRAPH name [VERTEX TABLES (item, ...) [EDGE TABLES (item, ...)]]
 * item  table [AS alias] [KEY (columns)] [SOURCE end DESTINATION end] [LABEL name | DEFAULT LABEL | properties]...
 * end   [KEY (columns) REFERENCES] alias [(columns)] [RELY]
 * properties  PROPERTIES (column [AS name], ...) | PROPERTIES [ARE] ALL COLUMNS [EXCEPT (columns)] | NO PROPERTIES
 * </pre>
 */
final class DefinitionParser {
    private final Tokens tokens;

    private DefinitionParser(Tokens tokens) {
        this.tokens = tokens;
    }

    static Definition parse(Product product, String text) {
        List<List<Token>> declarations = new ArrayList<>();
        Definition definition = null;
        for (List<Token> statement : SqlLexer.statements(product, SqlScript.withLineFeeds(text))) {
            Tokens tokens = new Tokens(statement);
            if (DeclaredTables.acceptOpening(tokens)) {
                declarations.add(statement);
            } else if (definition == null) {
                definition = new DefinitionParser(new Tokens(statement)).graph(declarations);
            } else {
                throw new Tokens(statement).expected("only CREATE TABLE beside the one CREATE PROPERTY GRAPH");
            }
        }
        if (definition == null) {
            throw CypherException.syntax("The definition has no CREATE PROPERTY GRAPH statement", Position.NONE);
        }
        return definition;
    }

    static List<Token> qualifiedName(Tokens tokens) {
        List<Token> parts = new ArrayList<>();
        do {
            parts.add(tokens.name("a table's name"));
        } while (tokens.accept("."));
        return parts;
    }

    /** The columns in parentheses that come next, if any do. */
    static List<Token> columns(Tokens tokens) {
        return tokens.at("(") ? tokens.list(() -> tokens.name("a column's name")) : List.of();
    }

    private Definition graph(List<List<Token>> declarations) {
        tokens.expect("CREATE", "PROPERTY", "GRAPH");
        Token name = tokens.name("the graph's name");
        if (tokens.atEnd()) {
            return new Definition(name, List.of(), List.of(), declarations);
        } else if (!tokens.accept("VERTEX", "TABLES") && !tokens.accept("NODE", "TABLES")) {
            throw tokens.expected("VERTEX TABLES");
        }
        List<Item> nodes = tokens.list(() -> item(false));
        boolean hasEdges = tokens.accept("EDGE", "TABLES") || tokens.accept("RELATIONSHIP", "TABLES");
        List<Item> edges = hasEdges ? tokens.list(() -> item(true)) : List.of();
        if (!tokens.atEnd()) {
            throw tokens.expected((hasEdges ? "" : "EDGE TABLES or ") + "the end of the statement");
        }
        return new Definition(name, nodes, edges, declarations);
    }

    private Item item(boolean isEdge) {
        List<Token> table = qualifiedName(tokens);
        Token name = tokens.accept("AS") ? tokens.name("an alias") : table.getLast();
        List<Token> key = key();
        End source = isEdge ? end("SOURCE") : null;
        End destination = isEdge ? end("DESTINATION") : null;
        List<Token> labels = new ArrayList<>();
        List<Exposed> properties = new ArrayList<>();
        boolean listsProperties = false;
        while (tokens.peek().isAny("LABEL", "DEFAULT", "PROPERTIES", "NO")) {
            if (tokens.accept("LABEL")) {
                labels.add(tokens.name("a label"));
            } else if (tokens.accept("DEFAULT")) {
                tokens.expect("LABEL");
                labels.add(name);
            } else {
                listsProperties = true;
                properties.addAll(properties());
            }
        }
        if (isEdge && labels.size() > 1) {
            throw CypherException.syntax(
                    "A relationship has one type, so an edge table takes one label",
                    labels.get(1).position());
        }
        return new Item(
                table,
                name,
                key,
                labels.isEmpty() ? List.of(name) : labels,
                listsProperties ? properties : List.of(new AllColumns(List.of())),
                source,
                destination);
    }

    private List<Token> key() {
        if (!tokens.at("KEY", "(")) {
            return List.of();
        }
        tokens.next();
        return columns(tokens);
    }

    private End end(String side) {
        tokens.expect(side);
        List<Token> columns = key();
        if (!columns.isEmpty()) {
            tokens.expect("REFERENCES");
        }
        Token node = tokens.name("the name of a vertex table");
        return new End(columns, node, columns.isEmpty() ? List.of() : columns(tokens), tokens.accept("RELY"));
    }

    private List<Exposed> properties() {
        boolean none = tokens.accept("NO");
        tokens.expect("PROPERTIES");
        if (none) {
            return List.of();
        } else if (tokens.accept("ARE") || tokens.at("ALL")) {
            tokens.expect("ALL", "COLUMNS");
            return List.of(new AllColumns(
                    tokens.accept("EXCEPT") ? tokens.list(() -> tokens.name("a column's name")) : List.of()));
        }
        return tokens.<Exposed>list(() -> {
            Token column = tokens.name("a column's name");
            if (!tokens.peek().isAny("AS", ",", ")") && !tokens.atEnd()) {
                throw tokens.expected("AS, ',' or ')', since a property is a column and an expression needs a view");
            }
            return new OneColumn(column, tokens.accept("AS") ? tokens.name("a property's name") : column);
        });
    }
}
