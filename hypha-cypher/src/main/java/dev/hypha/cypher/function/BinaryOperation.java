package dev.hypha.cypher.function;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.value.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The infix operators other than AND and OR, which do not always evaluate both sides. */
public enum BinaryOperation {
    ADD("+"),
    SUBTRACT("-"),
    MULTIPLY("*"),
    DIVIDE("/"),
    MODULO("%"),
    POWER("^"),
    CONCATENATE("||"),
    EQUAL("="),
    NOT_EQUAL("<>"),
    LESS("<"),
    LESS_OR_EQUAL("<="),
    GREATER(">"),
    GREATER_OR_EQUAL(">="),
    XOR("XOR"),
    IN("IN"),
    STARTS_WITH("STARTS WITH"),
    ENDS_WITH("ENDS WITH"),
    CONTAINS("CONTAINS"),
    MATCHES("=~");

    private final String symbol;

    BinaryOperation(String symbol) {
        this.symbol = symbol;
    }

    /** The operator as it is written. */
    public String symbol() {
        return symbol;
    }

    /** The same test with its operands swapped, for {@code =} and the four that order. Null for any other. */
    public @Nullable BinaryOperation mirrored() {
        return switch (this) {
            case EQUAL -> EQUAL;
            case LESS -> GREATER;
            case LESS_OR_EQUAL -> GREATER_OR_EQUAL;
            case GREATER -> LESS;
            case GREATER_OR_EQUAL -> LESS_OR_EQUAL;
            default -> null;
        };
    }

    /** A null operand gives null, except that nothing is IN an empty list. */
    public @Nullable Object apply(@Nullable Object left, @Nullable Object right) {
        if (left == null || right == null) {
            return (this == IN && right instanceof List<?> list && list.isEmpty()) ? Boolean.FALSE : null;
        }
        return switch (this) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, MODULO, POWER, CONCATENATE -> Arithmetic.apply(this, left, right);
            case EQUAL -> Values.equal(left, right);
            case NOT_EQUAL -> UnaryOperation.NOT.apply(Values.equal(left, right));
            case LESS -> Values.less(left, right);
            case LESS_OR_EQUAL -> Values.lessOrEqual(left, right);
            case GREATER -> Values.less(right, left);
            case GREATER_OR_EQUAL -> Values.lessOrEqual(right, left);
            case XOR -> exclusiveOr(left, right);
            case IN -> right instanceof List<?> list ? isIn(left, list) : Values.equal(left, right);
            case STARTS_WITH, ENDS_WITH, CONTAINS, MATCHES ->
                (left instanceof String text && right instanceof String part) ? testText(text, part) : null;
        };
    }

    CypherException mismatch(Object left, Object right) {
        return CypherException.type("Cannot apply " + symbol + " to " + Values.describeWithType(left) + " and "
                + Values.describeWithType(right));
    }

    private Boolean testText(String text, String part) {
        return switch (this) {
            case STARTS_WITH -> text.startsWith(part);
            case ENDS_WITH -> text.endsWith(part);
            case CONTAINS -> TextSearch.indexOf(text, part, 0) >= 0;
            default -> RegularExpressions.matches(text, part);
        };
    }

    private Boolean exclusiveOr(Object left, Object right) {
        if (left instanceof Boolean a && right instanceof Boolean b) {
            return a ^ b;
        }
        throw mismatch(left, right);
    }

    private static @Nullable Boolean isIn(Object value, List<?> list) {
        Boolean result = false;
        for (Object element : list) {
            Boolean same = Values.equal(value, element);
            if (same == null) {
                result = null;
            } else if (same) {
                return true;
            }
        }
        return result;
    }
}
