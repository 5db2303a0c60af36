package dev.hypha.core.stage.aggregate;

import dev.hypha.core.table.Buckets;
import dev.hypha.core.table.IntList;
import dev.hypha.core.vector.Gather;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * A set of (group, value) pairs of small numbers. It lists them, and drops the repeats by a counting sort whenever the
 * list has grown fourfold. That reads memory in order, where a hash set would miss the cache.
 */
final class DistinctPairs {
    private static final int FIRST_COMPACTION = 1 << 20;

    /** Pairs that one thread has sorted, without repeats, and what its numbers of groups and values are here. */
    @SuppressWarnings("ArrayRecordComponent") // Shares are never compared.
    private record Share(Buckets sorted, int[] groups, int[] values) {}

    private final List<Share> shares = new ArrayList<>();
    private final IntList groups = new IntList();
    private final IntList values = new IntList();
    private int compactAt = FIRST_COMPACTION;

    void add(int[] moreGroups, int[] moreValues, int count, int groupCount, int valueCount) {
        groups.addAll(moreGroups, count);
        values.addAll(moreValues, count);
        if (groups.size > compactAt) {
            sort(groupCount, valueCount);
            unsort();
            compactAt = (int) Math.min(Math.max(compactAt, 4L * groups.size), Integer.MAX_VALUE / 2);
        }
    }

    /** Turns the list into a share. */
    void sort(int groupCount, int valueCount) {
        if (groups.size == 0) {
            return;
        }
        Buckets sorted = new Buckets(groups, values, groupCount);
        int[] starts = sorted.starts;
        int[] lastSeenIn = new int[valueCount];
        int kept = 0;
        for (int group = 0, from = 0; group < groupCount; group++) {
            for (int to = starts[group + 1]; from < to; from++) {
                int value = sorted.values[from];
                sorted.values[kept] = value;
                kept += (lastSeenIn[value] - group - 1) >>> 31;
                lastSeenIn[value] = group + 1;
            }
            starts[group + 1] = kept;
        }
        shares.add(new Share(sorted, Gather.range(0, groupCount), Gather.range(0, valueCount)));
        groups.size = 0;
        values.size = 0;
    }

    /** Turns the shares back into a list. */
    private void unsort() {
        for (Share share : shares) {
            int[] starts = share.sorted.starts;
            for (int group = 0; group < share.groups.length; group++) {
                groups.addRepeated(share.groups[group], starts[group + 1] - starts[group]);
            }
            int count = starts[share.groups.length];
            values.addAll(Gather.ints(share.values, share.sorted.values, count), count);
        }
        shares.clear();
    }

    /** Adds the pairs of another set, whose group i is {@code groupNumbers[i]} here, and likewise its values. */
    void absorb(DistinctPairs other, int[] groupNumbers, int[] valueNumbers) {
        other.sort(groupNumbers.length, valueNumbers.length);
        for (Share share : other.shares) {
            shares.add(new Share(
                    share.sorted,
                    Gather.ints(groupNumbers, share.groups, share.groups.length),
                    Gather.ints(valueNumbers, share.values, share.values.length)));
        }
    }

    /** How many values each group has, apart from {@code ignored}, which may be -1. */
    long[] counts(int groupCount, int valueCount, int ignored) {
        sort(groupCount, valueCount);
        int[][] ownGroups = new int[shares.size()][groupCount];
        for (int i = 0; i < ownGroups.length; i++) {
            int[] numbers = shares.get(i).groups;
            Arrays.fill(ownGroups[i], -1);
            for (int own = 0; own < numbers.length; own++) {
                ownGroups[i][numbers[own]] = own;
            }
        }
        long[] counts = new long[groupCount];
        int[] lastSeenIn = new int[valueCount];
        for (int group = 0; group < groupCount; group++) {
            if (ignored >= 0) {
                lastSeenIn[ignored] = group + 1;
            }
            for (int i = 0; i < ownGroups.length; i++) {
                Share share = shares.get(i);
                int own = ownGroups[i][group];
                if (own >= 0) {
                    counts[group] += ownGroups.length == 1 && ignored < 0
                            ? share.sorted.starts[own + 1] - share.sorted.starts[own]
                            : countUnseen(share, own, lastSeenIn, group + 1);
                }
            }
        }
        return counts;
    }

    private static int countUnseen(Share share, int own, int[] lastSeenIn, int mark) {
        int unseen = 0;
        for (int i = share.sorted.starts[own], end = share.sorted.starts[own + 1]; i < end; i++) {
            int value = share.values[share.sorted.values[i]];
            unseen += (lastSeenIn[value] - mark) >>> 31;
            lastSeenIn[value] = mark;
        }
        return unseen;
    }

    /** Gives the pairs, perhaps with repeats, as groups and values of at most {@code batchSize} at a time. */
    void forEachBatch(int batchSize, BiConsumer<int[], int[]> action) {
        unsort();
        for (int from = 0, to; from < groups.size; from = to) {
            to = from + Math.min(groups.size - from, batchSize);
            action.accept(Arrays.copyOfRange(groups.values, from, to), Arrays.copyOfRange(values.values, from, to));
        }
    }

    long bytes() {
        long bytes = 20L * groups.size;
        for (Share share : shares) {
            bytes += 20L * share.sorted.starts[share.groups.length]
                    + 12L * share.groups.length
                    + 4L * share.values.length;
        }
        return bytes;
    }
}
