package dev.hypha.core.stage.row;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.IdScan;
import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.vector.IdVector;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The rows of a parallel section's source, in pieces that any thread may take. */
sealed interface Morsels extends Frames {
    /** Whether there may be any. */
    boolean hasWork();

    /** Gives no more. */
    void stop();

    /** Pieces of any frames, which one thread at a time makes. */
    final class OfFrames implements Morsels {
        private final Frames frames;
        private final int[] slots;
        private final int size;
        private @Nullable Frame current;
        private int position;
        private boolean stopped;

        /** Reads the first frame at once, so that a source which is parallel itself has the helpers to itself. */
        OfFrames(Frames frames, int[] slots, int size) {
            this.frames = frames;
            this.slots = slots;
            this.size = size;
            this.current = frames.next();
        }

        @Override
        public synchronized boolean hasWork() {
            return current != null;
        }

        @Override
        public synchronized void stop() {
            stopped = true;
        }

        @Override
        public synchronized @Nullable Frame next() {
            if (!stopped && current != null && position == current.size) {
                current = null;
                position = 0;
                current = frames.next();
            }
            if (stopped || current == null) {
                return null;
            }
            int from = position;
            position = Math.min(current.size, from + size);
            return current.slice(from, position).detach(slots);
        }
    }

    /** The parts of a scan, which threads read without waiting for each other. */
    final class OfScan implements Morsels {
        private final MatchOperator.Scan scan;
        private final IdScan ids;
        private final AtomicInteger next = new AtomicInteger();

        private OfScan(MatchOperator.Scan scan, IdScan ids) {
            this.scan = scan;
            this.ids = ids;
        }

        /** Null if the parts, which are ranges of ids, would be mostly empty. */
        static @Nullable OfScan ifDense(MatchOperator.Scan scan, Graph graph, int size) {
            IdScan ids = graph.scan(scan.entity(), scan.label(), size);
            long rows = graph.statistics().count(scan.entity(), scan.label());
            return (long) ids.parts() * size <= 4 * rows ? new OfScan(scan, ids) : null;
        }

        @Override
        public boolean hasWork() {
            return next.get() < ids.parts();
        }

        @Override
        public void stop() {
            next.set(ids.parts());
        }

        @Override
        public @Nullable Frame next() {
            for (int part; hasWork() && (part = next.getAndIncrement()) < ids.parts(); ) {
                int[] found = ids.read(part);
                if (found.length > 0) {
                    return Frame.of(found.length).put(scan.symbol().id(), new IdVector(scan.entity(), found));
                }
            }
            return null;
        }
    }
}
