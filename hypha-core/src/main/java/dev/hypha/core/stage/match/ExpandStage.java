package dev.hypha.core.stage.match;

import dev.hypha.core.graph.Adjacency;
import dev.hypha.core.graph.Neighbours;
import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Cursor;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Stage;
import dev.hypha.cypher.bound.Link;
import org.jspecify.annotations.Nullable;

/** Runs a {@link MatchOperator.Expand} whose far end is not bound. */
final class ExpandStage implements Stage {
    /** Room for the few entries that a list is read beyond its end. */
    private static final int SPARE = 6;

    private final Link.Hop hop;
    private final boolean listsRelationship;

    ExpandStage(MatchOperator.Expand expand) {
        this.hop = expand.hop();
        this.listsRelationship = expand.listsRelationship();
    }

    @Override
    public Cursor open(Context context, Frame start) {
        return new ExpandCursor(context, start);
    }

    private final class ExpandCursor implements Cursor {
        private final Context context;
        private @Nullable Adjacency adjacency;
        private Frame input;
        private int[] sources = Lookups.NO_IDS;
        private int position;
        private int end;
        private float lastFanOut = 1;

        /** What is left of a node with far more neighbours than fit in a frame. */
        private @Nullable Frames overflow;

        ExpandCursor(Context context, Frame start) {
            this.context = context;
            this.input = start;
        }

        @Override
        public void push(Frame frame) {
            if (adjacency == null || !context.isOldView()) {
                adjacency = context.graph().adjacency(hop.types(), hop.direction());
            }
            input = frame;
            sources = frame.nodes(hop.from().id());
            position = 0;
            end = frame.size;
        }

        @Override
        public @Nullable Frame pull() {
            Frame rest = overflow == null ? null : overflow.next();
            if (rest != null) {
                return rest;
            }
            overflow = null;
            if (position == end || adjacency == null) {
                return null;
            }
            int[] only = position > 0 || listsRelationship ? null : adjacency.onlyNeighbours(sources, end);
            if (only != null) {
                position = end;
                return withOnlyNeighbours(only);
            }
            int limit = context.batchSize * 2;
            Neighbours found = new Neighbours(true, listsRelationship);
            found.reserve(Math.min(limit, (int) (lastFanOut * (end - position))) * 9 / 8 + SPARE);
            int from = position;
            position = adjacency.expand(sources, position, end, limit, found);
            lastFanOut = (float) found.size / (float) (position - from);
            Frame output =
                    input.select(found.rows, found.size).putNodes(hop.to().id(), found.nodes);
            if (listsRelationship) {
                output.putRelationships(hop.relationship().id(), found.relationships);
            }
            if (found.size <= 2 * limit) {
                return output;
            }
            overflow = Frames.inBatches(output, context.batchSize);
            return overflow.next();
        }

        /** Where every row has its one neighbour the rows stay as they are, and no column needs to be gathered. */
        private Frame withOnlyNeighbours(int[] only) {
            int signs = 0;
            for (int neighbour : only) {
                signs |= neighbour;
            }
            if (signs >= 0) {
                return input.extend().putNodes(hop.to().id(), only);
            }
            int[] rows = new int[only.length];
            int size = 0;
            for (int row = 0; row < only.length; row++) {
                int neighbour = only[row];
                only[size] = neighbour;
                rows[size] = row;
                size += ~neighbour >>> 31;
            }
            return input.select(rows, size).putNodes(hop.to().id(), only);
        }
    }
}
