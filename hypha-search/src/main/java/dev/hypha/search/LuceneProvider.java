package dev.hypha.search;

import dev.hypha.core.search.SearchProvider;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.schema.SearchIndexDefinition;
import dev.hypha.cypher.value.FloatList;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.function.IntPredicate;

/** The service that the database looks for. Making it loads nothing of Lucene. */
public final class LuceneProvider implements SearchProvider {
    public LuceneProvider() {}

    @Override
    public List<String> analyzers() {
        return Analyzers.names();
    }

    @Override
    public void build(SearchIndexDefinition definition, Draft draft) {
        inMemory(() -> {
            switch (definition.method()) {
                case SearchIndexDefinition.Hnsw method ->
                    VectorSegment.build(method, definition.keys().getFirst(), draft);
                case SearchIndexDefinition.FullText method -> TextSegment.build(method, definition.keys(), draft);
            }
            return draft;
        });
    }

    @Override
    public Opened open(SearchIndexDefinition definition, List<MemorySegment> blocks) {
        return inMemory(() -> switch (definition.method()) {
            case SearchIndexDefinition.Hnsw method -> new VectorSegment(method, blocks);
            case SearchIndexDefinition.FullText _ -> new TextSegment(blocks);
        });
    }

    @Override
    public int[] nearest(Opened segment, FloatList query, int count, IntPredicate accepted) {
        return inMemory(() -> ((VectorSegment) segment).nearest(query, count, accepted));
    }

    @Override
    public List<Match> matching(
            List<Part> parts, List<String> keys, String query, String analyzer, int count, Runnable check) {
        return inMemory(() -> TextSearch.run(parts, keys, query, analyzer, count, check));
    }

    private interface Work<T> {
        T run() throws IOException;
    }

    /** Lucene touches no file here, so it fails only on bytes that it cannot understand. */
    private static <T> T inMemory(Work<T> work) {
        try {
            return work.run();
        } catch (IOException e) {
            throw new CypherException(
                    ErrorCode.STORAGE_FAILED,
                    "A search index cannot be read. Drop it and create it again: " + e.getMessage(),
                    Position.NONE,
                    e);
        }
    }
}
