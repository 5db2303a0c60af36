package dev.hypha.cypher.function;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.value.Values;
import dev.hypha.value.CypherDuration;
import org.jspecify.annotations.Nullable;

/** The operators with one operand. */
public enum UnaryOperation {
    NOT("NOT"),
    NEGATE("-"),
    PLUS("+"),
    IS_NULL("IS NULL"),
    IS_NOT_NULL("IS NOT NULL");

    private final String symbol;

    UnaryOperation(String symbol) {
        this.symbol = symbol;
    }

    /** The operator as it is written. The two null tests follow their operand, and the others precede it. */
    public String symbol() {
        return symbol;
    }

    public @Nullable Object apply(@Nullable Object operand) {
        if (this == IS_NULL || this == IS_NOT_NULL) {
            return (operand == null) == (this == IS_NULL);
        }
        if (operand == null) {
            return null;
        }
        if (this == NOT && operand instanceof Boolean truth) {
            return !truth;
        }
        if (this != NOT && (operand instanceof Number || operand instanceof CypherDuration)) {
            return this == PLUS ? operand : Arithmetic.negate(operand);
        }
        throw CypherException.type("Cannot apply " + symbol + " to " + Values.describeWithType(operand));
    }
}
