package dev.hypha.core.storage;

import dev.hypha.core.storage.search.SearchIndex;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.schema.SearchIndexDefinition;
import dev.hypha.cypher.value.Entity;
import java.util.ArrayList;
import java.util.List;

/** What a vector index asks of the entities that it covers: a vector that it can measure, or no value. */
final class VectorRules {
    private VectorRules() {}

    static void check(Version version, Entity entity, int id, ErrorCode code) {
        for (SearchIndexDefinition index : version.schema.searchIndexes()) {
            if (index.entity() == entity
                    && index.method() instanceof SearchIndexDefinition.Hnsw
                    && version.table(entity).members(index.labels().getFirst()).contains(id)) {
                Object value =
                        version.table(entity).property(index.keys().getFirst()).get(id);
                if (value != null) {
                    SearchIndex.vector(index, id, value, code);
                }
            }
        }
    }

    /** Checks the entries that wait to be built into the indexes which an earlier schema did not have. */
    static void checkAddedSince(Schema earlier, Version version, ErrorCode code) {
        for (SearchIndex index : version.searchIndexes) {
            if (!earlier.searchIndexes().contains(index.definition())
                    && index.definition().method() instanceof SearchIndexDefinition.Hnsw) {
                for (int id : index.waitingIds()) {
                    check(version, index.definition().entity(), id, code);
                }
            }
        }
    }

    /** The schema, in which each index that has no dimensions yet takes those of its first vector, if it has one. */
    static Schema withDimensions(Version version) {
        Schema schema = version.schema;
        for (int i = 0; i < version.searchIndexes.length; i++) {
            SearchIndexDefinition index = version.searchIndexes[i].definition();
            if (index.method() instanceof SearchIndexDefinition.Hnsw method && method.dimensions() == 0) {
                Table table = version.table(index.entity());
                for (int id : version.searchIndexes[i].waitingIds()) {
                    if (table.members(index.labels().getFirst()).contains(id)
                            && table.property(index.keys().getFirst()).get(id) instanceof List<?> list
                            && !list.isEmpty()) {
                        List<SearchIndexDefinition> all = new ArrayList<>(schema.searchIndexes());
                        all.set(
                                i,
                                index.with(method.withDimensions(
                                        Math.min(list.size(), SearchIndexDefinition.MOST_DIMENSIONS))));
                        schema = schema.withSearchIndexes(List.copyOf(all));
                        break;
                    }
                }
            }
        }
        return schema;
    }
}
