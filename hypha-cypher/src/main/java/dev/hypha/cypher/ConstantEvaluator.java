package dev.hypha.cypher;

import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.error.Spelling;
import dev.hypha.cypher.function.GraphlessContext;
import dev.hypha.cypher.function.PropertyAccess;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Evaluates expressions that need no rows and no graph. It is its own function context, with a clock and no more. */
final class ConstantEvaluator extends GraphlessContext {
    private final Instant now = Instant.now();
    private final @Nullable Map<String, @Nullable Object> parameters;

    /** @param parameters null if there may be none */
    ConstantEvaluator(@Nullable Map<String, @Nullable Object> parameters) {
        this.parameters = parameters;
    }

    @Nullable
    Object evaluate(Expression expression) {
        return switch (expression) {
            case Expression.Literal literal -> literal.value();
            case Expression.Parameter parameter -> parameter(parameter.name());
            case Expression.ListOf list -> evaluateAll(list.elements());
            case Expression.MapOf map -> {
                Map<String, @Nullable Object> entries = new LinkedHashMap<>();
                for (int index = 0; index < map.keys().size(); index++) {
                    entries.put(map.keys().get(index), evaluate(map.values().get(index)));
                }
                yield entries;
            }
            case Expression.Property property ->
                PropertyAccess.read(evaluate(property.subject()), property.key(), this);
            case Expression.Unary unary -> unary.operation().apply(evaluate(unary.operand()));
            case Expression.Binary binary ->
                binary.operation().apply(evaluate(binary.left()), evaluate(binary.right()));
            case Expression.Call call ->
                call.function().apply(evaluateAll(call.arguments()).toArray(), this);
            default -> throw notConstant();
        };
    }

    private @Nullable Object parameter(String name) {
        if (parameters == null) {
            throw notConstant();
        } else if (!parameters.containsKey(name)) {
            throw new CypherException(
                    ErrorCode.PARAMETER_MISSING,
                    "The parameter $" + name + " has no value" + Spelling.hint(name, parameters.keySet()));
        }
        return parameters.get(name);
    }

    private List<@Nullable Object> evaluateAll(List<Expression> expressions) {
        List<@Nullable Object> values = new ArrayList<>(expressions.size());
        for (Expression expression : expressions) {
            values.add(evaluate(expression));
        }
        return values;
    }

    private static CypherException notConstant() {
        return CypherException.syntax(
                "Expected a literal, such as 1, 'text', [1, 2] or date('2024-02-29')", new Position(0));
    }

    @Override
    public Instant statementTime() {
        return now;
    }

    @Override
    public Instant transactionTime() {
        return now;
    }

    @Override
    protected CypherException noGraph() {
        return notConstant();
    }
}
