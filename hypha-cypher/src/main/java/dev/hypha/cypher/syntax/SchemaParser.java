package dev.hypha.cypher.syntax;

import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.schema.ConstraintDefinition.Kind;
import dev.hypha.cypher.token.Token;
import dev.hypha.cypher.token.Tokens;
import dev.hypha.cypher.type.CypherType;
import dev.hypha.cypher.type.TypeParser;
import dev.hypha.cypher.value.Entity;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
    private record Subject(Entity entity, String variable, List<String> labels) {
        String label() {
            return labels.getFirst();
        }
    }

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
            case "FULLTEXT", "VECTOR", "HNSW" ->
                searchIndex(Statement.SearchForm.valueOf(tokens.take().keyword()));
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
        Subject subject = subject(false);
        tokens.expect("ON");
        List<Term.Name> keys = keys(subject);
        skipOptions();
        return new StatementSyntax.CreateIndex(name, kind, subject.entity(), subject.label(), keys, ifNotExists);
    }

    private StatementSyntax searchIndex(Statement.SearchForm form) {
        tokens.expect("INDEX");
        Position position = tokens.position();
        Term name = tokens.at("$") ? parser.atoms.atom() : null;
        String written = name == null ? optionalName() : null;
        name = written == null ? name : new Term.Constant(written, position);
        boolean ifNotExists = tokens.accept("IF", "NOT", "EXISTS");
        if (form == Statement.SearchForm.HNSW) {
            return onColumn(name, ifNotExists);
        }
        boolean text = form == Statement.SearchForm.FULLTEXT;
        tokens.expect("FOR");
        Subject subject = subject(text);
        tokens.expect("ON");
        if (text) {
            tokens.expect("EACH");
            tokens.expect("[");
        }
        List<Term.Name> keys = text ? keys(subject, "]") : keys(subject);
        if (!text && keys.size() > 1) {
            throw CypherException.syntax(
                    "A vector index takes one property", keys.get(1).position());
        }
        Term options = tokens.accept("OPTIONS") ? parser.atoms.atom() : new Term.MapOf(List.of(), List.of(), position);
        return new StatementSyntax.CreateSearchIndex(
                name, form, subject.entity(), subject.labels(), keys, options, ifNotExists);
    }

    /** {@code ON Label(key, option = value, ...)}. */
    private StatementSyntax onColumn(@Nullable Term name, boolean ifNotExists) {
        tokens.expect("ON");
        String label = tokens.name("a label or table");
        tokens.expect("(");
        Term.Name key = parser.name("a property key");
        List<String> options = new ArrayList<>();
        List<Term> values = new ArrayList<>();
        while (tokens.accept(",")) {
            Term.Name option = parser.name("an option");
            String folded = option.name().toLowerCase(Locale.ROOT);
            if (options.contains(folded)) {
                throw CypherException.syntax("The option `" + option.name() + "` is given twice", option.position());
            }
            options.add(folded);
            tokens.expect("=");
            values.add(parser.expression());
        }
        parser.atoms.close(")");
        return new StatementSyntax.CreateSearchIndex(
                name,
                Statement.SearchForm.HNSW,
                null,
                List.of(label),
                List.of(key),
                new Term.MapOf(options, values, key.position()),
                ifNotExists);
    }

    private StatementSyntax constraint() {
        tokens.expect("CONSTRAINT");
        String name = optionalName();
        boolean ifNotExists = tokens.accept("IF", "NOT", "EXISTS");
        if (!tokens.accept("ON")) {
            tokens.expect("FOR");
        }
        Subject subject = subject(false);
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

    /** @param several whether it may name alternatives, as in {@code (n:A|B)} */
    private Subject subject(boolean several) {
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
        List<String> labels = new ArrayList<>();
        if (filler != null
                && filler.variable() != null
                && addAlternatives(filler.labels(), labels)
                && (several || labels.size() == 1)
                && filler.properties() == null
                && filler.where() == null) {
            return new Subject(
                    entity, filler.variable().name(), labels.stream().distinct().toList());
        }
        throw CypherException.syntax("Expected a pattern such as (n:Label) or ()-[r:TYPE]-()", path.position());
    }

    /** False unless the labels are only names with bars between them. */
    private static boolean addAlternatives(@Nullable LabelSyntax labels, List<String> names) {
        return labels instanceof LabelSyntax.Named label
                ? names.add(label.name())
                : labels instanceof LabelSyntax.Any any
                        && any.operands().stream().allMatch(each -> addAlternatives(each, names));
    }

    private static boolean isEmptyNode(PathSyntax.Element element) {
        return element instanceof PathSyntax.Node node && node.filler().equals(PathSyntax.Filler.EMPTY);
    }

    private List<Term.Name> keys(Subject subject) {
        return keys(subject, tokens.accept("(") ? ")" : null);
    }

    /** One key, or several up to a closing bracket. */
    private List<Term.Name> keys(Subject subject, @Nullable String bracket) {
        List<Term.Name> keys = new ArrayList<>();
        do {
            Term.Name variable = parser.variable();
            if (!variable.name().equals(subject.variable())) {
                throw CypherException.syntax("Variable `" + variable.name() + "` is not defined", variable.position());
            }
            tokens.expect(".");
            keys.add(parser.name("a property key"));
        } while (bracket != null && tokens.accept(","));
        if (bracket != null) {
            parser.atoms.close(bracket);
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
