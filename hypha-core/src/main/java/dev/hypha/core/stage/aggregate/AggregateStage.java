package dev.hypha.core.stage.aggregate;

import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Cursor;
import dev.hypha.core.runtime.Execution;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.MergingCursor;
import dev.hypha.core.runtime.Stage;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.table.IntList;
import dev.hypha.cypher.bound.Clause;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs {@link RowOperator.Aggregate}. */
public final class AggregateStage implements Stage {
    private final List<Grouping.Call> calls;
    private final List<GroupKeys.Part> parts;

    /** Those of the keys and then of the aggregates, in the order of a {@link Grouping}'s columns. */
    private final int[] slots;

    public AggregateStage(RowOperator.Aggregate aggregate, Compilation compilation) {
        this.calls = calls(aggregate.aggregations(), compilation);
        this.parts = GroupKeys.parts(aggregate, compilation);
        IntList outputs = new IntList();
        parts.forEach(part -> outputs.addAll(part.slots(), part.slots().length));
        aggregate.aggregations().forEach(call -> outputs.add(call.symbol().id()));
        this.slots = outputs.toArray();
    }

    static List<Grouping.Call> calls(List<Clause.Aggregation> aggregations, Compilation compilation) {
        boolean kernels = compilation.tuning().kernels();
        return aggregations.stream()
                .map(call -> new Grouping.Call(
                        execution -> states(call, kernels, execution),
                        compilation.evaluators(call.arguments()),
                        call.position()))
                .toList();
    }

    @Override
    public Cursor open(Context context, Frame start) {
        return new AggregateCursor(new Grouping(parts, calls, context, 0), start);
    }

    private static GroupStates states(Clause.Aggregation call, boolean kernels, Execution execution) {
        String name = call.function().name();
        if (name.equals("count") && (call.distinct() || call.arguments().isEmpty() || kernels)) {
            return call.distinct() ? new DistinctCounts() : new Counts();
        }
        Accumulators general = new Accumulators(call.function());
        GroupStates states = switch (kernels ? name : "") {
            case "sum", "avg" -> new Sums(name.equals("avg"), general);
            case "min", "max" -> new Extremes(name.equals("max"), general);
            default -> general;
        };
        return call.distinct() ? new DistinctValues(states, execution) : states;
    }

    private final class AggregateCursor implements MergingCursor {
        private final Grouping grouping;
        private final Frame start;
        private boolean finished;

        AggregateCursor(Grouping grouping, Frame start) {
            this.grouping = grouping;
            this.start = start;
        }

        @Override
        public void push(Frame input) {
            grouping.add(input);
        }

        @Override
        public boolean pushShared(Frame input) {
            return grouping.addInMemory(input);
        }

        @Override
        public void endShare() {
            grouping.endShare();
        }

        @Override
        public void absorb(MergingCursor other) {
            grouping.absorb(((AggregateCursor) other).grouping, false);
        }

        @Override
        public void absorbLast(MergingCursor other) {
            grouping.absorb(((AggregateCursor) other).grouping, true);
        }

        @Override
        public void finish() {
            finished = true;
        }

        @Override
        public @Nullable Frame pull() {
            Frame groups = finished ? grouping.next() : null;
            return groups == null ? null : start.repeat(0, groups.size).putAll(slots, groups, 0);
        }

        @Override
        public void close() {
            grouping.close();
        }
    }
}
