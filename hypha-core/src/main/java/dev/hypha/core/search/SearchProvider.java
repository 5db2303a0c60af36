package dev.hypha.core.search;

import dev.hypha.cypher.schema.SearchIndexDefinition;
import dev.hypha.cypher.value.FloatList;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Builds and searches the segments of search indexes. A segment is immutable, and its entries are numbered from 0. The
 * provider knows nothing of entities, transactions or files, and any number of threads may use it.
 */
public interface SearchProvider {
    /** A segment that can be searched. It needs no closing. */
    interface Opened {}

    /** A segment that is being built. */
    interface Draft {
        /** The number of entries, which is at least 1. */
        int size();

        /** For a vector index, always a {@link dev.hypha.cypher.value.FloatList} that fits it. */
        @Nullable
        Object value(int entry, String key);

        @Nullable
        Forerunner forerunner();

        /** Adds a block of zeros, of less than 2 GB, for the provider to fill. */
        MemorySegment addBlock(long bytes);

        /** Throws if the work must stop. */
        void check();
    }

    /** An earlier segment that a new one may be built on, with each entry's new number, or -1 if it is gone. */
    record Forerunner(Opened segment, IntUnaryOperator renumbering) {}

    /** A segment, and which of its entries may be found. */
    record Part(Opened segment, IntPredicate live, int liveCount) {}

    /** An entry of one of several parts. */
    record Match(int part, int entry, double score) {}

    /** The names of the ways to cut text into words. */
    List<String> analyzers();

    void build(SearchIndexDefinition definition, Draft draft);

    Opened open(SearchIndexDefinition definition, List<MemorySegment> blocks);

    /** At most {@code count} of the accepted entries, very likely the nearest. */
    int[] nearest(Opened segment, FloatList query, int count, IntPredicate accepted);

    /** The best matches, in order. Fails on a malformed query. */
    List<Match> matching(List<Part> parts, List<String> keys, String query, String analyzer, int count, Runnable check);
}
