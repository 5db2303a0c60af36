package dev.hypha.search;

import dev.hypha.core.search.SearchProvider;
import dev.hypha.cypher.schema.SearchIndexDefinition;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** A Lucene index with a document for each entry, in their order, and a field for each key. */
final class TextSegment implements SearchProvider.Opened {
    static {
        Analyzers.silenceAdvice();
    }

    final DirectoryReader reader;

    TextSegment(List<MemorySegment> blocks) throws IOException {
        reader = DirectoryReader.open(new BlockDirectory(blocks));
    }

    static void build(SearchIndexDefinition.FullText method, List<String> keys, SearchProvider.Draft draft)
            throws IOException {
        // This policy merges only neighbours, which keeps the documents in order.
        IndexWriterConfig configuration = new IndexWriterConfig(Analyzers.named(method.analyzer()))
                .setMergePolicy(new LogDocMergePolicy())
                .setMergeScheduler(new SerialMergeScheduler())
                .setCommitOnClose(false);
        try (Directory directory = new ByteBuffersDirectory()) {
            try (IndexWriter writer = new IndexWriter(directory, configuration)) {
                for (int entry = 0; entry < draft.size(); entry++) {
                    draft.check();
                    writer.addDocument(fields(keys, draft, entry));
                }
                writer.forceMerge(1);
                writer.commit();
            }
            BlockDirectory.write(directory, draft);
        }
    }

    private static List<TextField> fields(List<String> keys, SearchProvider.Draft draft, int entry) {
        List<TextField> fields = new ArrayList<>();
        for (String key : keys) {
            Object value = draft.value(entry, key);
            for (Object element : value instanceof List<?> list ? list : Collections.singletonList(value)) {
                if (element instanceof String text) {
                    fields.add(new TextField(key, text, Field.Store.NO));
                }
            }
        }
        return fields;
    }
}
