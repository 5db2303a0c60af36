package dev.hypha.core.storage.layer;

/** How the ids of a batch lie, which decides the loop that reads them. */
public enum Spread {
    /** Ascending in one group, in long stretches of consecutive ids. A scan gives this even after some deletions. */
    STRETCHES,
    ONE_GROUP,
    /** In several groups, or with nulls among them. */
    SCATTERED;

    static final int LEAST_MEAN_STRETCH = 32;

    /** The spread of a range of ids that is not empty. */
    public static Spread of(int[] ids, int from, int to, int shift) {
        int first = ids[from];
        int last = ids[to - 1];
        if (first < 0 || (first ^ last) >>> shift != 0) {
            return SCATTERED;
        }
        int missing = last - first - (to - 1 - from);
        if (missing >= 0 && missing <= (to - from) / LEAST_MEAN_STRETCH && ascends(ids, from, to)) {
            return STRETCHES;
        }
        int differences = 0;
        for (int i = from; i < to; i++) {
            differences |= ids[i] ^ first;
        }
        return differences >>> shift == 0 ? ONE_GROUP : SCATTERED;
    }

    private static boolean ascends(int[] ids, int from, int to) {
        int signs = 0;
        for (int i = from + 1; i < to; i++) {
            signs |= ids[i] | (ids[i] - ids[i - 1] - 1);
        }
        return signs >= 0;
    }

    /** Where the stretch that starts at {@code from} ends, in a range of {@link #STRETCHES}. */
    public static int endOfStretch(int[] ids, int from, int to) {
        int lead = ids[from] - from;
        int inside = from;
        int outside = to;
        for (int probe = to - 1; outside - inside > 1; probe = (inside + outside) >>> 1) {
            if (ids[probe] - probe == lead) {
                inside = probe;
            } else {
                outside = probe;
            }
        }
        return outside;
    }
}
