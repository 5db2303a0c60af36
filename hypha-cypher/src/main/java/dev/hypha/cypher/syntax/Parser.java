package dev.hypha.cypher.syntax;

import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.token.Token;
import dev.hypha.cypher.token.Tokens;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses one statement. It holds the parsers of the parts, which call each other through it. */
public final class Parser {
    final Tokens tokens;
    final OperatorParser operators;
    final AtomParser atoms;
    final LabelParser labels;
    final PatternParser patterns;
    final ClauseParser clauses;

    private Parser(String text) {
        tokens = new Tokens(text);
        operators = new OperatorParser(this, tokens);
        atoms = new AtomParser(this, tokens);
        labels = new LabelParser(this, tokens);
        patterns = new PatternParser(this, tokens);
        clauses = new ClauseParser(this, tokens);
    }

    /** Parses text that is one statement, with or without a semicolon after it. */
    public static StatementSyntax parseStatement(String text) {
        Parser parser = new Parser(text);
        StatementSyntax statement = parser.statement();
        boolean ended = false;
        while (parser.tokens.accept(";")) {
            ended = true;
        }
        if (!parser.tokens.atEnd()) {
            throw ended
                    ? CypherException.syntax(
                            "Expected one statement, but a second starts here", parser.tokens.position())
                    : parser.unexpectedAfter(statement);
        }
        return statement;
    }

    /** Parses text that is one expression. */
    public static Term parseExpression(String text) {
        Parser parser = new Parser(text);
        Term term = parser.expression();
        if (!parser.tokens.atEnd()) {
            throw parser.tokens.unexpected("the end of the expression");
        }
        return term;
    }

    Term expression() {
        return operators.expression();
    }

    /** One or more expressions with commas between them. */
    List<Term> expressions() {
        List<Term> terms = new ArrayList<>();
        do {
            terms.add(expression());
        } while (tokens.accept(","));
        return terms;
    }

    @Nullable
    Term optionalWhere() {
        return tokens.accept("WHERE") ? expression() : null;
    }

    Term.Name name(String what) {
        Position position = tokens.position();
        return new Term.Name(tokens.name(what), position);
    }

    Term.Name variable() {
        return name("a variable");
    }

    private StatementSyntax statement() {
        Position start = tokens.position();
        Statement.Mode mode = prefixes();
        if (tokens.at("SHOW")) {
            return new ShowParser(this, tokens).show(mode);
        } else if (tokens.at("TERMINATE")) {
            return new ShowParser(this, tokens).terminate(mode);
        }
        StatementSyntax command = command();
        if (command == null) {
            return new StatementSyntax.Run(clauses.query(), mode);
        }
        if (mode != Statement.Mode.EXECUTE) {
            throw CypherException.syntax(mode + " applies only to queries", start);
        }
        return command;
    }

    private @Nullable StatementSyntax command() {
        if (tokens.at(":", "BEGIN") || tokens.at(":", "COMMIT") || tokens.at(":", "ROLLBACK")) {
            tokens.take();
        }
        return switch (tokens.peek().keyword()) {
            case "BEGIN", "COMMIT", "ROLLBACK" -> {
                Statement.Control control =
                        Statement.Control.valueOf(tokens.take().keyword());
                tokens.accept("TRANSACTION");
                yield new StatementSyntax.Complete(control);
            }
            case "DROP" -> new SchemaParser(this, tokens).drop();
            // A pattern after CREATE starts with a parenthesis, or with a variable and an equals sign.
            case "CREATE" ->
                tokens.peek(1).isName() && !tokens.peek(2).is("=") ? new SchemaParser(this, tokens).create() : null;
            default -> null;
        };
    }

    /** EXPLAIN or PROFILE, and {@code CYPHER 5 option=value}, which selects among things that Hypha has one of. */
    private Statement.Mode prefixes() {
        Statement.Mode mode = Statement.Mode.EXECUTE;
        while (true) {
            if (mode == Statement.Mode.EXECUTE && (tokens.at("EXPLAIN") || tokens.at("PROFILE"))) {
                mode = Statement.Mode.valueOf(tokens.take().keyword());
            } else if (tokens.accept("CYPHER")) {
                if (tokens.peek().kind() == Token.Kind.INTEGER || tokens.peek().kind() == Token.Kind.FLOAT) {
                    tokens.take();
                }
                while (tokens.peek().isName() && tokens.peek(1).is("=")) {
                    tokens.take();
                    tokens.take();
                    tokens.take();
                }
            } else {
                return mode;
            }
        }
    }

    private CypherException unexpectedAfter(StatementSyntax statement) {
        return statement instanceof StatementSyntax.Run
                ? clauses.expectedClause()
                : tokens.unexpected("the end of the statement");
    }
}
