package dev.hypha.core.stage.match;

import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.MappingStage;
import dev.hypha.core.runtime.Weights;
import dev.hypha.cypher.bound.Link;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Runs {@link MatchOperator.Degrees}. It works in buffers of its own, which stay in the processor's cache. */
final class DegreesStage extends MappingStage {
    private final int slot;
    private final List<Link.Hop> hops;
    private final int required;

    DegreesStage(MatchOperator.Degrees degrees) {
        this.hops = Stream.concat(degrees.required().stream(), degrees.optional().stream())
                .toList();
        this.required = degrees.required().size();
        this.slot = hops.getFirst().from().id();
    }

    private static final class Buffers {
        int[] degrees = {};
        long[] factors = {};
    }

    @Override
    public Frame apply(Frame input, Context context) {
        Buffers buffers = context.scratch(this, Buffers.class, Buffers::new);
        if (buffers.degrees.length <= input.size) {
            buffers.degrees = new int[input.size + 1];
            buffers.factors = new long[input.size + 1];
        }
        Frame frame = input;
        Arrays.fill(buffers.factors, 0, frame.size, 1);
        for (int i = 0; i < hops.size() && frame.size > 0; i++) {

            context.graph()
                    .adjacency(hops.get(i).types(), hops.get(i).direction())
                    .degrees(frame.nodes(slot), frame.size, buffers.degrees);
            multiply(buffers.factors, buffers.degrees, frame.size, i < required ? 0 : 1);
            if (i < required && i + 1 < hops.size() && matched(buffers.degrees, frame.size) < frame.size / 8) {
                frame = frame.weighByCopy(buffers.factors, buffers.degrees);
                Arrays.fill(buffers.factors, 0, frame.size, 1);
            }
        }
        return frame.weighByCopy(buffers.factors, buffers.degrees);
    }

    private static int matched(int[] degrees, int count) {
        int matched = 0;
        for (int row = 0; row < count; row++) {
            matched += -degrees[row] >>> 31;
        }
        return matched;
    }

    private static void multiply(long[] factors, int[] degrees, int count, int least) {
        long any = 0;
        for (int row = 0; row < count; row++) {
            any |= factors[row];
        }
        if (any <= Integer.MAX_VALUE) {
            for (int row = 0; row < count; row++) {
                factors[row] *= Math.max(degrees[row], least);
            }
        } else {
            for (int row = 0; row < count; row++) {
                factors[row] = Weights.multiply(factors[row], Math.max(degrees[row], least));
            }
        }
    }
}
