package dev.hypha.core.algorithm;

import dev.hypha.core.algorithm.compute.Jaccard;
import dev.hypha.core.algorithm.compute.Scored;
import dev.hypha.core.algorithm.projection.Topology;
import dev.hypha.core.runtime.Frames;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/** The bodies of the algorithms that compare nodes by their neighbours. */
final class Similarities {
    private Similarities() {}

    static Frames allPairs(Invocation call) {
        double least = call.options.number("threshold", 1);
        Supplier<Jaccard> comparisons = comparisons(call);
        return new Pairs(call, () -> {
            Jaccard jaccard = comparisons.get();
            return node -> jaccard.similarTo(node, node + 1, least);
        });
    }

    static Frames nearest(Invocation call) {
        List<Scored> best =
                comparisons(call).get().similarTo(call.node("node"), 0, call.options.number("threshold", 1)).stream()
                        .sorted(Comparator.comparingDouble(Scored::score).reversed())
                        .limit(call.options.count("k", 0))
                        .toList();
        return call.rows(
                best.size(),
                call.nodes(row -> best.get(row).node()),
                Columns.floats(row -> best.get(row).score()),
                Columns.integers(row -> row + 1L));
    }

    private static Supplier<Jaccard> comparisons(Invocation call) {
        Topology forward = call.projection.simple(call.direction(), call.workers);
        Topology backward = call.projection.simple(call.direction().reverse(), call.workers);
        return () -> new Jaccard(forward, backward);
    }
}
