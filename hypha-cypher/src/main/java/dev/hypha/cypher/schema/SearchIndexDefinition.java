package dev.hypha.cypher.schema;

import dev.hypha.cypher.metric.Metric;
import dev.hypha.cypher.value.Entity;
import java.util.List;

/** An index that ranks the entities which have one of {@code labels}. A vector index has one label and one key. */
public record SearchIndexDefinition(String name, Entity entity, List<String> labels, List<String> keys, Method method) {
    public static final int MOST_DIMENSIONS = 16_384;

    /** How entities are ranked. */
    public sealed interface Method {
        /** The word for it in Cypher. */
        String type();
    }

    /**
     * By the distance between vectors.
     *
     * @param dimensions 0 until the first vector decides, if the user did not
     * @param links the neighbours of a vector in the upper levels of the graph, which HNSW calls M
     * @param buildBeam the candidates from which those are chosen, which HNSW calls efConstruction
     */
    public record Hnsw(int dimensions, Metric metric, int links, int buildBeam) implements Method {
        public Hnsw withDimensions(int count) {
            return new Hnsw(count, metric, links, buildBeam);
        }

        @Override
        public String type() {
            return "VECTOR";
        }
    }

    /** By the words of strings. */
    public record FullText(String analyzer) implements Method {
        @Override
        public String type() {
            return "FULLTEXT";
        }
    }

    public SearchIndexDefinition with(Method other) {
        return new SearchIndexDefinition(name, entity, labels, keys, other);
    }
}
