package dev.hypha.cypher.binder;

import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.function.BinaryOperation;
import dev.hypha.cypher.function.UnaryOperation;
import dev.hypha.cypher.syntax.Term;
import dev.hypha.cypher.type.CypherType;
import java.util.ArrayList;
import java.util.List;

/** Binds operators and infers the types of their results. */
final class OperatorBinder {
    private static final CypherType SIGNED = CypherType.NUMBER.or(CypherType.DURATION);
    private static final CypherType JOINS_TEXT = CypherType.SCALAR;

    private final ExpressionBinder expressions;
    private final Scope scope;

    OperatorBinder(Binder binder, Scope scope) {
        this.expressions = binder.expressions;
        this.scope = scope;
    }

    Typed unary(Term.Unary unary) {
        UnaryOperation operation = unary.operation();
        if (operation == UnaryOperation.NOT) {
            Expression operand = expressions.condition(unary.operand(), scope);
            return Typed.predicate(new Expression.Unary(operation, operand, unary.position()));
        }
        boolean sign = operation == UnaryOperation.NEGATE || operation == UnaryOperation.PLUS;
        Typed operand = expressions.bind(unary.operand(), scope, sign ? SIGNED : CypherType.ANY);
        if (sign && operand.expression() instanceof Expression.Literal(Double value)) {
            return Typed.literal(operation.apply(value));
        }
        CypherType type = !sign ? CypherType.BOOLEAN : SIGNED.contains(operand.type()) ? operand.type() : SIGNED;
        return new Typed(new Expression.Unary(operation, operand.expression(), unary.position()), type);
    }

    Typed binary(Term.Binary binary) {
        if (binary.operation() == BinaryOperation.XOR) {
            Expression left = expressions.condition(binary.left(), scope);
            Expression right = expressions.condition(binary.right(), scope);
            return Typed.predicate(new Expression.Binary(BinaryOperation.XOR, left, right, binary.position()));
        }
        Typed left = expressions.bind(binary.left(), scope);
        Typed right = expressions.bind(binary.right(), scope);
        if (binary.operation() == BinaryOperation.IN) {
            right.expect(CypherType.LIST, binary.right().position());
        }
        return apply(binary.operation(), left, right, binary.position());
    }

    Typed logical(Term.Logical logical) {
        List<Expression> operands = new ArrayList<>(logical.operands().size());
        for (Term operand : logical.operands()) {
            operands.add(expressions.condition(operand, scope));
        }
        return Typed.predicate(join(logical.conjunction(), operands, logical.position()));
    }

    /** {@code a < b < c} is {@code a < b AND b < c}, with {@code b} evaluated once. */
    Typed chain(Term.Chain chain) {
        List<Typed> values = new ArrayList<>();
        List<Typed> shared = new ArrayList<>();
        List<Expression> comparisons = new ArrayList<>();
        int last = chain.comparisons().size();
        for (int index = 0; index <= last; index++) {
            Typed value = expressions.bind(chain.operands().get(index), scope);
            values.add(value);
            shared.add(index == 0 || index == last ? value : expressions.shareable(value));
            if (index > 0) {
                BinaryOperation comparison = chain.comparisons().get(index - 1);
                comparisons.add(apply(comparison, shared.get(index - 1), shared.get(index), chain.position())
                        .expression());
            }
        }
        Expression result = join(true, comparisons, chain.position());
        for (int index = last - 1; index > 0; index--) {
            result = ExpressionBinder.sharing(values.get(index), shared.get(index), result);
        }
        return Typed.predicate(result);
    }

    /** A flat AND or OR of two or more operands. */
    static Expression join(boolean conjunction, List<Expression> operands, Position position) {
        List<Expression> flat = new ArrayList<>(operands.size());
        for (Expression operand : operands) {
            if (conjunction && operand instanceof Expression.And and) {
                flat.addAll(and.operands());
            } else if (!conjunction && operand instanceof Expression.Or or) {
                flat.addAll(or.operands());
            } else {
                flat.add(operand);
            }
        }
        return conjunction
                ? new Expression.And(List.copyOf(flat), position)
                : new Expression.Or(List.copyOf(flat), position);
    }

    static Typed apply(BinaryOperation operation, Typed left, Typed right, Position position) {
        boolean strict = left.declared() || right.declared();
        CypherType type = switch (operation) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, MODULO, POWER, CONCATENATE ->
                arithmetic(operation, left.type(), right.type());
            case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL ->
                booleanIf(!strict || areComparable(left.type(), right.type()));
            case IN -> booleanIf(!strict || areComparable(left.type(), right.elementType()));
            case STARTS_WITH, ENDS_WITH, CONTAINS, MATCHES ->
                booleanIf(!strict || (left.mayBe(CypherType.STRING) && right.mayBe(CypherType.STRING)));
            case XOR -> CypherType.BOOLEAN;
        };
        if (type.equals(CypherType.NOTHING)) {
            throw CypherException.syntax(
                    "Type mismatch: cannot apply " + operation.symbol() + " to " + left.describe() + " and "
                            + right.describe(),
                    position);
        }
        return new Typed(
                new Expression.Binary(operation, left.expression(), right.expression(), position), type, null, strict);
    }

    private static CypherType booleanIf(boolean allowed) {
        return when(allowed, CypherType.BOOLEAN);
    }

    private static boolean areComparable(CypherType left, CypherType right) {
        return Tables.mayConvert(left, right) || Tables.mayConvert(right, left);
    }

    /** The results of all the pairs of operands that the operator is defined for; NOTHING if there is no such pair. */
    private static CypherType arithmetic(BinaryOperation operation, CypherType left, CypherType right) {
        if (left.isOnlyNull() || right.isOnlyNull()) {
            return CypherType.NULL;
        }
        boolean leftDuration = left.overlaps(CypherType.DURATION);
        boolean rightDuration = right.overlaps(CypherType.DURATION);
        CypherType numbers = numeric(operation, left, right);
        CypherType shifted = when(rightDuration && leftDuration, CypherType.DURATION)
                .or(when(rightDuration && left.overlaps(CypherType.INSTANT), CypherType.INSTANT));
        CypherType scaled = when(leftDuration && right.overlaps(CypherType.NUMBER), CypherType.DURATION);
        return switch (operation) {
            case ADD ->
                numbers.or(shifted)
                        .or(when(leftDuration && right.overlaps(CypherType.INSTANT), CypherType.INSTANT))
                        .or(when(left.overlaps(CypherType.LIST) || right.overlaps(CypherType.LIST), CypherType.LIST))
                        .or(when(left.overlaps(CypherType.STRING) && right.overlaps(JOINS_TEXT), CypherType.STRING))
                        .or(when(right.overlaps(CypherType.STRING) && left.overlaps(JOINS_TEXT), CypherType.STRING));
            case SUBTRACT -> numbers.or(shifted);
            case MULTIPLY ->
                numbers.or(scaled).or(when(rightDuration && left.overlaps(CypherType.NUMBER), CypherType.DURATION));
            case DIVIDE -> numbers.or(scaled);
            case CONCATENATE -> common(left, right, CypherType.STRING).or(common(left, right, CypherType.LIST));
            default -> numbers;
        };
    }

    private static CypherType numeric(BinaryOperation operation, CypherType left, CypherType right) {
        if (!left.overlaps(CypherType.NUMBER) || !right.overlaps(CypherType.NUMBER)) {
            return CypherType.NOTHING;
        }
        return operation == BinaryOperation.POWER
                ? CypherType.FLOAT
                : common(left, right, CypherType.INTEGER)
                        .or(when(
                                left.overlaps(CypherType.FLOAT) || right.overlaps(CypherType.FLOAT), CypherType.FLOAT));
    }

    private static CypherType common(CypherType left, CypherType right, CypherType type) {
        return when(left.overlaps(type) && right.overlaps(type), type);
    }

    private static CypherType when(boolean possible, CypherType type) {
        return possible ? type : CypherType.NOTHING;
    }
}
