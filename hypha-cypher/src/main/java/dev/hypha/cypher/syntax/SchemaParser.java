package dev.hypha.cypher.syntax;

import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.schema.ConstraintDefinition.Kind;
import dev.hypha.cypher.type.CypherType;
import dev.hypha.cypher.value.Entity;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses the commands that make and drop indexes and constraints, and hands tables to {@link TableParser}. */
final class SchemaParser {
    private final Parser parser;
    private final Tokens tokens;

    SchemaParser(Parser parser, Tokens tokens) {
        this.parser = parser;
        this.tokens = tokens;
    }

    /** The pattern of {@code FOR (n:Label)} or {@code FOR ()-[r:TYPE]-()}. */
    private record Subject(Entity entity, String variable, String label) {}

    StatementSyntax create() {
        tokens.expect("CREATE");
        Token word = tokens.peek();
        return switch (word.keyword()) {
            case "NODE", "REL", "RELATIONSHIP" -> new TableParser(parser, tokens).table();
            case "CONSTRAINT" -> constraint();
            case "INDEX" -> index(null);
            case "RANGE", "BTREE" -> {
                tokens.take();
                yield index(null);
            }
            // The one kind of index orders values of every type, so it stands in for these.
            case "TEXT", "POINT" -> index(tokens.take().keyword());
            case "LOOKUP" ->
                throw CypherException.syntax(
                        "Labels and types are always indexed, so there are no LOOKUP indexes", word.position());
            case "FULLTEXT", "VECTOR" ->
                throw CypherException.syntax(word.keyword() + " indexes are not supported", word.position());
            default -> throw tokens.unexpected("a pattern, INDEX, CONSTRAINT, NODE TABLE or REL TABLE");
        };
    }

    StatementSyntax drop() {
        tokens.expect("DROP");
        if (!tokens.at("INDEX") && !tokens.at("CONSTRAINT") && !tokens.at("TABLE")) {
            throw tokens.unexpected("INDEX, CONSTRAINT or TABLE");
        }
        String what = tokens.take().keyword();
        boolean ifExists = tokens.accept("IF", "EXISTS");
        String name = tokens.name("a name");
        ifExists = ifExists || tokens.accept("IF", "EXISTS");
        return new StatementSyntax.Complete(
                switch (what) {
                    case "INDEX" -> new Statement.DropIndex(name, ifExists);
                    case "CONSTRAINT" -> new Statement.DropConstraint(name, ifExists);
                    default -> new Statement.DropTable(name, ifExists);
                });
    }

    private StatementSyntax index(@Nullable String kind) {
        tokens.expect("INDEX");
        String name = optionalName();
        boolean ifNotExists = tokens.accept("IF", "NOT", "EXISTS");
        if (tokens.accept("ON")) {
            tokens.accept(":");
            String label = tokens.name("a label or table");
            tokens.expect("(");
            List<Term.Name> keys = new ArrayList<>();
            do {
                keys.add(parser.name("a property key"));
            } while (tokens.accept(","));
            parser.atoms.close(")");
            return new StatementSyntax.CreateIndex(name, kind, null, label, keys, ifNotExists);
        }
        tokens.expect("FOR");
        Subject subject = subject();
        tokens.expect("ON");
        List<Term.Name> keys = keys(subject);
        skipOptions();
        return new StatementSyntax.CreateIndex(name, kind, subject.entity(), subject.label(), keys, ifNotExists);
    }

    private StatementSyntax constraint() {
        tokens.expect("CONSTRAINT");
        String name = optionalName();
        boolean ifNotExists = tokens.accept("IF", "NOT", "EXISTS");
        if (!tokens.accept("ON")) {
            tokens.expect("FOR");
        }
        Subject subject = subject();
        if (!tokens.accept("ASSERT")) {
            tokens.expect("REQUIRE");
        }
        List<Term.Name> keys = keys(subject);
        Kind kind = kind(subject.entity());
        if (keys.size() > 1 && (kind == Kind.NOT_NULL || kind == Kind.TYPE)) {
            throw CypherException.syntax(
                    "This kind of constraint takes one property", keys.get(1).position());
        }
        CypherType type = kind == Kind.TYPE ? propertyType() : null;
        skipOptions();
        return new StatementSyntax.CreateConstraint(
                name, kind, subject.entity(), subject.label(), keys, type, ifNotExists);
    }

    private Kind kind(Entity entity) {
        if (tokens.accept("::") || tokens.accept("IS", "::") || tokens.accept("IS", "TYPED")) {
            return Kind.TYPE;
        }
        tokens.expect("IS");
        if (tokens.accept("NOT", "NULL")) {
            return Kind.NOT_NULL;
        }
        if (entity == Entity.NODE ? tokens.at("NODE") : tokens.at("REL") || tokens.at("RELATIONSHIP")) {
            tokens.take();
        }
        if (!tokens.at("UNIQUE") && !tokens.at("KEY")) {
            throw tokens.unexpected("UNIQUE, " + entity + " KEY, NOT NULL or a type");
        }
        return Kind.valueOf(tokens.take().keyword());
    }

    private CypherType propertyType() {
        Position position = tokens.position();
        CypherType type = new TypeParser(tokens).union();
        if (!TableParser.isPropertyType(type) || !type.accepts(null)) {
            throw CypherException.syntax("A property cannot be constrained to the type " + type, position);
        }
        return type;
    }

    private @Nullable String optionalName() {
        boolean absent = tokens.at("FOR", "(")
                || tokens.at("IF", "NOT")
                || (tokens.at("ON")
                        && !tokens.peek(1).is("FOR")
                        && !tokens.peek(1).is("IF"));
        return absent ? null : tokens.name("a name or FOR");
    }

    private Subject subject() {
        PathSyntax path = parser.patterns.chain();
        PathSyntax.Filler filler = null;
        Entity entity = Entity.NODE;
        if (path.elements().size() == 1 && path.elements().getFirst() instanceof PathSyntax.Node node) {
            filler = node.filler();
        } else if (path.elements().size() == 3
                && isEmptyNode(path.elements().getFirst())
                && isEmptyNode(path.elements().getLast())
                && path.elements().get(1) instanceof PathSyntax.Relationship relationship
                && relationship.repetition() == null) {
            filler = relationship.filler();
            entity = Entity.RELATIONSHIP;
        }
        if (filler != null
                && filler.variable() != null
                && filler.labels() instanceof LabelSyntax.Named label
                && filler.properties() == null
                && filler.where() == null) {
            return new Subject(entity, filler.variable().name(), label.name());
        }
        throw CypherException.syntax("Expected a pattern such as (n:Label) or ()-[r:TYPE]-()", path.position());
    }

    private static boolean isEmptyNode(PathSyntax.Element element) {
        return element instanceof PathSyntax.Node node && node.filler().equals(PathSyntax.Filler.EMPTY);
    }

    private List<Term.Name> keys(Subject subject) {
        boolean parenthesized = tokens.accept("(");
        List<Term.Name> keys = new ArrayList<>();
        do {
            Term.Name variable = parser.variable();
            if (!variable.name().equals(subject.variable())) {
                throw CypherException.syntax("Variable `" + variable.name() + "` is not defined", variable.position());
            }
            tokens.expect(".");
            keys.add(parser.name("a property key"));
        } while (parenthesized && tokens.accept(","));
        if (parenthesized) {
            parser.atoms.close(")");
        }
        return keys;
    }

    /** The options of these indexes choose among Neo4j's providers, and change no result. */
    private void skipOptions() {
        if (tokens.accept("OPTIONS")) {
            parser.atoms.atom();
        }
    }
}
