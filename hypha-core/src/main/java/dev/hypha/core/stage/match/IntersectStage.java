package dev.hypha.core.stage.match;

import dev.hypha.core.graph.Adjacency;
import dev.hypha.core.graph.Neighbours;
import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.plan.MatchOperator.Intersect.Join;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.ExpandingStage;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.table.IdTable;
import dev.hypha.core.table.IntList;
import dev.hypha.core.vector.IdVector;
import dev.hypha.cypher.bound.Symbol;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link MatchOperator.Intersect}. The probe node was bound earlier than the driver, so it stays the same for a
 * run of rows. Its neighbours are marked once for the run, and the drivers' lists are read against the marks end to
 * end, in one loop that does not branch on the data.
 */
final class IntersectStage extends ExpandingStage {
    private final MatchOperator.Intersect intersect;

    IntersectStage(MatchOperator.Intersect intersect) {
        this.intersect = intersect;
    }

    @Override
    public Frames expand(Frame input, Context context) {
        return new Run(input, context);
    }

    /** One thread's buffers. */
    private final class Buffers {
        final NeighbourMarks marks = new NeighbourMarks();
        final Neighbours candidates = new Neighbours(false, intersect.listsRelationship());

        /** Entry i is the number of matches among the first i candidates. */
        long[] totals = {0};
    }

    private final class Run implements Frames {
        private final Frame input;
        private final int batchSize;
        private final Buffers buffers;
        private final Adjacency driver;
        private final Adjacency probe;
        private final int[] drivers;
        private final int[] probes;
        private final int[] degrees;
        private final int @Nullable [] excluded;
        private int position;

        Run(Frame input, Context context) {
            this.input = input;
            this.batchSize = context.batchSize;
            this.buffers = context.scratch(IntersectStage.this, Buffers.class, Buffers::new);
            this.driver = context.graph()
                    .adjacency(intersect.driver().types(), intersect.driver().direction());
            this.probe = context.graph()
                    .adjacency(intersect.probe().types(), intersect.probe().direction());
            this.drivers = input.nodes(intersect.driver().from().id());
            this.probes = input.nodes(intersect.probe().from().id());
            this.degrees = driver.degrees(drivers, input.size);
            Symbol other = intersect.excluded();
            this.excluded = other == null ? null : input.nodes(other.id());
            if (!context.isOldView()) {
                buffers.marks.clear();
            }
        }

        @Override
        public @Nullable Frame next() {
            if (position == input.size) {
                return null;
            }
            return intersect.counts() ? count() : list();
        }

        private Frame count() {
            long[] factors = new long[input.size];
            while (position < input.size) {
                int entry = 0;
                for (int row = advance(); row < position; row++) {
                    factors[row] = buffers.totals[entry + degrees[row]] - buffers.totals[entry];
                    entry += degrees[row];
                }
            }
            return input.weigh(factors);
        }

        private Frame list() {
            IntList rows = new IntList();
            IntList found = new IntList();
            IntList relationships = new IntList();
            while (position < input.size && rows.size < batchSize) {
                int first = advance();
                int matches = Math.toIntExact(buffers.totals[buffers.candidates.size]);
                rows.reserve(matches);

                for (int row = first, entry = 0; row < position; entry += degrees[row++]) {
                    rows.addRepeated(row, (int) (buffers.totals[entry + degrees[row]] - buffers.totals[entry]));
                }
                copyMatches(buffers.candidates.nodes, buffers.totals, buffers.candidates.size, found);
                if (intersect.listsRelationship()) {
                    copyMatches(
                            buffers.candidates.relationships, buffers.totals, buffers.candidates.size, relationships);
                }
            }
            Frame output = input.select(rows.values, rows.size)
                    .putNodes(intersect.driver().to().id(), found.values);
            return intersect.listsRelationship()
                    ? output.putRelationships(intersect.driver().relationship().id(), relationships.values)
                    : output;
        }

        /** Works out the candidates and their totals for some rows. Returns the first of those rows. */
        private int advance() {
            int first = position;
            int end = first;
            for (long total = 0; end < input.size && total < 2L * batchSize; ) {
                total += degrees[end++];
            }
            Neighbours candidates = buffers.candidates;
            candidates.size = 0;
            while (position < end) {
                position = driver.expand(drivers, position, end, Integer.MAX_VALUE, candidates);
            }
            if (buffers.totals.length <= candidates.size) {
                buffers.totals = new long[candidates.nodes.length + 1];
            }
            for (int row = first, entry = 0; row < end; ) {
                int run = row;
                int from = entry;
                while (row < end
                        && probes[row] == probes[run]
                        && (excluded == null || excluded[row] == excluded[run])) {
                    entry += degrees[row++];
                }
                if (entry > from) {
                    buffers.marks.choose(probes[run], probe, candidates.nodes, from, entry);
                    match(excluded == null ? IdVector.NULL : excluded[run], from, entry);
                }
            }
            return first;
        }

        /** For as long as it takes, the excluded node has the mark that makes it no match. */
        private void match(int unwanted, int from, int to) {
            IdTable marks = buffers.marks.counts;
            int own = marks.get(unwanted);
            if (unwanted != IdVector.NULL) {
                marks.set(unwanted, intersect.join() == Join.NONE ? 1 : 0);
            }
            if (intersect.join() != Join.EACH) {
                totalOnce(
                        marks,
                        buffers.candidates.nodes,
                        from,
                        to,
                        buffers.totals,
                        intersect.join() == Join.ANY ? 1 : 0);
            } else {
                totalMarks(marks, buffers.candidates.nodes, from, to, buffers.totals);
            }
            if (unwanted != IdVector.NULL) {
                marks.set(unwanted, own);
            }
        }
    }

    private static void totalMarks(IdTable marks, int[] nodes, int from, int to, long[] totals) {
        long total = totals[from];
        for (int i = from; i < to; i++) {
            total += marks.get(nodes[i]);
            totals[i + 1] = total;
        }
    }

    /** Counts the unmarked nodes or, if {@code flip} is 1, the marked ones. */
    private static void totalOnce(IdTable marks, int[] nodes, int from, int to, long[] totals, int flip) {
        long total = totals[from];
        for (int i = from; i < to; i++) {
            total += ((marks.get(nodes[i]) - 1) >>> 31) ^ flip;
            totals[i + 1] = total;
        }
    }

    /** Every candidate is written, and the next overwrites one that did not match. */
    private static void copyMatches(int[] ids, long[] totals, int count, IntList target) {
        target.reserve((int) totals[count] + 1);
        int[] found = target.values;
        int offset = target.size;
        target.size += (int) totals[count];
        for (int i = 0; i < count; i++) {
            int at = offset + (int) totals[i];
            found[at] = ids[i];
            if (totals[i + 1] - totals[i] > 1) {
                Arrays.fill(found, at, offset + (int) totals[i + 1], ids[i]);
            }
        }
    }
}
