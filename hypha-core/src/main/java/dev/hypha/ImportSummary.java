package dev.hypha;

import dev.hypha.core.load.ImportCounts;
import dev.hypha.cypher.value.ValueText;
import java.util.List;

/**
 * What an import added.
 *
 * @param indexes the indexes that it made for id columns, each spelled like {@code :Person(id)}
 */
public record ImportSummary(long nodes, long relationships, List<String> indexes) {
    static ImportSummary of(ImportCounts counts) {
        return new ImportSummary(
                counts.nodes(),
                counts.relationships(),
                counts.indexes().stream()
                        .map(index -> ":" + ValueText.name(index.label()) + "("
                                + ValueText.name(index.keys().getFirst()) + ")")
                        .toList());
    }
}
