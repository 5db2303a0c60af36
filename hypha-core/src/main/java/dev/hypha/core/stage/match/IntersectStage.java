package dev.hypha.core.stage.match;

import dev.hypha.core.graph.Adjacency;
import dev.hypha.core.graph.Neighbours;
import dev.hypha.core.plan.MatchOperator;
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
    private static final class Buffers {
        final NeighbourMarks marks = new NeighbourMarks();
        final Neighbours candidates = new Neighbours(false, false);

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
            while (position < input.size && rows.size < batchSize) {
                int entry = 0;
                for (int row = advance(); row < position; row++) {
                    rows.addRepeated(
                            row, Math.toIntExact(buffers.totals[entry + degrees[row]] - buffers.totals[entry]));
                    entry += degrees[row];
                }
                found.reserve(rows.size - found.size + 1);
                copyMatches(buffers.candidates.nodes, buffers.totals, entry, found.values, found.size);
                found.size = rows.size;
            }
            return input.select(rows.values, rows.size)
                    .putNodes(intersect.driver().to().id(), found.values);
        }

        /** Works out the candidates and their totals for some rows of one run. Returns the first of those rows. */
        private int advance() {
            int first = position;
            int end = first;
            long total = 0;
            while (end < input.size
                    && probes[end] == probes[first]
                    && (excluded == null || excluded[end] == excluded[first])
                    && total < 2L * batchSize) {
                total += degrees[end++];
            }
            Neighbours candidates = buffers.candidates;
            candidates.size = 0;
            while (position < end) {
                position = driver.expand(drivers, position, end, Integer.MAX_VALUE, candidates);
            }
            if (candidates.size > 0) {
                if (buffers.totals.length <= candidates.size) {
                    buffers.totals = new long[candidates.nodes.length + 1];
                }
                buffers.marks.choose(probes[first], probe, candidates.nodes, candidates.size);
                match(excluded == null ? IdVector.NULL : excluded[first]);
            }
            return first;
        }

        /** For as long as it takes, the excluded node has the mark that makes it no match. */
        private void match(int unwanted) {
            IdTable marks = buffers.marks.counts;
            int own = marks.get(unwanted);
            if (unwanted != IdVector.NULL) {
                marks.set(unwanted, intersect.negated() ? 1 : 0);
            }
            if (intersect.negated()) {
                totalUnmarked(marks, buffers.candidates.nodes, buffers.candidates.size, buffers.totals);
            } else {
                totalMarks(marks, buffers.candidates.nodes, buffers.candidates.size, buffers.totals);
            }
            if (unwanted != IdVector.NULL) {
                marks.set(unwanted, own);
            }
        }
    }

    private static void totalMarks(IdTable marks, int[] nodes, int count, long[] totals) {
        long total = 0;
        for (int i = 0; i < count; i++) {
            total += marks.get(nodes[i]);
            totals[i + 1] = total;
        }
    }

    private static void totalUnmarked(IdTable marks, int[] nodes, int count, long[] totals) {
        long total = 0;
        for (int i = 0; i < count; i++) {
            total += (marks.get(nodes[i]) - 1) >>> 31;
            totals[i + 1] = total;
        }
    }

    /** Every candidate is written, and the next overwrites one that did not match. */
    private static void copyMatches(int[] nodes, long[] totals, int count, int[] found, int offset) {
        for (int i = 0; i < count; i++) {
            int at = offset + (int) totals[i];
            found[at] = nodes[i];
            if (totals[i + 1] - totals[i] > 1) {
                Arrays.fill(found, at, offset + (int) totals[i + 1], nodes[i]);
            }
        }
    }
}
