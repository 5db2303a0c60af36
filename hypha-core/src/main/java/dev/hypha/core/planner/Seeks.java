package dev.hypha.core.planner;

import static dev.hypha.cypher.function.BinaryOperation.EQUAL;
import static dev.hypha.cypher.function.BinaryOperation.GREATER;
import static dev.hypha.cypher.function.BinaryOperation.GREATER_OR_EQUAL;
import static dev.hypha.cypher.function.BinaryOperation.IN;
import static dev.hypha.cypher.function.BinaryOperation.LESS;
import static dev.hypha.cypher.function.BinaryOperation.LESS_OR_EQUAL;
import static dev.hypha.cypher.function.BinaryOperation.STARTS_WITH;

import dev.hypha.core.plan.KeyTest;
import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.plan.Operator;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.function.BinaryOperation;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.value.Entity;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ways to bind one symbol by looking it up. */
final class Seeks {
    private final PatternSearch search;
    private final Partial partial;
    private final Entity entity;
    private final Symbol symbol;
    private final List<KeyCondition> conditions;

    Seeks(PatternSearch search, Partial partial, Entity entity, Symbol symbol) {
        this.search = search;
        this.partial = partial;
        this.entity = entity;
        this.symbol = symbol;
        this.conditions = KeyCondition.on(symbol, search, partial);
    }

    List<Partial> byId() {
        List<Partial> moves = new ArrayList<>();
        for (KeyCondition key : conditions) {
            String function = key.subject() instanceof Expression.Call call
                    ? call.function().name()
                    : "";
            Expression value = key.value();
            if ((function.equals("id") || function.equals("elementId"))
                    && value != null
                    && (key.operation() == EQUAL || key.operation() == IN)) {
                Expression ids = key.operation() == IN ? value : new Expression.ListOf(List.of(value));
                double found = Estimator.length(ids);
                // The condition stays, so the seek only has to find every candidate.
                Operator seek = new MatchOperator.SeekById(entity, symbol, ids, function.equals("elementId"));
                moves.add(partial.copy().add(seek, found, 20 * found).bind(List.of(symbol)));
            }
        }
        return moves;
    }

    List<Partial> byIndex(String label) {
        List<Partial> moves = new ArrayList<>();
        for (IndexDefinition index : search.planner.schema.indexes()) {
            // An index leaves out whatever lacks one of its keys, so the conditions must do so too.
            if (index.entity() == entity
                    && index.label().equals(label)
                    && index.keys().stream().allMatch(key -> conditions.stream().anyMatch(c -> rejectsNull(c, key)))) {
                moves.add(seek(index));
            }
        }
        return moves;
    }

    private static boolean rejectsNull(KeyCondition condition, String key) {
        return condition.isOnProperty(key) && condition.operation() != BinaryOperation.XOR;
    }

    private Partial seek(IndexDefinition index) {
        List<KeyCondition> used = new ArrayList<>();
        List<Expression> prefix = new ArrayList<>();
        KeyTest next = KeyTest.ANY;
        for (String key : index.keys()) {
            Expression equal = take(key, EQUAL, used);
            if (equal == null) {
                next = test(key, used);
                break;
            }
            prefix.add(equal);
        }
        Partial move = partial.copy();
        double found = search.estimator.count(entity, index.label());
        for (KeyCondition condition : used) {
            move.conditions.set(condition.index());
            found *= search.estimator.selectivity(
                    search.graph.conditions.get(condition.index()).expression());
        }
        // Entities come out in no useful order, so a seek that keeps most of them is no better than a scan.
        double work = 50 + found * (prefix.size() == index.keys().size() ? 1 : 6);
        Operator seek = new MatchOperator.Seek(symbol, index, prefix, next, MatchOperator.Seek.Order.ANY);
        return move.add(seek, found, work).bind(List.of(symbol));
    }

    private KeyTest test(String key, List<KeyCondition> used) {
        Expression list = take(key, IN, used);
        if (list != null) {
            return new KeyTest.In(list);
        }
        Expression text = take(key, STARTS_WITH, used);
        if (text != null) {
            return new KeyTest.StartsWith(text);
        }
        Expression above = take(key, GREATER, used);
        Expression lower = above == null ? take(key, GREATER_OR_EQUAL, used) : above;
        Expression below = take(key, LESS, used);
        Expression upper = below == null ? take(key, LESS_OR_EQUAL, used) : below;
        return new KeyTest.Between(lower, lower != null && above == null, upper, upper != null && below == null);
    }

    private @Nullable Expression take(String key, BinaryOperation operation, List<KeyCondition> used) {
        for (KeyCondition condition : conditions) {
            if (condition.isOnProperty(key) && condition.operation() == operation) {
                used.add(condition);
                return condition.value();
            }
        }
        return null;
    }
}
