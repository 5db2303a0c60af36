package dev.hypha.cypher.syntax;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.token.Tokens;
import java.util.ArrayList;
import java.util.List;

/** Parses label expressions, for nodes and relationships alike. */
final class LabelParser {
    private final Parser parser;
    private final Tokens tokens;

    LabelParser(Parser parser, Tokens tokens) {
        this.parser = parser;
        this.tokens = tokens;
    }

    /** What follows the first colon, or IS. */
    LabelSyntax labels() {
        LabelSyntax first = alternatives();
        if (!tokens.at(":")) {
            return first;
        }
        List<LabelSyntax> operands = new ArrayList<>();
        operands.add(first);
        Position position = tokens.position();
        while (tokens.accept(":")) {
            operands.add(alternatives());
        }
        for (LabelSyntax operand : operands) {
            if (!(operand instanceof LabelSyntax.Named || operand instanceof LabelSyntax.Dynamic)) {
                throw CypherException.syntax(
                        "Labels joined by ':' cannot be mixed with '|', '&', '!' or '%'; use '&'", position);
            }
        }
        return new LabelSyntax.All(operands);
    }

    /** What follows the colon in a relationship's brackets. */
    LabelSyntax types() {
        LabelSyntax types = alternatives();
        if (tokens.at(":")) {
            throw CypherException.syntax("A relationship has one type; join alternatives with '|'", tokens.position());
        }
        return types;
    }

    private LabelSyntax alternatives() {
        List<LabelSyntax> operands = new ArrayList<>();
        operands.add(conjunction());
        while (tokens.atAlternative()) {
            tokens.take();
            tokens.accept(":");
            operands.add(conjunction());
        }
        return operands.size() == 1 ? operands.getFirst() : new LabelSyntax.Any(operands);
    }

    private LabelSyntax conjunction() {
        LabelSyntax first = primary();
        if (!tokens.at("&")) {
            return first;
        }
        List<LabelSyntax> operands = new ArrayList<>(first.conjuncts());
        while (tokens.accept("&")) {
            operands.addAll(primary().conjuncts());
        }
        return new LabelSyntax.All(operands);
    }

    private LabelSyntax primary() {
        tokens.descend();
        LabelSyntax labels;
        if (tokens.accept("!")) {
            labels = new LabelSyntax.Not(primary());
        } else if (tokens.accept("%")) {
            labels = new LabelSyntax.Wildcard();
        } else if (tokens.accept("(")) {
            labels = alternatives();
            tokens.expect(")");
        } else if (tokens.accept("$")) {
            boolean all = tokens.accept("ALL") || !tokens.accept("ANY");
            if (!tokens.accept("(")) {
                throw tokens.unexpected("'(', as in $($name),");
            }
            labels = new LabelSyntax.Dynamic(parser.expression(), all);
            tokens.expect(")");
        } else {
            Term.Name name = parser.name("a label or type");
            labels = new LabelSyntax.Named(name.name(), name.position());
        }
        tokens.ascend();
        return labels;
    }
}
