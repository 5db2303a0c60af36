package dev.hypha.cypher.syntax;

import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.token.Token;
import dev.hypha.cypher.token.Tokens;
import java.util.ArrayList;
import java.util.List;

/** Parses the expressions that have no operator outside brackets. */
final class AtomParser {
    private final Parser parser;
    private final Tokens tokens;

    AtomParser(Parser parser, Tokens tokens) {
        this.parser = parser;
        this.tokens = tokens;
    }

    Term atom() {
        Token token = tokens.peek();
        return switch (token.kind()) {
            case INTEGER, FLOAT -> new Term.Constant(NumberLiterals.value(tokens.take(), false), token.position());
            case STRING -> new Term.Constant(tokens.take().text(), token.position());
            case WORD -> word();
            case QUOTED_NAME -> named();
            case SYMBOL, END ->
                switch (token.text()) {
                    case "$" -> parameter();
                    case "(" -> parenthesized();
                    case "[" -> new ListParser(parser, tokens).list();
                    case "{" -> map();
                    default -> throw tokens.unexpected("an expression");
                };
        };
    }

    /** Whether an expression may start at this distance. If not, a word such as NOT before it is a variable. */
    boolean startsExpression(int distance) {
        Token token = tokens.peek(distance);
        return switch (token.kind()) {
            case END -> false;
            case SYMBOL -> token.text().length() == 1 && "([{$+-".contains(token.text());
            case WORD ->
                !token.is("AS")
                        && !(token.is("ORDER") && tokens.peek(distance + 1).is("BY"));
            default -> true;
        };
    }

    Term.Parameter parameter() {
        Position position = tokens.take().position();
        if (!tokens.peek().isName() && tokens.peek().kind() != Token.Kind.INTEGER) {
            throw tokens.unexpected("a parameter's name");
        }
        return new Term.Parameter(tokens.take().text(), position);
    }

    Term.MapOf map() {
        Position position = tokens.position();
        tokens.expect("{");
        List<String> keys = new ArrayList<>();
        List<Term> values = new ArrayList<>();
        if (!tokens.at("}")) {
            do {
                keys.add(tokens.name("a key"));
                tokens.expect(":");
                values.add(parser.expression());
            } while (tokens.accept(","));
        }
        close("}");
        return new Term.MapOf(keys, values, position);
    }

    /** Takes the bracket that ends a list of items. */
    void close(String bracket) {
        if (!tokens.accept(bracket)) {
            throw tokens.unexpected("',' or '" + bracket + "'");
        }
    }

    private Term parenthesized() {
        Position position = tokens.position();
        if (parser.patterns.startsRelationshipChain(0)) {
            return new Term.PatternTerm(parser.patterns.chain(), position);
        }
        tokens.take();
        Term inner = parser.expression();
        tokens.expect(")");
        return inner;
    }

    private Term word() {
        Position position = tokens.position();
        String keyword = tokens.peek().keyword();
        boolean call = tokens.peek(1).is("(");
        return switch (keyword) {
            case "TRUE", "FALSE", "NULL" -> {
                tokens.take();
                yield new Term.Constant(keyword.equals("NULL") ? null : keyword.equals("TRUE"), position);
            }
            case "CASE" -> startsExpression(1) ? choice() : named();
            case "EXISTS", "COUNT", "COLLECT" -> startsSubquery() ? subquery() : named();
            case "ALL", "ANY", "NONE", "SINGLE" -> call && tokens.peek(3).is("IN") ? quantified() : named();
            case "REDUCE" -> call ? reduce() : named();
            case "TRIM" -> call ? trim() : named();
            case "SHORTESTPATH", "ALLSHORTESTPATHS" ->
                call ? new Term.PatternTerm(parser.patterns.path(), position) : named();
            default -> named();
        };
    }

    /** A variable, a map projection or a call. */
    private Term named() {
        int distance = 1;
        while (distance < Tokens.MAX_DEPTH
                && tokens.peek(distance).is(".")
                && tokens.peek(distance + 1).isName()) {
            distance += 2;
        }
        if (tokens.peek(distance).is("(")) {
            return invocation();
        }
        Term.Name variable = parser.variable();
        return tokens.at("{") ? mapProjection(variable) : variable;
    }

    private Term invocation() {
        Position position = tokens.position();
        Term.FunctionName function = new Term.FunctionName(tokens.qualifiedName("a function"));
        tokens.expect("(");
        if (function.lowerCase().equals("count")) {
            if (tokens.accept("*", ")")) {
                return new Term.Invoke(function, false, List.of(), position);
            }
            if (tokens.at(")")) {
                throw tokens.unexpected("'*' or an expression");
            }
        }
        boolean distinct = tokens.at("DISTINCT") && startsExpression(1) && tokens.accept("DISTINCT");
        if (!distinct && tokens.at("ALL") && tokens.peek(1).isName() && !OperatorParser.isInfixWord(tokens.peek(1))) {
            tokens.take();
        }
        List<Term> arguments = new ArrayList<>();
        if (!tokens.at(")")) {
            do {
                boolean form = arguments.size() == 1
                        && function.lowerCase().equals("normalize")
                        && OperatorParser.isNormalForm(tokens.peek());
                arguments.add(form ? new Term.Constant(tokens.take().keyword(), position) : parser.expression());
            } while (tokens.accept(","));
        }
        close(")");
        return new Term.Invoke(function, distinct, arguments, position);
    }

    /** {@code trim([LEADING | TRAILING | BOTH] [characters] FROM text)} or {@code trim(text)}. */
    private Term trim() {
        Position position = tokens.take().position();
        tokens.expect("(");
        String function = switch (startsExpression(1) ? tokens.peek().keyword() : "") {
            case "LEADING" -> "ltrim";
            case "TRAILING" -> "rtrim";
            case "BOTH" -> "btrim";
            default -> "trim";
        };
        boolean sided = !function.equals("trim");
        if (sided) {
            tokens.take();
        }
        List<Term> arguments = new ArrayList<>();
        if (!(tokens.at("FROM") && startsExpression(1))) {
            arguments.add(parser.expression());
        }
        if (sided || tokens.at("FROM")) {
            tokens.expect("FROM");
            arguments.addFirst(parser.expression());
        }
        tokens.expect(")");
        String name = !sided && arguments.size() == 2 ? "btrim" : function;
        return new Term.Invoke(new Term.FunctionName(name), false, arguments, position);
    }

    private Term mapProjection(Term.Name subject) {
        Position position = tokens.take().position();
        boolean allProperties = false;
        List<String> keys = new ArrayList<>();
        List<Term> values = new ArrayList<>();
        if (!tokens.at("}")) {
            do {
                if (tokens.accept(".", "*")) {
                    allProperties = true;
                    continue;
                }
                boolean property = tokens.accept(".");
                Term.Name key = parser.name(property ? "a property key" : "a key, a variable or '.'");
                keys.add(key.name());
                if (property) {
                    values.add(new Term.Property(subject, key.name(), key.position()));
                } else {
                    values.add(tokens.accept(":") ? parser.expression() : key);
                }
            } while (tokens.accept(","));
        }
        close("}");
        return new Term.MapProjection(subject, allProperties, new Term.MapOf(keys, values, position), position);
    }

    private Term choice() {
        Position position = tokens.take().position();
        Term subject = tokens.at("WHEN") ? null : parser.expression();
        List<Term> conditions = new ArrayList<>();
        List<Term> results = new ArrayList<>();
        do {
            tokens.expect("WHEN");
            conditions.add(subject == null ? parser.expression() : caseTests());
            tokens.expect("THEN");
            results.add(parser.expression());
        } while (tokens.at("WHEN"));
        Term otherwise = tokens.accept("ELSE") ? parser.expression() : new Term.Constant(null, position);
        tokens.expect("END");
        return new Term.Case(subject, conditions, results, otherwise, position);
    }

    private Term caseTests() {
        Position position = tokens.position();
        List<Term> tests = new ArrayList<>();
        do {
            tests.add(parser.operators.caseTest());
        } while (tokens.accept(","));
        return tests.size() == 1 ? tests.getFirst() : new Term.Logical(false, tests, position);
    }

    private Term quantified() {
        Token keyword = tokens.take();
        tokens.expect("(");
        Term.Name element = parser.variable();
        tokens.expect("IN");
        Term list = parser.expression();
        tokens.expect("WHERE");
        Term condition = parser.expression();
        tokens.expect(")");
        return new Term.Quantified(
                Expression.Quantifier.valueOf(keyword.keyword()), element, list, condition, keyword.position());
    }

    private Term reduce() {
        Position position = tokens.take().position();
        tokens.expect("(");
        Term.Name total = parser.variable();
        tokens.expect("=");
        Term initial = parser.expression();
        tokens.expect(",");
        Term.Name element = parser.variable();
        tokens.expect("IN");
        Term list = parser.expression();
        tokens.expect("|");
        Term step = parser.expression();
        tokens.expect(")");
        return new Term.Reduce(total, initial, element, list, step, position);
    }

    /** Tells {@code count { (n) }} from a projection of a variable that is named {@code count}. */
    private boolean startsSubquery() {
        return tokens.peek(1).is("{")
                && !tokens.peek(2).is(".")
                && !(tokens.peek(2).isName() && tokens.peek(3).is(":"));
    }

    private Term subquery() {
        Token keyword = tokens.take();
        tokens.expect("{");
        Position position = tokens.position();
        QuerySyntax query = parser.patterns.startsPath()
                ? QuerySyntax.of(List.of(
                        new ClauseSyntax.Match(parser.patterns.paths(), parser.optionalWhere(), false, position)))
                : parser.clauses.query();
        tokens.expect("}");
        return new Term.Subquery(Expression.SubqueryKind.valueOf(keyword.keyword()), query, keyword.position());
    }
}
