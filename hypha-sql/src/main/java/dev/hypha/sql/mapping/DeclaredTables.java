package dev.hypha.sql.mapping;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.text.Token;
import dev.hypha.sql.text.Tokens;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The tables that a definition's own CREATE TABLE statements describe. Only columns and keys are read from them. */
final class DeclaredTables implements Tables {
    private final Product product;
    private final Map<String, TableInfo> tables = new TreeMap<>();

    DeclaredTables(Product product, List<List<Token>> statements) {
        this.product = product;
        for (List<Token> statement : statements) {
            Tokens tokens = new Tokens(statement);
            acceptOpening(tokens);
            List<Token> name = DefinitionParser.qualifiedName(tokens);
            if (tables.put(stored(name.getLast()), new TableParser(tokens).table(name)) != null) {
                throw CypherException.syntax(
                        "The table " + name.getLast().value() + " is declared twice",
                        name.getLast().position());
            }
        }
    }

    /** Takes the words before a table's name, and says whether the statement does make a table or view. */
    static boolean acceptOpening(Tokens tokens) {
        if (!tokens.accept("CREATE")) {
            return false;
        }
        while (tokens.peek().isAny("OR", "REPLACE", "GLOBAL", "TEMP", "TEMPORARY", "EXTERNAL", "UNLOGGED")) {
            tokens.next();
        }
        boolean makesTable = tokens.accept("TABLE") || tokens.accept("VIEW");
        tokens.accept("IF", "NOT", "EXISTS");
        return makesTable;
    }

    @Override
    public Product product() {
        return product;
    }

    @Override
    public List<String> names() {
        return List.copyOf(tables.keySet());
    }

    @Override
    public @Nullable TableInfo describe(List<Token> name) {
        String found = Tables.pick(name.getLast(), tables.keySet());
        return found == null ? null : tables.get(found);
    }

    /** A name as the database would keep it. */
    private String stored(Token name) {
        return product == Product.POSTGRESQL && name.kind() == Token.Kind.WORD
                ? name.value().toLowerCase(Locale.ROOT)
                : name.value();
    }

    private String identity(List<Token> name) {
        String table = stored(name.getLast());
        return product == Product.POSTGRESQL ? table : table.toLowerCase(Locale.ROOT);
    }

    private final class TableParser {
        private final Tokens tokens;
        private final List<TableInfo.ForeignKey> foreignKeys = new ArrayList<>();
        private List<String> primaryKey = List.of();

        TableParser(Tokens tokens) {
            this.tokens = tokens;
        }

        TableInfo table(List<Token> name) {
            if (!tokens.at("(")) {
                throw tokens.expected("the table's columns with their types, since there is no database to ask");
            }
            List<TableInfo.Field> fields =
                    tokens.list(this::item).stream().flatMap(Optional::stream).toList();
            String source =
                    name.stream().map(part -> product.quote(stored(part))).collect(Collectors.joining("."));
            return new TableInfo(identity(name), source, fields, primaryKey, foreignKeys, null);
        }

        private Optional<TableInfo.Field> item() {
            if (tokens.peek().isAny("CONSTRAINT", "PRIMARY", "FOREIGN", "UNIQUE", "CHECK")) {
                constraints(List.of());
                return Optional.empty();
            }
            String name = stored(tokens.name("a column's name"));
            String type = type();
            Set<String> words = constraints(List.of(name));
            boolean required = words.contains("NOT NULL") || primaryKey.contains(name);
            return Optional.of(ColumnTypes.field(product, name, type, !required, words.contains("COLLATE")));
        }

        /** Spark's {@code MAP<STRING, INT>} has a comma that does not end the column. */
        private String type() {
            StringBuilder type = new StringBuilder();
            do {
                type.append(tokens.takeUntil(token -> token.isAny(
                        "NOT",
                        "NULL",
                        "PRIMARY",
                        "REFERENCES",
                        "UNIQUE",
                        "CHECK",
                        "DEFAULT",
                        "COLLATE",
                        "COMMENT",
                        "CONSTRAINT",
                        "GENERATED")));
            } while (type.chars().map(c -> c == '<' ? 1 : c == '>' ? -1 : 0).sum() > 0
                    && !tokens.atEnd()
                    && !tokens.next().is(")"));
            if (type.isEmpty()) {
                throw tokens.expected("the column's type");
            }
            return type.toString();
        }

        /** Reads the keys up to the end of an item. Returns which of NOT NULL and COLLATE it has. */
        private Set<String> constraints(List<String> column) {
            Set<String> words = new HashSet<>();
            List<String> columns = column;
            while (!tokens.atEnd() && !tokens.peek().isAny(",", ")")) {
                if (tokens.accept("PRIMARY", "KEY")) {
                    primaryKey = column.isEmpty() ? columns() : column;
                } else if (tokens.accept("FOREIGN", "KEY")) {
                    columns = columns();
                } else if (tokens.accept("REFERENCES")) {
                    String target = identity(DefinitionParser.qualifiedName(tokens));
                    boolean enforced = product == Product.POSTGRESQL || product == Product.DUCKDB;
                    foreignKeys.add(new TableInfo.ForeignKey(columns, target, columns(), enforced));
                } else if (tokens.accept("NOT", "NULL")) {
                    words.add("NOT NULL");
                } else if (tokens.accept("COLLATE")) {
                    words.add("COLLATE");
                } else {
                    Token first = tokens.peek();
                    tokens.takeUntil(token -> !token.equals(first));
                }
            }
            return words;
        }

        private List<String> columns() {
            return DefinitionParser.columns(tokens).stream()
                    .map(DeclaredTables.this::stored)
                    .toList();
        }
    }
}
