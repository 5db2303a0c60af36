package dev.hypha.core.storage.layer;

import dev.hypha.core.vector.Gather;

/**
 * The rows of a scattered batch, arranged in runs that each lie in one group. A loop over one block is short enough for
 * the processor to wait for many cache misses at once, which makes it several times as fast as finding each row's block.
 */
public final class Runs {
    /** Runs that are this long on average are good enough as they are, and shorter ones are not worth sorting for. */
    private static final int GOOD_LENGTH = 8;

    /** Run i is the rows from {@code rows[start(i)]} up to {@code rows[start(i + 1)]}. */
    public final int[] rows;

    private final int[] ids;
    private final int[] starts;
    private int count;

    /** Arranges a range of rows that is not empty. */
    public Runs(int[] ids, int from, int to, int shift) {
        this.ids = ids;
        int least = ids[from];
        int most = least;
        int changes = 0;
        for (int row = from + 1; row < to; row++) {
            least = Math.min(least, ids[row]);
            most = Math.max(most, ids[row]);
            changes += Math.min((ids[row] ^ ids[row - 1]) >>> shift, 1);
        }
        int groups = (most >> shift) - (least >> shift) + 1;
        if (changes > (to - from) / GOOD_LENGTH && groups <= (to - from) / 2) {
            rows = new int[to - from];
            starts = new int[groups + 1];
            sortByGroup(from, to, shift, least >> shift);
        } else {
            rows = Gather.range(from, to);
            starts = new int[changes + 2];
            for (int row = from + 1; row < to; row++) {
                starts[count + 1] = row - from;
                count += Math.min((ids[row] ^ ids[row - 1]) >>> shift, 1);
            }
            starts[++count] = to - from;
        }
    }

    private void sortByGroup(int from, int to, int shift, int firstGroup) {
        int[] next = new int[starts.length - 1];
        for (int row = from; row < to; row++) {
            next[(ids[row] >> shift) - firstGroup]++;
        }
        for (int group = 0; group < next.length; group++) {
            int size = next[group];
            next[group] = starts[count];
            if (size > 0) {
                count++;
                starts[count] = next[group] + size;
            }
        }
        for (int row = from; row < to; row++) {
            rows[next[(ids[row] >> shift) - firstGroup]++] = row;
        }
    }

    public int count() {
        return count;
    }

    /** Where a run starts in {@link #rows}, and so where the one before it ends. */
    public int start(int run) {
        return starts[run];
    }

    /** One of a run's ids. */
    public int id(int run) {
        return ids[rows[starts[run]]];
    }
}
