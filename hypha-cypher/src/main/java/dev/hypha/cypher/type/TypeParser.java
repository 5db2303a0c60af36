package dev.hypha.cypher.type;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.token.Token;
import dev.hypha.cypher.token.Tokens;
import dev.hypha.cypher.value.ValueKind;

/** Parses the names of types, with their GQL synonyms. {@code NUMBER} is short for {@code INTEGER | FLOAT}. */
public final class TypeParser {
    private final Tokens tokens;

    public TypeParser(Tokens tokens) {
        this.tokens = tokens;
    }

    /** Parses text that is one type and nothing else. */
    public static CypherType parse(String text) {
        Tokens tokens = new Tokens(text);
        CypherType type = new TypeParser(tokens).union();
        if (!tokens.atEnd()) {
            throw tokens.unexpected("the end of the type");
        }
        return type;
    }

    public CypherType union() {
        tokens.descend();
        CypherType type = single();
        while (tokens.atAlternative()) {
            tokens.take();
            Position position = tokens.position();
            CypherType other = single();
            if (type.accepts(null) != other.accepts(null) && !type.isOnlyNull() && !other.isOnlyNull()) {
                throw CypherException.syntax("Either all the types of a union are NOT NULL, or none is", position);
            }
            type = type.or(other);
        }
        tokens.ascend();
        return type;
    }

    /** A type that has no {@code |} outside angle brackets. */
    public CypherType single() {
        CypherType type = nullability(named());
        int lists = 0;
        while (tokens.accept("LIST") || tokens.accept("ARRAY")) {
            tokens.descend();
            lists++;
            type = nullability(CypherType.listOf(type));
        }
        for (; lists > 0; lists--) {
            tokens.ascend();
        }
        return type;
    }

    private CypherType nullability(CypherType type) {
        return tokens.accept("NOT", "NULL") || tokens.accept("!") ? type.notNull() : type;
    }

    private CypherType named() {
        Token word = tokens.peek();
        if (word.kind() != Token.Kind.WORD) {
            throw tokens.unexpected("a type");
        }
        tokens.take();
        return switch (word.keyword()) {
            case "NOTHING" -> CypherType.NOTHING;
            case "NULL" -> CypherType.NULL;
            case "BOOLEAN", "BOOL" -> CypherType.BOOLEAN;
            case "STRING", "VARCHAR" -> CypherType.STRING;
            case "INTEGER", "INT" -> CypherType.INTEGER;
            case "SIGNED" -> then("INTEGER", CypherType.INTEGER);
            case "FLOAT" -> CypherType.FLOAT;
            case "NUMBER" -> CypherType.NUMBER;
            case "DATE" -> CypherType.DATE;
            case "LOCAL" -> tokens.accept("TIME") ? CypherType.LOCAL_TIME : then("DATETIME", CypherType.LOCAL_DATETIME);
            case "ZONED" -> tokens.accept("TIME") ? CypherType.ZONED_TIME : then("DATETIME", CypherType.ZONED_DATETIME);
            case "TIME" -> withTimeZone() ? CypherType.ZONED_TIME : CypherType.LOCAL_TIME;
            case "TIMESTAMP" -> withTimeZone() ? CypherType.ZONED_DATETIME : CypherType.LOCAL_DATETIME;
            case "DURATION" -> CypherType.DURATION;
            case "POINT" -> CypherType.POINT;
            case "NODE", "VERTEX" -> CypherType.NODE;
            case "RELATIONSHIP", "EDGE" -> CypherType.RELATIONSHIP;
            case "MAP" -> CypherType.MAP;
            case "PATH" -> CypherType.PATH;
            case "LIST", "ARRAY" -> tokens.at("<") ? CypherType.listOf(bracketed()) : CypherType.LIST;
            case "PROPERTY" -> then("VALUE", propertyValue());
            case "ANY" -> afterAny();
            default -> throw CypherException.syntax("Unknown type " + word.text(), word.position());
        };
    }

    private CypherType afterAny() {
        return switch (tokens.peek().keyword()) {
            case "NODE", "VERTEX", "RELATIONSHIP", "EDGE", "MAP", "PROPERTY" -> named();
            default -> {
                tokens.accept("VALUE");
                yield tokens.at("<") ? bracketed() : CypherType.ANY;
            }
        };
    }

    private CypherType bracketed() {
        tokens.expect("<");
        return then(">", union());
    }

    private CypherType then(String expected, CypherType type) {
        tokens.expect(expected);
        return type;
    }

    private boolean withTimeZone() {
        boolean zoned = tokens.accept("WITH");
        if (!zoned) {
            tokens.expect("WITHOUT");
        }
        if (!tokens.accept("TIME", "ZONE")) {
            tokens.expect("TIMEZONE");
        }
        return zoned;
    }

    private static CypherType propertyValue() {
        CypherType type = CypherType.SCALAR;
        for (ValueKind kind : ValueKind.values()) {
            if (kind.isStorable()) {
                type = type.or(CypherType.listOf(CypherType.of(kind).notNull()));
            }
        }
        return type;
    }
}
