package dev.hypha.core.algorithm;

import dev.hypha.core.algorithm.compute.Components;
import dev.hypha.core.algorithm.compute.LabelPropagation;
import dev.hypha.core.algorithm.compute.Modularity;
import dev.hypha.core.algorithm.compute.Triangles;
import dev.hypha.core.algorithm.projection.Topology;
import dev.hypha.core.runtime.Frames;
import dev.hypha.cypher.value.Direction;
import java.util.SplittableRandom;

/** The bodies of the algorithms that find groups of nodes. */
final class Communities {
    private Communities() {}

    static Frames labelPropagation(Invocation call) {
        Topology inward = call.topology(call.direction().reverse());
        return groups(
                call, LabelPropagation.run(inward, call.options.count("iterations", 1), random(call), call.workers));
    }

    static Frames louvain(Invocation call) {
        return groups(call, modularity(call).louvain());
    }

    static Frames leiden(Invocation call) {
        return groups(call, modularity(call).leiden());
    }

    static Frames weakComponents(Invocation call) {
        return groups(call, Components.weak(call.projection, call.workers));
    }

    static Frames strongComponents(Invocation call) {
        return groups(call, Components.strong(call.topology(Direction.OUTGOING), call.workers));
    }

    static Frames triangles(Invocation call) {
        Triangles triangles = new Triangles(call.projection.simple(Direction.BOTH, call.workers), call.workers);
        return call.perNode(Columns.integers(triangles::count), Columns.floats(triangles::clustering));
    }

    private static Modularity modularity(Invocation call) {
        double resolution = call.options.number("resolution", Double.POSITIVE_INFINITY);
        return new Modularity(call.topology(Direction.BOTH), resolution, random(call), call.workers);
    }

    private static SplittableRandom random(Invocation call) {
        if (call.options.value("seed") instanceof Long seed) {
            return new SplittableRandom(seed);
        }
        throw call.options.invalid("seed", "an integer");
    }

    private static Frames groups(Invocation call, int[] groups) {
        return call.perNode(Columns.integers(node -> groups[node]));
    }
}
