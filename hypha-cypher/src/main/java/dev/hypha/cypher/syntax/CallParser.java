package dev.hypha.cypher.syntax;

import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.token.Tokens;
import java.util.ArrayList;
import java.util.List;

/** Parses what follows CALL: a subquery or a procedure. */
final class CallParser {
    private final Parser parser;
    private final Tokens tokens;

    CallParser(Parser parser, Tokens tokens) {
        this.parser = parser;
        this.tokens = tokens;
    }

    ClauseSyntax call(boolean optional, Position position) {
        return tokens.at("{") || tokens.at("(") ? subquery(optional, position) : procedure(optional);
    }

    private ClauseSyntax subquery(boolean optional, Position position) {
        List<Term.Name> imports = null;
        boolean importsAll = false;
        if (tokens.accept("(")) {
            imports = new ArrayList<>();
            importsAll = tokens.accept("*");
            if (!importsAll && !tokens.at(")")) {
                do {
                    imports.add(parser.variable());
                } while (tokens.accept(","));
            }
            parser.atoms.close(")");
        }
        tokens.expect("{");
        QuerySyntax query = parser.clauses.query();
        tokens.expect("}");
        return new ClauseSyntax.Call(
                imports, importsAll, query, optional, tokens.at("IN") ? batching() : null, position);
    }

    /** Writers take turns, so a number of CONCURRENT transactions is read and changes nothing. */
    private ClauseSyntax.Batching batching() {
        Position position = tokens.take().position();
        if (!tokens.at("TRANSACTIONS")) {
            if (!tokens.at("CONCURRENT")) {
                parser.expression();
            }
            tokens.expect("CONCURRENT");
        }
        tokens.expect("TRANSACTIONS");
        Term rows = null;
        Clause.OnError onError = null;
        Term.Name status = null;
        while (true) {
            if (rows == null && tokens.accept("OF")) {
                rows = parser.expression();
                if (!tokens.accept("ROW")) {
                    tokens.expect("ROWS");
                }
            } else if (onError == null && tokens.accept("ON", "ERROR")) {
                onError = onError();
            } else if (status == null && tokens.accept("REPORT", "STATUS")) {
                tokens.expect("AS");
                status = parser.variable();
            } else {
                return new ClauseSyntax.Batching(
                        rows, onError == null ? Clause.OnError.FAIL : onError, status, position);
            }
        }
    }

    /** Transactions never conflict, so no failure would pass on a RETRY, and only its THEN counts. */
    private Clause.OnError onError() {
        if (tokens.accept("RETRY")) {
            if (tokens.accept("FOR")
                    || (parser.atoms.startsExpression(0) && !tokens.peek().isName())) {
                parser.expression();
                if (!tokens.accept("SEC") && !tokens.accept("SECOND")) {
                    tokens.expect("SECONDS");
                }
            }
            if (!tokens.accept("THEN")) {
                return Clause.OnError.FAIL;
            }
        }
        if (!tokens.at("CONTINUE") && !tokens.at("BREAK") && !tokens.at("FAIL")) {
            throw tokens.unexpected("CONTINUE, BREAK or FAIL");
        }
        return Clause.OnError.valueOf(tokens.take().keyword());
    }

    private ClauseSyntax procedure(boolean optional) {
        Position position = tokens.position();
        String name = tokens.qualifiedName("a procedure's name or '{'");
        List<Term> arguments = null;
        if (tokens.accept("(")) {
            arguments = tokens.at(")") ? List.of() : parser.expressions();
            parser.atoms.close(")");
        }
        List<ClauseSyntax.Yield> yields = new ArrayList<>();
        boolean yieldsAll = tokens.accept("YIELD", "*");
        Term where = null;
        if (!yieldsAll && tokens.accept("YIELD")) {
            do {
                Term.Name output = parser.name("the name of an output");
                yields.add(new ClauseSyntax.Yield(output, tokens.accept("AS") ? parser.variable() : output));
            } while (tokens.accept(","));
            where = parser.optionalWhere();
        }
        return new ClauseSyntax.CallProcedure(name, arguments, yields, yieldsAll, where, optional, position);
    }
}
