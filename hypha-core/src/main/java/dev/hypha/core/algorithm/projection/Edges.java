package dev.hypha.core.algorithm.projection;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.Values;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One batch of the relationships between chosen nodes. Its arrays must not be changed. */
public final class Edges {
    /** The numbers of the start nodes. */
    public final int[] starts;

    public final int[] ends;
    public final int size;
    final int[] relationships;

    /** NaN for a relationship that has no weight. */
    final double @Nullable [] weights;

    /** Takes over {@code relationships}. */
    Edges(Graph graph, int[] relationships, Nodes nodes, @Nullable String weight) {
        int count = relationships.length;
        int[] startIds = count == 0 ? relationships : graph.endpoints(true, relationships, count);
        int[] endIds = count == 0 ? relationships : graph.endpoints(false, relationships, count);
        int kept = 0;
        for (int i = 0; i < count; i++) {
            int start = nodes.numberOf(startIds[i]);
            int end = nodes.numberOf(endIds[i]);
            if ((start | end) >= 0) {
                startIds[kept] = start;
                endIds[kept] = end;
                relationships[kept++] = relationships[i];
            }
        }
        this.size = kept;
        this.starts = kept == count ? startIds : Arrays.copyOf(startIds, kept);
        this.ends = kept == count ? endIds : Arrays.copyOf(endIds, kept);
        this.relationships = kept == count ? relationships : Arrays.copyOf(relationships, kept);
        this.weights = weight == null ? null : weights(graph, this.relationships, weight);
    }

    private static double[] weights(Graph graph, int[] relationships, String key) {
        double[] weights = new double[relationships.length];
        Vector values = weights.length == 0
                ? Vector.NULLS
                : graph.property(Entity.RELATIONSHIP, key, relationships, weights.length);
        for (int i = 0; i < weights.length; i++) {
            Object value = values.get(i);
            weights[i] = value instanceof Number number ? number.doubleValue() : Double.NaN;
            if (value != null && !(Double.isFinite(weights[i]) && weights[i] >= 0)) {
                throw CypherException.argument("The weight `" + key + "` of relationship " + relationships[i] + " is "
                        + Values.describeWithType(value) + ", which is "
                        + (weights[i] < 0 ? "negative" : value instanceof Number ? "not finite" : "not a number"));
            }
        }
        return weights;
    }
}
