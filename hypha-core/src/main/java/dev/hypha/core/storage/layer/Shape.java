package dev.hypha.core.storage.layer;

/** How the ids of a batch lie, which decides the loop that reads them. */
public enum Shape {
    /** Each id is one more than the last, and all are in one group. */
    CONSECUTIVE,
    ONE_GROUP,
    /** In several groups, or with nulls among them. */
    SCATTERED;

    /** The shape of a range of ids that is not empty. */
    public static Shape of(int[] ids, int from, int to, int shift) {
        int first = ids[from];
        int last = ids[to - 1];
        if (first < 0 || (first ^ last) >>> shift != 0) {
            return SCATTERED;
        }
        if (last - first == to - 1 - from && isConsecutive(ids, from, to)) {
            return CONSECUTIVE;
        }
        int differences = 0;
        for (int i = from; i < to; i++) {
            differences |= ids[i] ^ first;
        }
        return differences >>> shift == 0 ? ONE_GROUP : SCATTERED;
    }

    private static boolean isConsecutive(int[] ids, int from, int to) {
        int gaps = 0;
        for (int i = from + 1; i < to; i++) {
            gaps |= ids[i] - ids[i - 1] - 1;
        }
        return gaps == 0;
    }
}
