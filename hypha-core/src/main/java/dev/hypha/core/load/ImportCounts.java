package dev.hypha.core.load;

import dev.hypha.cypher.schema.IndexDefinition;
import java.util.List;

/** What an import added. {@code indexes} are those that it made for id columns. */
public record ImportCounts(long nodes, long relationships, List<IndexDefinition> indexes) {}
