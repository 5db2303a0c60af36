package dev.hypha.core.stage.aggregate;

import dev.hypha.core.runtime.Execution;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.table.Buckets;
import dev.hypha.core.table.IntList;
import dev.hypha.core.table.Interner;
import dev.hypha.core.table.PairInterner;
import dev.hypha.core.vector.Gather;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.VectorBuilder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * {@code count(DISTINCT x)}. It lists (group, number of the value) pairs, and drops the repeats by a counting sort
 * whenever the list has grown fourfold. That reads memory in order, where a hash set of pairs would miss the cache.
 */
final class DistinctCounts implements GroupStates {
    private static final int FIRST_COMPACTION = 1 << 20;

    private final Interner numbers = new Interner();

    /** Each distinct value, by its number. */
    private final VectorBuilder values = new VectorBuilder();

    private final IntList pairGroups = new IntList();
    private final IntList pairValues = new IntList();
    private int compactAt = FIRST_COMPACTION;
    private boolean grouped;

    @Override
    public void add(int @Nullable [] groups, int groupCount, Frame rows, Vector[] arguments) {
        int[] numbered = number(arguments[0], rows.size);
        if (groups != null) {
            grouped = true;
            pairGroups.addAll(groups, rows.size);
            pairValues.addAll(numbered, rows.size);
            if (pairGroups.size > compactAt) {
                compact(groupCount);
                compactAt = (int) Math.min(Math.max(compactAt, 4L * pairGroups.size), Integer.MAX_VALUE / 2);
            }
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
    public void absorb(GroupStates states, int[] groups, int groupCount) {
        DistinctCounts other = (DistinctCounts) states;
        int[] numbered = number(other.values.build(), other.values.size());
        int count = other.pairGroups.size;
        grouped |= other.grouped;
        pairGroups.addAll(Gather.ints(groups, other.pairGroups.values, count), count);
        pairValues.addAll(Gather.ints(numbered, other.pairValues.values, count), count);
    }

    @Override
    public Vector results(int groupCount) {
        long[] counts = new long[Math.max(1, groupCount)];
        counts[0] = numbers.size() - (numbers.find(null) < 0 ? 0L : 1L);
        return new LongVector(LongVector.Kind.INTEGER, grouped ? compact(groupCount) : counts, null);
    }

    @Override
    public long bytes(int groupCount) {
        return numbers.bytes() + 28L * values.size() + 20L * pairGroups.size + 12L * groupCount;
    }

    @Override
    public GroupStates spilling(Execution execution, int groupCount) {
        GroupStates spilling = new DistinctValues(new Counts(), execution);
        Vector all = values.build();
        int count = grouped ? pairGroups.size : values.size();
        for (int from = 0, size; from < count; from += size) {
            size = Math.min(count - from, execution.tuning.batchSize());
            int[] rows = grouped
                    ? Arrays.copyOfRange(pairValues.values, from, from + size)
                    : Gather.range(from, from + size);
            spilling.add(
                    grouped ? Arrays.copyOfRange(pairGroups.values, from, from + size) : null,
                    groupCount,
                    Frame.of(size),
                    new Vector[] {all.gather(rows, size)});
        }
        return spilling;
    }

    /** Drops repeats and nulls, and returns how many pairs each group has left. */
    private long[] compact(int groupCount) {
        Buckets buckets = new Buckets(pairGroups, pairValues, groupCount);
        int nullNumber = numbers.find(null);
        int[] lastSeenIn = new int[numbers.size()];
        long[] counts = new long[groupCount];
        int kept = 0;
        for (int group = 0; group < groupCount; group++) {
            int before = kept;
            if (nullNumber >= 0) {
                lastSeenIn[nullNumber] = group + 1;
            }
            for (int i = buckets.starts[group]; i < buckets.starts[group + 1]; i++) {
                int value = buckets.values[i];
                pairGroups.values[kept] = group;
                pairValues.values[kept] = value;
                kept += (lastSeenIn[value] - group - 1) >>> 31;
                lastSeenIn[value] = group + 1;
            }
            counts[group] = (long) kept - before;
        }
        pairGroups.size = kept;
        pairValues.size = kept;
        return counts;
    }
}
