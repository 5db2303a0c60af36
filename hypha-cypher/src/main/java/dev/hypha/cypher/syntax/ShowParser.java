package dev.hypha.cypher.syntax;

import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.function.BinaryOperation;
import dev.hypha.cypher.token.Token;
import dev.hypha.cypher.token.Tokens;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses SHOW commands, and TERMINATE, which has their form. */
final class ShowParser {
    private final Parser parser;
    private final Tokens tokens;

    ShowParser(Parser parser, Tokens tokens) {
        this.parser = parser;
        this.tokens = tokens;
    }

    StatementSyntax show(Statement.Mode mode) {
        Position position = tokens.take().position();
        List<Token> kinds = new ArrayList<>();
        String subject = subject();
        while (subject == null) {
            if (tokens.peek().kind() != Token.Kind.WORD || kinds.size() == 3) {
                throw CypherException.syntax(
                        "SHOW lists INDEXES, CONSTRAINTS, FUNCTIONS, PROCEDURES, TABLES, DATABASES or TRANSACTIONS",
                        position);
            }
            kinds.add(tokens.take());
            subject = subject();
        }
        tokens.take();
        Term filter = kindFilter(subject, kinds, position);
        if (subject.equals("databases") && tokens.peek().isName() && !tokens.at("YIELD") && !tokens.at("WHERE")) {
            filter = test("name", BinaryOperation.EQUAL, tokens.name("a database"), position);
        }
        // There is one user, who may run everything.
        if (tokens.accept("EXECUTABLE") && tokens.accept("BY") && !tokens.accept("CURRENT", "USER")) {
            tokens.name("a user");
        }
        boolean picks = subject.equals("transactions")
                && !(tokens.atEnd() || tokens.at(";") || tokens.at("YIELD") || tokens.at("WHERE"));
        return rest(subject, picks ? ids() : List.of(), filter, position, mode);
    }

    StatementSyntax terminate(Statement.Mode mode) {
        Position position = tokens.take().position();
        if (!tokens.accept("TRANSACTIONS") && !tokens.accept("TRANSACTION")) {
            throw tokens.unexpected("TRANSACTIONS");
        }
        return rest("terminations", ids(), null, position, mode);
    }

    private List<Term> ids() {
        Position position = tokens.position();
        return List.of(new Term.ListOf(parser.expressions(), position));
    }

    private StatementSyntax rest(
            String subject, List<Term> arguments, @Nullable Term filter, Position position, Statement.Mode mode) {
        boolean yields = tokens.accept("YIELD");
        ClauseSyntax.Projection columns = yields
                ? parser.clauses.projection()
                : new ClauseSyntax.Projection(false, true, List.of(), List.of(), null, null);
        ClauseSyntax.With yield = new ClauseSyntax.With(columns, parser.optionalWhere(), position);
        Position end = tokens.position();
        ClauseSyntax.Return result =
                yields && tokens.accept("RETURN") ? new ClauseSyntax.Return(parser.clauses.projection(), end) : null;
        return new StatementSyntax.Show(subject, arguments, filter, yield, !yields, result, mode);
    }

    private @Nullable String subject() {
        return switch (tokens.peek().keyword()) {
            case "INDEX", "INDEXES" -> "indexes";
            case "CONSTRAINT", "CONSTRAINTS" -> "constraints";
            case "FUNCTION", "FUNCTIONS" -> "functions";
            case "PROCEDURE", "PROCEDURES" -> "procedures";
            case "TABLE", "TABLES" -> "tables";
            case "DATABASE", "DATABASES" -> "databases";
            case "TRANSACTION", "TRANSACTIONS" -> "transactions";
            default -> null;
        };
    }

    private static @Nullable Term kindFilter(String subject, List<Token> kinds, Position position) {
        List<Term> conditions = new ArrayList<>();
        for (Token kind : kinds) {
            switch (subject + " " + kind.keyword()) {
                case "indexes RANGE",
                        "indexes TEXT",
                        "indexes POINT",
                        "indexes LOOKUP",
                        "indexes FULLTEXT",
                        "indexes VECTOR" ->
                    conditions.add(test("type", BinaryOperation.EQUAL, kind.keyword(), position));
                case "constraints NODE" -> conditions.add(test("entityType", BinaryOperation.EQUAL, "NODE", position));
                case "constraints REL", "constraints RELATIONSHIP" ->
                    conditions.add(test("entityType", BinaryOperation.EQUAL, "RELATIONSHIP", position));
                case "constraints UNIQUE",
                        "constraints UNIQUENESS",
                        "constraints EXIST",
                        "constraints EXISTENCE",
                        "constraints KEY",
                        "constraints TYPE" ->
                    conditions.add(test("type", BinaryOperation.CONTAINS, kind.keyword(), position));
                case "functions BUILT", "functions USER" ->
                    conditions.add(test("isBuiltIn", BinaryOperation.EQUAL, kind.is("BUILT"), position));
                case "indexes ALL",
                        "constraints ALL",
                        "constraints PROPERTY",
                        "functions ALL",
                        "functions IN",
                        "functions DEFINED",
                        "databases DEFAULT",
                        "databases HOME" -> {}
                default -> throw CypherException.syntax("There are no " + kind.text() + " " + subject, kind.position());
            }
        }
        if (conditions.size() < 2) {
            return conditions.isEmpty() ? null : conditions.getFirst();
        }
        return new Term.Logical(true, conditions, position);
    }

    private static Term test(String column, BinaryOperation operation, Object value, Position position) {
        return new Term.Binary(
                operation, new Term.Name(column, position), new Term.Constant(value, position), position);
    }
}
