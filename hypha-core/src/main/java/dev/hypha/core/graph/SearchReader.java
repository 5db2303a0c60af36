package dev.hypha.core.graph;

import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Ranks entities by one search index. A writer's reader is valid until its next write. */
public interface SearchReader {
    /** An entity, with its distance from a vector or its score for some words. */
    record Hit(int id, double value) {}

    /** An estimate of the number of entries. */
    long size();

    /**
     * For a vector index: very likely the nearest of the wanted entities, in order, with exact distances. There are
     * {@code count} unless fewer exist. Fails unless the query is a vector that the index could hold.
     */
    List<Hit> nearest(@Nullable Object query, int count, IntPredicate wanted);

    /**
     * For a full-text index: the best matches, in order.
     *
     * @param check throws if the statement must stop
     */
    List<Hit> matching(String query, String analyzer, int count, Runnable check);

    /** Builds now what a later checkpoint would. That makes searches faster. */
    void prepare(Runnable check);
}
