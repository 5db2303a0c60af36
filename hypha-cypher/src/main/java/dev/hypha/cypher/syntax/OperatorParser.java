package dev.hypha.cypher.syntax;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.function.BinaryOperation;
import dev.hypha.cypher.function.UnaryOperation;
import dev.hypha.cypher.metric.Metric;
import dev.hypha.cypher.token.Token;
import dev.hypha.cypher.token.Tokens;
import dev.hypha.cypher.type.TypeParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Parses operators by precedence. Chains of them are read in a loop, so only brackets make it recurse. */
final class OperatorParser {
    /** How many operators may stand above one operand. A long series of one level counts for a few. */
    static final int MAX_HEIGHT = 500;

    // From the loosest to the tightest.
    private static final int NONE = 0;
    private static final int OR = 1;
    private static final int XOR = 2;
    private static final int AND = 3;
    private static final int NOT = 4;
    private static final int COMPARISON = 5;
    private static final int PREDICATE = 6;
    private static final int DISTANCE = 7;
    private static final int SUM = 8;
    private static final int PRODUCT = 9;
    private static final int POWER = 10;
    private static final int SIGN = 11;

    private static final Set<String> NORMAL_FORMS = Set.of("NFC", "NFD", "NFKC", "NFKD");

    private final Parser parser;
    private final Tokens tokens;

    /** The most operators above any operand of the expression being read. */
    private int height;

    OperatorParser(Parser parser, Tokens tokens) {
        this.parser = parser;
        this.tokens = tokens;
    }

    Term expression() {
        return expression(OR);
    }

    /** An atom with its properties, subscripts and labels: what may stand before the {@code =} of a SET. */
    Term operand() {
        return expression(SIGN);
    }

    /** One alternative after the WHEN of a CASE that has a subject: a value, or a test that lacks its left side. */
    Term caseTest() {
        Position position = tokens.position();
        Term subject = new Term.CaseSubject(position);
        int level = level();
        if (level == COMPARISON) {
            return new Term.Binary(operation(tokens.take()), subject, expression(PREDICATE), position);
        }
        return level == PREDICATE
                ? predicate(subject)
                : new Term.Binary(BinaryOperation.EQUAL, subject, expression(), position);
    }

    /** Whether a word goes on with the expression before it. */
    static boolean isInfixWord(Token token) {
        return switch (token.keyword()) {
            case "AND", "OR", "XOR", "NOT", "IN", "IS", "STARTS", "ENDS", "CONTAINS" -> true;
            default -> false;
        };
    }

    static boolean isNormalForm(Token token) {
        return NORMAL_FORMS.contains(token.keyword());
    }

    private Term expression(int loosest) {
        tokens.descend();
        int siblingHeight = height;
        height = 0;
        Term left = prefixed(loosest);
        for (int level = level(); level >= loosest; level = level()) {
            left = switch (level) {
                case OR, AND -> logical(left, level);
                case COMPARISON -> comparison(left);
                case PREDICATE -> predicate(left);
                case DISTANCE -> distance(left);
                default -> series(left, level);
            };
            grow();
        }
        height = Math.max(height, siblingHeight);
        tokens.ascend();
        return left;
    }

    /** Operators of one level, applied from left to right. The caller counts one of them. */
    private Term series(Term first, int level) {

        List<Series.Step> steps = new ArrayList<>();
        while (level() == level) {
            Token operator = tokens.take();
            steps.add(new Series.Step(operation(operator), expression(level + 1), operator.position()));
        }
        boolean nests = height + steps.size() <= MAX_HEIGHT;
        height += nests ? steps.size() - 1 : Series.LOOP_HEIGHT;
        return nests ? Series.nested(first, steps) : Series.loop(first, steps);
    }

    private Term prefixed(int loosest) {
        Position position = tokens.position();
        if (loosest <= NOT && tokens.at("NOT") && parser.atoms.startsExpression(1)) {
            tokens.take();
            return new Term.Unary(UnaryOperation.NOT, expression(NOT), position);
        }
        if (tokens.accept("-")) {
            Token.Kind next = tokens.peek().kind();
            // The sign belongs to the literal, or the least integer could not be written.
            return next == Token.Kind.INTEGER || next == Token.Kind.FLOAT
                    ? suffixed(new Term.Constant(NumberLiterals.value(tokens.take(), true), position))
                    : new Term.Unary(UnaryOperation.NEGATE, expression(SIGN), position);
        }
        if (tokens.accept("+")) {
            return new Term.Unary(UnaryOperation.PLUS, expression(SIGN), position);
        }
        return suffixed(parser.atoms.atom());
    }

    private Term suffixed(Term atom) {
        Term term = atom;
        while (true) {
            Position position = tokens.position();
            if (tokens.accept(".")) {
                Position key = tokens.position();
                term = new Term.Property(term, tokens.name("a property key"), key);
            } else if (tokens.accept("[")) {
                term = subscript(term, position);
            } else if (tokens.accept(":")) {
                term = new Term.Labelled(term, parser.labels.labels(), position);
            } else {
                return term;
            }
            grow();
        }
    }

    private Term subscript(Term subject, Position position) {
        Term from = tokens.at("..") ? new Term.Constant(0L, position) : expression();
        Term term = tokens.accept("..")
                ? new Term.Slice(
                        subject,
                        from,
                        tokens.at("]") ? new Term.Constant(Long.MAX_VALUE, position) : expression(),
                        position)
                : new Term.Subscript(subject, from, position);
        tokens.expect("]");
        return term;
    }

    private Term logical(Term first, int level) {
        Position position = tokens.position();
        List<Term> operands = new ArrayList<>();
        operands.add(first);
        while (tokens.accept(level == AND ? "AND" : "OR")) {
            operands.add(expression(level + 1));
        }
        return new Term.Logical(level == AND, operands, position);
    }

    private Term comparison(Term first) {
        Position position = tokens.position();
        List<Term> operands = new ArrayList<>();
        List<BinaryOperation> comparisons = new ArrayList<>();
        operands.add(first);
        while (level() == COMPARISON) {
            comparisons.add(operation(tokens.take()));
            operands.add(expression(PREDICATE));
            grow();
        }
        return comparisons.size() == 1
                ? new Term.Binary(comparisons.getFirst(), first, operands.getLast(), position)
                : new Term.Chain(operands, comparisons, position);
    }

    /** {@code <->} and {@code <=>} are calls of functions. */
    private Term distance(Term left) {
        Position position = tokens.position();
        Metric metric = tokens.accept("<=") ? Metric.EUCLIDEAN : Metric.COSINE;
        tokens.accept("<", "-");
        tokens.expect(">");
        return new Term.Invoke(
                new Term.FunctionName(metric.function()), false, List.of(left, expression(SUM)), position);
    }

    private Term predicate(Term subject) {
        Position position = tokens.position();
        if (tokens.accept("::")) {
            return new Term.TypeTest(subject, new TypeParser(tokens).union(), position);
        }
        boolean is = tokens.accept("IS");
        boolean negated = tokens.accept("NOT");
        if (is && tokens.accept("NULL")) {
            return new Term.Unary(negated ? UnaryOperation.IS_NOT_NULL : UnaryOperation.IS_NULL, subject, position);
        }
        Term test = is ? afterIs(subject, negated, position) : infixTest(subject, position);
        return negated ? new Term.Unary(UnaryOperation.NOT, test, position) : test;
    }

    private Term afterIs(Term subject, boolean negated, Position position) {
        if (tokens.accept("::") || tokens.accept("TYPED")) {
            return new Term.TypeTest(subject, new TypeParser(tokens).union(), position);
        }
        if (tokens.at("NORMALIZED")
                || (isNormalForm(tokens.peek()) && tokens.peek(1).is("NORMALIZED"))) {
            String form = tokens.at("NORMALIZED") ? "NFC" : tokens.take().keyword();
            tokens.take();
            return new Term.NormalFormTest(subject, form, position);
        }
        if (negated || tokens.at("TRUE") || tokens.at("FALSE")) {
            throw tokens.unexpected("NULL, TYPED, '::' or NORMALIZED");
        }
        return new Term.Labelled(subject, parser.labels.labels(), position);
    }

    private Term infixTest(Term subject, Position position) {
        BinaryOperation operation = operation(tokens.take());
        if (operation == BinaryOperation.STARTS_WITH || operation == BinaryOperation.ENDS_WITH) {
            tokens.expect("WITH");
        }
        return new Term.Binary(operation, subject, expression(SUM), position);
    }

    /** The precedence of the next token as an infix operator. */
    private int level() {
        return switch (tokens.peek().keyword()) {
            case "OR" -> OR;
            case "XOR" -> XOR;
            case "AND" -> AND;
            case "=", "<>", "!=", ">", ">=" -> COMPARISON;
            case "<" -> tokens.peek(1).is("-") && tokens.peek(2).is(">") ? DISTANCE : COMPARISON;
            case "<=" -> tokens.peek(1).is(">") ? DISTANCE : COMPARISON;
            case "IS", "::", "IN", "CONTAINS", "=~" -> PREDICATE;
            case "STARTS", "ENDS" -> tokens.peek(1).is("WITH") ? PREDICATE : NONE;
            case "NOT" ->
                switch (tokens.peek(1).keyword()) {
                    case "IN", "STARTS", "ENDS", "CONTAINS" -> PREDICATE;
                    default -> NONE;
                };
            case "+", "-", "||" -> SUM;
            case "*", "/", "%" -> PRODUCT;
            case "^" -> POWER;
            default -> NONE;
        };
    }

    private static BinaryOperation operation(Token operator) {
        return switch (operator.keyword()) {
            case "=" -> BinaryOperation.EQUAL;
            case "<>", "!=" -> BinaryOperation.NOT_EQUAL;
            case "<" -> BinaryOperation.LESS;
            case "<=" -> BinaryOperation.LESS_OR_EQUAL;
            case ">" -> BinaryOperation.GREATER;
            case ">=" -> BinaryOperation.GREATER_OR_EQUAL;
            case "+" -> BinaryOperation.ADD;
            case "-" -> BinaryOperation.SUBTRACT;
            case "||" -> BinaryOperation.CONCATENATE;
            case "*" -> BinaryOperation.MULTIPLY;
            case "/" -> BinaryOperation.DIVIDE;
            case "%" -> BinaryOperation.MODULO;
            case "^" -> BinaryOperation.POWER;
            case "=~" -> BinaryOperation.MATCHES;
            case "STARTS" -> BinaryOperation.STARTS_WITH;
            case "ENDS" -> BinaryOperation.ENDS_WITH;
            default -> BinaryOperation.valueOf(operator.keyword());
        };
    }

    private void grow() {
        if (++height > MAX_HEIGHT) {
            throw CypherException.syntax(
                    "The expression chains more than " + MAX_HEIGHT + " operators; split it with WITH, or use a list",
                    tokens.position());
        }
    }
}
