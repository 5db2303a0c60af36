package dev.hypha.core.stage.aggregate;

import dev.hypha.core.expression.Evaluator;
import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Cursor;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.MergingCursor;
import dev.hypha.core.runtime.Stage;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.error.CypherException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs {@link RowOperator.Aggregate}. */
public final class AggregateStage implements Stage {
    private final List<Clause.Aggregation> calls;
    private final List<Evaluator[]> arguments = new ArrayList<>();
    private final List<GroupKeys.Part> parts;
    private final boolean kernels;

    public AggregateStage(RowOperator.Aggregate aggregate, Compilation compilation) {
        this.calls = aggregate.aggregations();
        this.parts = GroupKeys.parts(aggregate, compilation);
        this.kernels = compilation.tuning().kernels();
        calls.forEach(call -> arguments.add(compilation.evaluators(call.arguments())));
    }

    @Override
    public Cursor open(Context context, Frame start) {
        return new AggregateCursor(context, start);
    }

    private GroupStates states(Clause.Aggregation call) {
        String name = call.function().name();
        if (name.equals("count") && (call.distinct() || call.arguments().isEmpty() || kernels)) {
            return call.distinct() ? new DistinctCounts() : new Counts();
        }
        Accumulators general = new Accumulators(call.function());
        GroupStates states = kernels && IntegerFolds.handles(name) ? new IntegerFolds(name, general) : general;
        return call.distinct() ? new DistinctValues(states) : states;
    }

    private final class AggregateCursor implements MergingCursor {
        private final Context context;
        private final Frame start;
        private final GroupKeys keys = new GroupKeys(parts);
        private final GroupStates[] states = new GroupStates[calls.size()];
        private @Nullable Frames output;

        AggregateCursor(Context context, Frame start) {
            this.context = context;
            this.start = start;
            for (int i = 0; i < states.length; i++) {
                states[i] = states(calls.get(i));
            }
        }

        @Override
        public void push(Frame input) {
            int[] groups = keys.number(input, context);
            for (int i = 0; i < states.length; i++) {
                Vector[] values = Evaluator.evaluateAll(arguments.get(i), input, context);
                try {
                    states[i].add(groups, keys.size(), input, values);
                } catch (CypherException e) {
                    throw e.at(calls.get(i).position());
                }
            }
        }

        @Override
        public void absorb(MergingCursor cursor) {
            AggregateCursor other = (AggregateCursor) cursor;
            int[] groups = keys.absorb(other.keys);
            for (int i = 0; i < states.length; i++) {
                try {
                    states[i].absorb(other.states[i], groups, keys.size());
                } catch (CypherException e) {
                    throw e.at(calls.get(i).position());
                }
            }
        }

        @Override
        public void finish() {
            Frame all = start.repeat(0, keys.size());
            keys.putInto(all);
            for (int i = 0; i < states.length; i++) {
                try {
                    all.put(calls.get(i).symbol().id(), states[i].results(keys.size()));
                } catch (CypherException e) {
                    throw e.at(calls.get(i).position());
                }
            }
            output = Frames.inBatches(all, context.batchSize);
        }

        @Override
        public @Nullable Frame pull() {
            return output == null ? null : output.next();
        }
    }
}
