package dev.hypha.core.algorithm.projection;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.value.Direction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sorts a projection's relationships into lists by counting. Threads count and place their own runs of batches, each
 * into its own stretch of every list, so the order of a list does not depend on their number.
 */
final class TopologyBuilder {
    /** Each lane needs an array as long as the nodes, and memory bandwidth runs out before more of them help. */
    private static final int MOST_LANES = 4;

    private final List<Edges> edges;
    private final Direction direction;
    private final Workers workers;
    private final int nodes;

    /** For each lane and node: first the number of its entries, and then the place of its next one. */
    private final int[][] places;

    TopologyBuilder(Projection projection, Direction direction, Workers workers) {
        this.edges = projection.edges;
        this.direction = direction;
        this.workers = workers;
        this.nodes = projection.nodes.count();
        this.places = new int[Math.clamp(edges.size(), 1, Math.min(workers.threads(), MOST_LANES))][nodes];
    }

    Topology build(@Nullable String weight, boolean traced) {
        forEachSide((batch, owners, others, skipsLoops, counts) -> {
            for (int i = 0; i < batch.size; i++) {
                if (!skipsLoops || owners[i] != others[i]) {
                    counts[owners[i]]++;
                }
            }
        });
        int[] offsets = offsets();
        int[] targets = new int[offsets[nodes]];
        double[] weights = weight == null ? null : new double[targets.length];
        int[] relationships = traced ? new int[targets.length] : null;
        forEachSide((batch, owners, others, skipsLoops, next) -> {
            for (int i = 0; i < batch.size; i++) {
                if (!skipsLoops || owners[i] != others[i]) {
                    int entry = next[owners[i]]++;
                    targets[entry] = others[i];
                    if (weights != null && batch.weights != null) {
                        weights[entry] = batch.weights[i];
                    }
                    if (relationships != null) {
                        relationships[entry] = batch.relationships[i];
                    }
                }
            }
        });
        return new Topology(offsets, targets, weights, relationships, weight);
    }

    private int[] offsets() {
        int[] offsets = new int[nodes + 1];
        long total = 0;
        for (int node = 0; node < nodes; node++) {
            for (int[] lane : places) {
                int count = lane[node];
                lane[node] = (int) total;
                total += count;
            }
            offsets[node + 1] = (int) total;
        }
        if (total > Integer.MAX_VALUE - 8) {
            throw CypherException.argument(
                    "An algorithm can follow at most 2^31 relationships, counting each direction");
        }
        return offsets;
    }

    private interface Side {
        void visit(Edges batch, int[] owners, int[] others, boolean skipsLoops, int[] lane);
    }

    private void forEachSide(Side side) {
        workers.forEach(places.length, lane -> {
            for (Edges batch : edges.subList(firstBatch(lane), firstBatch(lane + 1))) {
                workers.check();
                if (direction != Direction.INCOMING) {
                    side.visit(batch, batch.starts, batch.ends, false, places[lane]);
                }
                if (direction != Direction.OUTGOING) {
                    side.visit(batch, batch.ends, batch.starts, direction == Direction.BOTH, places[lane]);
                }
            }
        });
    }

    private int firstBatch(int lane) {
        return (int) ((long) edges.size() * lane / places.length);
    }
}
