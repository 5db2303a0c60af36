package dev.hypha.core.stage.write;

import dev.hypha.core.expression.Evaluator;
import dev.hypha.core.graph.GraphWriter;
import dev.hypha.core.plan.Clauses;
import dev.hypha.core.plan.Expressions;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Counter;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.MappingStage;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.stage.RowByRow;
import dev.hypha.core.vector.IdVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.bound.Change;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.EntityRef;
import dev.hypha.cypher.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link WriteOperator.Update}. Each row sees what earlier rows wrote, and each item what earlier items wrote,
 * except within a run of items that are {@link Change.SetProperty#withPrevious}.
 */
final class UpdateStage extends MappingStage {
    private record Item(Change change, List<Evaluator> operands) {}

    private final List<List<Item>> groups = new ArrayList<>();
    private final boolean readsGraph;

    /** If not null, the values that a row writes depend on no write but those to the entity in this symbol. */
    private final @Nullable Symbol onlyTarget;

    UpdateStage(List<Change> changes, Compilation compilation) {
        for (Change change : changes) {
            if (!(change instanceof Change.SetProperty set && set.withPrevious())) {
                groups.add(new ArrayList<>());
            }
            groups.getLast().add(new Item(change, List.of(compilation.evaluators(Clauses.expressions(change)))));
        }
        this.readsGraph = changes.stream()
                .flatMap(change -> Clauses.expressions(change).stream())
                .anyMatch(Expressions::readsGraph);
        this.onlyTarget = compilation.tuning().kernels() && groups.size() == 1 ? onlyTarget(changes) : null;
    }

    private static @Nullable Symbol onlyTarget(List<Change> changes) {
        Set<Expression> targets = new HashSet<>();
        Set<Object> keys = new HashSet<>();
        for (Change change : changes) {
            List<Expression> operands = Clauses.expressions(change);
            if (!(change instanceof Change.SetProperty)
                    || !(operands.get(1) instanceof Expression.Literal(String key))) {
                return null;
            }
            targets.add(operands.getFirst());
            keys.add(key);
        }
        Predicate<Expression> crosses = part -> switch (part) {
            case Expression.Property read -> keys.contains(read.key()) && !targets.contains(read.subject());
            case Expression.Call call -> call.function().readsGraph();
            case Expression.Subquery _ -> true;
            default -> false;
        };
        boolean separate = changes.stream()
                .flatMap(change -> Clauses.expressions(change).stream())
                .noneMatch(value -> Expressions.contains(value, crosses));
        return separate && targets.size() == 1 && targets.iterator().next() instanceof Expression.Variable target
                ? target.symbol()
                : null;
    }

    /** Whether no row can see what another writes. */
    private boolean areIndependent(Frame input) {
        if (!readsGraph || input.size == 1) {
            return !readsGraph;
        }
        if (onlyTarget == null || !(input.column(onlyTarget.id()) instanceof IdVector targets)) {
            return false;
        }
        int[] ids = Arrays.copyOf(targets.ids, input.size);
        Arrays.sort(ids);
        for (int row = 1; row < ids.length; row++) {
            if (ids[row] == ids[row - 1]) {
                return false;
            }
        }
        return true;
    }

    @Override
    public Frame apply(Frame input, Context context) {
        boolean together = areIndependent(input);
        List<Vector[][]> known = new ArrayList<>();
        for (int i = 0; together && i < groups.size(); i++) {
            known.add(evaluate(groups.get(i), input, context));
        }
        for (int row = 0; row < input.size && !groups.isEmpty(); row++) {
            Frame single = together ? input : RowByRow.start(input, row);
            for (int i = 0; i < groups.size(); i++) {
                List<Item> group = groups.get(i);
                Vector[][] operands = together ? known.get(i) : evaluate(group, single, context);
                for (int item = 0; item < operands.length; item++) {
                    Change change = group.get(item).change;
                    try {
                        write(change, operands[item], together ? row : 0, context);
                    } catch (CypherException e) {
                        throw e.at(change.position());
                    }
                }
            }
        }
        return input;
    }

    private static Vector[][] evaluate(List<Item> group, Frame frame, Context context) {
        Vector[][] operands = new Vector[group.size()][];
        for (int item = 0; item < operands.length; item++) {
            operands[item] = Evaluator.evaluateAll(group.get(item).operands.toArray(new Evaluator[0]), frame, context);
        }
        return operands;
    }

    private static void write(Change change, Vector[] operands, int row, Context context) {
        Object value = operands[0].get(row);
        if (value == null) {
            return;
        }
        boolean labelling = change instanceof Change.SetLabels;
        if (!(value instanceof EntityRef target) || (labelling && target.entity() != Entity.NODE)) {
            throw new CypherException(
                    ErrorCode.TYPE_ERROR,
                    "Expected a node" + (labelling ? "" : " or relationship") + " to change, but got "
                            + Values.describe(value));
        }
        context.requireExisting(target.entity(), target.id());
        context.writer().writeFor(change.position());
        switch (change) {
            case Change.SetProperty _ ->
                set(
                        target,
                        Names.one(operands[1].get(row), "property key"),
                        PropertyMaps.stored(operands[2].get(row)),
                        context);
            case Change.SetProperties set -> {
                Map<String, @Nullable Object> properties = PropertyMaps.of(operands[1].get(row), context);
                if (set.replace()) {
                    context.properties(target).keySet().forEach(key -> properties.putIfAbsent(key, null));
                }
                properties.forEach((key, entry) -> set(target, key, entry, context));
            }
            case Change.SetLabels set -> {
                for (String label : Names.all(Arrays.copyOfRange(operands, 1, operands.length), row, "label")) {
                    if (context.writer().setLabel(target.id(), label, set.add())) {
                        context.execution.count(set.add() ? Counter.LABELS_ADDED : Counter.LABELS_REMOVED, 1);
                    }
                }
            }
        }
    }

    static void set(EntityRef target, String key, @Nullable Object value, Context context) {
        GraphWriter writer = context.writer();
        Object stored = value;
        if (ColumnTypes.mayWiden(value, writer.schema())) {
            List<String> labels =
                    target.entity() == Entity.NODE ? writer.labels(target.id()) : List.of(writer.type(target.id()));
            stored = ColumnTypes.fit(value, target.entity(), labels, key, writer.schema());
        }
        if (writer.setProperty(target.entity(), target.id(), key, stored) || value != null) {
            context.execution.count(Counter.PROPERTIES_SET, 1);
        }
    }
}
