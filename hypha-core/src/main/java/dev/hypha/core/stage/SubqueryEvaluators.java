package dev.hypha.core.stage;

import dev.hypha.core.expression.Evaluator;
import dev.hypha.core.plan.Expressions;
import dev.hypha.core.plan.Plan;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Program;
import dev.hypha.core.runtime.Tally;
import dev.hypha.core.runtime.Weights;
import dev.hypha.core.vector.ConstantVector;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.ObjectVector;
import dev.hypha.core.vector.Sizes;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Symbol;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** EXISTS, COUNT and COLLECT. A row-wise subquery runs once for a whole frame, as a semi-join or a grouped join. */
public final class SubqueryEvaluators {
    private SubqueryEvaluators() {}

    public static Evaluator of(Expression.Subquery subquery, Plan plan, Compilation compilation) {
        Evaluator evaluator = forEachRow(subquery, plan, compilation);
        return compilation.tuning().rewrites() && subquery.imports().isEmpty() && Expressions.isDeterministic(subquery)
                ? new Once(evaluator)
                : evaluator;
    }

    /** A subquery that reads nothing from its rows has one value for as long as the graph stays the same. */
    private record Once(Evaluator subquery) implements Evaluator {
        @Override
        public Vector evaluate(Frame frame, Context context) {
            Supplier<Vector> value = () ->
                    new ConstantVector(subquery.evaluate(Frame.of(1), context).get(0));
            return context.isOldView() ? context.scratch(this, Vector.class, value) : value.get();
        }
    }

    private static Evaluator forEachRow(Expression.Subquery subquery, Plan plan, Compilation compilation) {
        if (subquery.kind() == Expression.SubqueryKind.COLLECT) {
            Symbol column = subquery.query().columns().getFirst().symbol();
            return new Collect(
                    compilation.program(plan, List.of(column)), plan.isRowWise(), column.id(), compilation.newSlot());
        }
        boolean exists = subquery.kind() == Expression.SubqueryKind.EXISTS;
        return new Count(new MatchCounter(plan, exists, compilation), exists);
    }

    private record Count(MatchCounter counter, boolean exists) implements Evaluator {
        @Override
        public Vector evaluate(Frame frame, Context context) {
            long[] counts = counter.count(frame, context);
            for (int row = 0; row < frame.size; row++) {
                counts[row] = exists ? -counts[row] >>> 63 : Weights.exact(counts[row]);
            }
            return new LongVector(exists ? LongVector.Kind.BOOLEAN : LongVector.Kind.INTEGER, counts, null);
        }
    }

    private record Collect(Program program, boolean batched, int slot, int originSlot) implements Evaluator {
        @Override
        public Vector evaluate(Frame input, Context context) {
            List<List<@Nullable Object>> lists = new ArrayList<>(input.size);
            for (int row = 0; row < input.size; row++) {
                lists.add(new ArrayList<>());
            }
            Frame marked = input.withWeights(null).markOrigins(originSlot);
            Frames rows = batched
                    ? program.run(marked, context)
                    : new RowByRow(
                            marked,
                            new int[] {slot},
                            false,
                            context.batchSize,
                            row -> program.run(RowByRow.start(marked, row), context));
            Tally made = new Tally(context.execution, "the list of a subquery");
            for (Frame frame; (frame = rows.next()) != null; ) {
                int[] origins = frame.origins(originSlot);
                Vector values = frame.column(slot);
                made.add(Sizes.of(values, frame.size) + 20L * frame.size);
                for (int row = 0; row < frame.size; row++) {
                    lists.get(origins[row]).add(values.get(row));
                }
            }
            return new ObjectVector(lists.toArray());
        }
    }
}
