package dev.hypha.core.algorithm;

import dev.hypha.core.algorithm.compute.Scored;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Rows of two nodes and a number. They are worked out for a few first nodes at a time, on all cores, as they are read. */
final class Pairs implements Frames {
    private static final int NODES_PER_LANE = 8;

    private final Invocation call;
    private final Supplier<IntFunction<List<Scored>>> newFinder;
    private final List<IntFunction<List<Scored>>> finders = new ArrayList<>();
    private final Deque<Frames> ready = new ArrayDeque<>();
    private int nextNode;

    /** @param newFinder makes, for one thread, the function from a node to its partners */
    Pairs(Invocation call, Supplier<IntFunction<List<Scored>>> newFinder) {
        this.call = call;
        this.newFinder = newFinder;
    }

    @Override
    public @Nullable Frame next() {
        while (!ready.isEmpty() || nextNode < call.projection.nodes.count()) {
            if (ready.isEmpty()) {
                findMore();
            }
            Frame frame = ready.getFirst().next();
            if (frame != null) {
                return frame;
            }
            ready.removeFirst();
        }
        return null;
    }

    private void findMore() {
        int first = nextNode;
        int count = Math.min(call.projection.nodes.count() - first, NODES_PER_LANE * call.workers.threads());
        int lanes = Math.ceilDiv(count, NODES_PER_LANE);
        while (finders.size() < lanes) {
            finders.add(newFinder.get());
        }
        Frames[] found = new Frames[count];
        call.workers.forEach(lanes, lane -> {
            for (int i = lane; i < count; i += lanes) {
                found[i] = rows(first + i, finders.get(lane).apply(first + i));
            }
        });
        Collections.addAll(ready, found);
        nextNode += count;
    }

    private Frames rows(int node, List<Scored> partners) {
        return call.rows(
                partners.size(),
                call.nodes(_ -> node),
                call.nodes(row -> partners.get(row).node()),
                Columns.floats(row -> partners.get(row).score()));
    }
}
