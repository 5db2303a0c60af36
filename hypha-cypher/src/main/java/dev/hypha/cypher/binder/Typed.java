package dev.hypha.cypher.binder;

import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.schema.TableDefinition;
import dev.hypha.cypher.type.CypherType;
import dev.hypha.cypher.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * A bound expression and what is known of its values.
 *
 * @param table the table that the node or relationship belongs to, if that is known
 * @param declared whether the type is that of a table's column, which makes a senseless comparison an error
 */
record Typed(
        Expression expression, CypherType type, @Nullable TableDefinition table, boolean declared) {
    Typed(Expression expression, CypherType type) {
        this(expression, type, null, false);
    }

    static Typed literal(@Nullable Object value) {
        return new Typed(
                new Expression.Literal(value), CypherType.ofValue(value).nullable());
    }

    static Typed variable(Symbol symbol, CypherType type) {
        return new Typed(new Expression.Variable(symbol), type);
    }

    static Typed predicate(Expression expression) {
        return new Typed(expression, CypherType.BOOLEAN);
    }

    /** The same values, held in a symbol. */
    Typed heldIn(Symbol symbol) {
        return new Typed(new Expression.Variable(symbol), type, table, declared);
    }

    Typed inTable(@Nullable TableDefinition other) {
        return other == null ? this : new Typed(expression, type, other, declared);
    }

    boolean isVariable() {
        return expression instanceof Expression.Variable;
    }

    /** The symbol of what is known to be a variable. */
    Symbol symbol() {
        return ((Expression.Variable) expression).symbol();
    }

    /** Whether evaluating it twice costs little and gives one value. */
    boolean isSimple() {
        Expression root = expression;
        while (root instanceof Expression.Property property) {
            root = property.subject();
        }
        return root instanceof Expression.Variable
                || root instanceof Expression.Literal
                || root instanceof Expression.Parameter;
    }

    boolean mayBe(CypherType expected) {
        return type.isOnlyNull() || type.overlaps(expected);
    }

    /** Whether every value but null is of a type, and there is such a value. */
    boolean isSurely(CypherType expected) {
        return !type.isOnlyNull() && expected.contains(type);
    }

    /** The type of the elements, if this is a list. Any other value counts as a list of itself. */
    CypherType elementType() {
        return CypherType.LIST.contains(type) ? type.element().nullable() : CypherType.ANY;
    }

    /** Throws unless some value could be of the expected type. */
    Typed expect(CypherType expected, Position position) {
        if (!mayBe(expected)) {
            throw mismatch(expected, position);
        }
        return this;
    }

    CypherException mismatch(CypherType expected, Position position) {
        return CypherException.syntax("Type mismatch: expected " + expected + " but got " + describe(), position);
    }

    /** For messages: a literal with its type, or else the type alone. */
    String describe() {
        return expression instanceof Expression.Literal literal
                ? Values.describeWithType(literal.value())
                : type.toString();
    }
}
