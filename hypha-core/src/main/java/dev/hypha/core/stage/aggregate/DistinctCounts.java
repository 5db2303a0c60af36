package dev.hypha.core.stage.aggregate;

import dev.hypha.core.runtime.Execution;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.table.IntList;
import dev.hypha.core.table.Interner;
import dev.hypha.core.table.PairInterner;
import dev.hypha.core.vector.Gather;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.VectorBuilder;
import org.jspecify.annotations.Nullable;

/** {@code count(DISTINCT x)}. It numbers the values, and with keys it keeps the set of (group, number) pairs. */
final class DistinctCounts implements GroupStates {
    private final Interner numbers = new Interner();

    /** Each distinct value, by its number. */
    private final VectorBuilder values = new VectorBuilder();

    private final DistinctPairs pairs = new DistinctPairs();
    private boolean grouped;

    @Override
    public void add(int @Nullable [] groups, int groupCount, Frame rows, Vector[] arguments) {
        int[] numbered = number(arguments[0], rows.size);
        if (groups != null) {
            grouped = true;
            pairs.add(groups, numbered, rows.size, groupCount, numbers.size());
        }
    }

    private int[] number(Vector vector, int count) {
        int[] numbered = numbers.intern(vector, count);
        if (numbers.size() > values.size()) {
            IntList fresh = PairInterner.firstRows(numbered, count, values.size());
            values.append(vector.gather(fresh.values, fresh.size), fresh.size);
        }
        return numbered;
    }

    @Override
    public void endShare(int groupCount) {
        pairs.sort(groupCount, numbers.size());
    }

    @Override
    public void absorb(GroupStates states, int[] groups, int groupCount) {
        DistinctCounts other = (DistinctCounts) states;
        grouped |= other.grouped;
        pairs.absorb(other.pairs, groups, number(other.values.build(), other.values.size()));
    }

    @Override
    public Vector results(int groupCount) {
        int nullNumber = numbers.find(null);
        long[] counts = grouped
                ? pairs.counts(groupCount, numbers.size(), nullNumber)
                : new long[] {numbers.size() - (nullNumber < 0 ? 0L : 1L)};
        return new LongVector(LongVector.Kind.INTEGER, counts, null);
    }

    @Override
    public long bytes(int groupCount) {
        return numbers.bytes() + 28L * values.size() + pairs.bytes() + 12L * groupCount;
    }

    @Override
    public GroupStates spilling(Execution execution, int groupCount) {
        GroupStates spilling = new DistinctValues(new Counts(), execution);
        Vector all = values.build();
        int batchSize = execution.tuning.batchSize();
        pairs.forEachBatch(batchSize, (groups, rows) -> move(spilling, groups, groupCount, all, rows));
        for (int from = 0, to; !grouped && from < values.size(); from = to) {
            to = from + Math.min(values.size() - from, batchSize);
            move(spilling, null, groupCount, all, Gather.range(from, to));
        }
        return spilling;
    }

    private static void move(GroupStates target, int @Nullable [] groups, int groupCount, Vector values, int[] rows) {
        target.add(groups, groupCount, Frame.of(rows.length), new Vector[] {values.gather(rows, rows.length)});
    }
}
