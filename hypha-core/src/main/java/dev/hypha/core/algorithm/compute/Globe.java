package dev.hypha.core.algorithm.compute;

import dev.hypha.core.algorithm.projection.Topology;
import java.util.function.IntToDoubleFunction;

/** Great-circle distances between nodes, as weights and as estimates for A*. */
public final class Globe {
    private static final double EARTH_RADIUS_KILOMETRES = 6371.0088;

    /** Keeps rounding from lifting an estimate above the truth. */
    private static final double MARGIN = 1 - 1e-9;

    private final double[] latitudes;
    private final double[] longitudes;

    /** Takes degrees. */
    public Globe(double[] latitudes, double[] longitudes) {
        this.latitudes = latitudes;
        this.longitudes = longitudes;
    }

    public boolean has(int node) {
        return Math.abs(latitudes[node]) <= 90 && Double.isFinite(longitudes[node]);
    }

    /** The lists as they are if they have weights, and otherwise weighted by kilometres. */
    public Topology weigh(Topology graph) {
        return graph.weights != null ? graph : graph.withWeights(lengths(graph));
    }

    /** Estimates that hold whatever the unit of the weights: no kilometre costs less than the cheapest one does. */
    public IntToDoubleFunction estimates(Topology graph, int target) {
        double[] weights = graph.weights;
        double cheapest = weights == null ? 1 : Double.POSITIVE_INFINITY;
        if (weights != null) {
            double[] lengths = lengths(graph);
            for (int entry = 0; entry < lengths.length; entry++) {
                if (lengths[entry] > 0) {
                    cheapest = Math.min(cheapest, Double.isNaN(weights[entry]) ? 0 : weights[entry] / lengths[entry]);
                }
            }
        }
        double rate = Double.isFinite(cheapest) && has(target) ? cheapest * MARGIN : 0;
        return node -> rate == 0 ? 0 : rate * kilometres(node, target);
    }

    private double[] lengths(Topology graph) {
        double[] lengths = new double[graph.targets.length];
        for (int node = 0; node < graph.size; node++) {
            for (int entry = graph.offsets[node]; entry < graph.offsets[node + 1]; entry++) {
                lengths[entry] = kilometres(node, graph.targets[entry]);
            }
        }
        return lengths;
    }

    private double kilometres(int from, int to) {
        double north = Math.sin(Math.toRadians(latitudes[to] - latitudes[from]) / 2);
        double east = Math.sin(Math.toRadians(longitudes[to] - longitudes[from]) / 2);
        double narrowing = Math.cos(Math.toRadians(latitudes[from])) * Math.cos(Math.toRadians(latitudes[to]));
        return 2 * EARTH_RADIUS_KILOMETRES * Math.asin(Math.min(1, Math.sqrt(north * north + narrowing * east * east)));
    }
}
