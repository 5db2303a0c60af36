package dev.hypha.cypher.syntax;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.schema.SearchIndexDefinition;
import dev.hypha.cypher.schema.TableDefinition;
import dev.hypha.cypher.token.Token;
import dev.hypha.cypher.token.Tokens;
import dev.hypha.cypher.type.CypherType;
import dev.hypha.cypher.type.TypeParser;
import dev.hypha.cypher.value.Entity;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Parses {@code CREATE NODE TABLE} and {@code CREATE REL TABLE}, with Kuzu's names for types as well as Cypher's. */
final class TableParser {
    private final Parser parser;
    private final Tokens tokens;
    private final List<TableDefinition.Field> fields = new ArrayList<>();
    private final Set<String> fieldNames = new HashSet<>();
    private final List<Term.Name> primaryKey = new ArrayList<>();
    private final List<Term.Name> ends = new ArrayList<>();

    TableParser(Parser parser, Tokens tokens) {
        this.parser = parser;
        this.tokens = tokens;
    }

    static boolean isPropertyType(CypherType type) {
        return !type.isOnlyNull()
                && CypherType.SCALAR.or(CypherType.listOf(CypherType.SCALAR)).contains(type);
    }

    /** What follows CREATE. */
    StatementSyntax table() {
        Entity entity = tokens.take().is("NODE") ? Entity.NODE : Entity.RELATIONSHIP;
        tokens.expect("TABLE");
        boolean ifNotExists = tokens.accept("IF", "NOT", "EXISTS");
        Term.Name name = parser.name("the table's name");
        tokens.expect("(");
        if (entity == Entity.RELATIONSHIP && !tokens.at("FROM")) {
            throw tokens.unexpected("FROM");
        }
        do {
            entry(entity);
        } while (tokens.accept(","));
        parser.atoms.close(")");
        return new StatementSyntax.CreateTable(name, entity, fields, primaryKey, ends, ifNotExists);
    }

    private void entry(Entity entity) {
        if (entity == Entity.RELATIONSHIP
                && tokens.at("FROM")
                && (ends.isEmpty() || tokens.peek(2).is("TO"))) {
            tokens.take();
            ends.add(parser.name("a node table"));
            tokens.expect("TO");
            ends.add(parser.name("a node table"));
        } else if (acceptPrimaryKey()) {
            tokens.expect("(");
            do {
                primaryKey.add(parser.name("a column"));
            } while (tokens.accept(","));
            parser.atoms.close(")");
        } else if (tokens.at("MANY_ONE") || tokens.at("ONE_MANY") || tokens.at("ONE_ONE")) {
            throw CypherException.syntax("Only MANY_MANY relationship tables are supported", tokens.position());
        } else if (!tokens.accept("MANY_MANY")) {
            field();
        }
    }

    private void field() {
        Term.Name name = parser.name("a column");
        if (!fieldNames.add(name.name())) {
            throw CypherException.syntax("The column `" + name.name() + "` is declared twice", name.position());
        }
        fields.add(tokens.accept(TableDefinition.Field.VECTOR) ? vectorField(name) : plainField(name));
        if (acceptPrimaryKey()) {
            primaryKey.add(name);
        }
    }

    private TableDefinition.Field vectorField(Term.Name name) {
        tokens.expect("[");
        if (tokens.peek().kind() != Token.Kind.INTEGER
                || !(NumberLiterals.value(tokens.peek(), false) instanceof Long length)
                || length < 1
                || length > SearchIndexDefinition.MOST_DIMENSIONS) {
            throw tokens.unexpected("a number of dimensions from 1 to " + SearchIndexDefinition.MOST_DIMENSIONS);
        }
        tokens.take();
        tokens.expect("]");
        return new TableDefinition.Field(
                name.name(), TableDefinition.Field.VECTOR + "[" + length + "]", CypherType.listOf(CypherType.FLOAT));
    }

    private TableDefinition.Field plainField(Term.Name name) {
        Position position = tokens.position();
        CypherType type = scalarType();
        if (tokens.accept("[")) {
            if (tokens.peek().kind() == Token.Kind.INTEGER) {
                tokens.take();
            }
            tokens.expect("]");
            type = CypherType.listOf(type);
        }
        String declared = tokens.textFrom(position);
        if (!isPropertyType(type) || !type.accepts(null)) {
            throw CypherException.syntax("A column cannot have the type " + declared, position);
        }
        return new TableDefinition.Field(name.name(), declared, type);
    }

    private boolean acceptPrimaryKey() {
        if (tokens.at("PRIMARY", "KEY") && !primaryKey.isEmpty()) {
            throw CypherException.syntax("A table has only one primary key", tokens.position());
        }
        return tokens.accept("PRIMARY", "KEY");
    }

    private CypherType scalarType() {
        boolean zoneFollows = tokens.peek(1).is("WITH") || tokens.peek(1).is("WITHOUT");
        CypherType type = switch (tokens.peek().keyword()) {
            case "INT8", "INT16", "INT32", "INT64", "UINT8", "UINT16", "UINT32", "UINT64", "BIGINT" ->
                CypherType.INTEGER;
            case "DOUBLE", "REAL", "FLOAT4", "FLOAT8" -> CypherType.FLOAT;
            case "UUID", "TEXT" -> CypherType.STRING;
            case "INTERVAL" -> CypherType.DURATION;
            case "TIMESTAMP_TZ", "DATETIME" -> CypherType.ZONED_DATETIME;
            case "TIMESTAMP" -> zoneFollows ? null : CypherType.LOCAL_DATETIME.or(CypherType.ZONED_DATETIME);
            default -> null;
        };
        if (type == null) {
            return new TypeParser(tokens).union();
        }
        tokens.take();
        return type;
    }
}
