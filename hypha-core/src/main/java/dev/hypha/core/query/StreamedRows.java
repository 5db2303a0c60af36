package dev.hypha.core.query;

import dev.hypha.core.backend.ExternalGraph;
import dev.hypha.core.runtime.Execution;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.table.Cleaning;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a result on an external graph that has more than were read ahead, and so keeps its transaction open. */
final class StreamedRows implements Frames {

    private final Deque<Frame> ahead;
    private final Frames rest;
    private final int[] slots;
    private final ExternalGraph graph;

    StreamedRows(List<Frame> ahead, Frames rest, int[] slots, ExternalGraph graph) {
        this.ahead = new ArrayDeque<>(ahead);
        this.rest = rest;
        this.slots = slots;
        this.graph = graph;
    }

    void endWith(Execution execution, EngineTransaction transaction) {
        execution.onClose(Cleaning.CLEANER.register(this, transaction::close)::clean);
    }

    @Override
    public @Nullable Frame next() {
        Frame frame = ahead.isEmpty() ? rest.next() : ahead.poll();
        if (frame != null) {
            HeldEntities.hold(List.of(frame), slots, graph);
        }
        return frame;
    }
}
