package dev.hypha.core.graph;

import org.jspecify.annotations.Nullable;

/**
 * Finds entities by value. A seek gives exactly the entities for which Cypher's own operators give true: 1 finds 1.0,
 * null and NaN find nothing, and a bound finds only values that can be compared with it. Any value may be passed.
 */
public interface IndexReader {
    /** The entities whose keys equal {@code values}, one for each key of the index. */
    int[] find(@Nullable Object[] values);

    /**
     * The entities whose first keys equal {@code prefix} and whose next key is in {@code range}, in the order that
     * ORDER BY gives the keys. If the prefix covers every key, the range is {@link Range#ALL}.
     */
    IdStream seek(@Nullable Object[] prefix, Range range, boolean descending);

    /** An estimate of the number of entries. */
    long size();

    /** An estimate of the number of different keys. */
    long distinctKeys();

    /** Ids that are found as they are asked for. A writer's stream is valid until its next write. */
    interface IdStream {
        /** Up to {@code limit} more ids, in an array of exactly their number. Empty only at the end. */
        int[] next(int limit);
    }

    /** A condition on one key. */
    sealed interface Range {
        Range ALL = new Between(null, false, null, false);

        /** Null for a bound means that there is none. */
        record Between(
                @Nullable Object lower,
                boolean includesLower,
                @Nullable Object upper,
                boolean includesUpper) implements Range {}

        /** The strings that start with some text. */
        record StartsWith(String text) implements Range {}
    }
}
