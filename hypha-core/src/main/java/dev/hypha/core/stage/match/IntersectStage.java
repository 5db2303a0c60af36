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
 * run of rows. Its neighbours are marked in a table once for the run, and each of the driver's then costs one read. If
 * it has far more neighbours than the run will ask about, they are found by binary search and not marked.
 */
final class IntersectStage extends ExpandingStage {
    private static final int SEARCH_COST_IN_MARKS = 12;

    private final MatchOperator.Intersect intersect;

    IntersectStage(MatchOperator.Intersect intersect) {
        this.intersect = intersect;
    }

    @Override
    public Frames expand(Frame input, Context context) {
        return new Run(input, context);
    }

    /** One thread's buffers. */
    private static final class Marks {
        /** For each neighbour of {@link #node}, the number of relationships to it. */
        final IdTable counts = new IdTable();

        final Neighbours marked = new Neighbours(false, false);
        final Neighbours candidates = new Neighbours(false, false);
        int[] matches = {};
        int node = IdVector.NULL;

        void clear() {
            for (int i = 0; i < marked.size; i++) {
                counts.set(marked.nodes[i], 0);
            }
            marked.size = 0;
            node = IdVector.NULL;
        }

        void mark(Adjacency adjacency, int[] nodes, int row) {
            clear();
            adjacency.expand(nodes, row, row + 1, Integer.MAX_VALUE, marked);
            for (int i = 0; i < marked.size; i++) {
                counts.set(marked.nodes[i], counts.get(marked.nodes[i]) + 1);
            }
            node = nodes[row];
        }
    }

    private final class Run implements Frames {
        private final Frame input;
        private final int batchSize;
        private final Marks marks;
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
            this.marks = context.scratch(IntersectStage.this, Marks.class, Marks::new);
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
                marks.clear();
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
                    factors[row] = sum(entry, entry + degrees[row], excluded == null ? IdVector.NULL : excluded[row]);
                    entry += degrees[row];
                }
            }
            return input.weigh(factors);
        }

        private long sum(int from, int to, int unwanted) {
            int[] nodes = marks.candidates.nodes;
            int[] matches = marks.matches;
            long sum = 0;
            for (int i = from; i < to; i++) {
                sum += nodes[i] == unwanted ? 0 : matches[i];
            }
            return sum;
        }

        private Frame list() {
            IntList rows = new IntList();
            IntList found = new IntList();
            while (position < input.size && rows.size < batchSize) {
                int entry = 0;
                for (int row = advance(); row < position; row++) {
                    keep(entry, entry + degrees[row], excluded == null ? IdVector.NULL : excluded[row], found);
                    rows.addRepeated(row, found.size - rows.size);
                    entry += degrees[row];
                }
            }
            return input.select(rows.values, rows.size)
                    .putNodes(intersect.driver().to().id(), found.values);
        }

        private void keep(int from, int to, int unwanted, IntList found) {
            int[] nodes = marks.candidates.nodes;
            int[] matches = marks.matches;
            found.reserve(to - from);
            for (int i = from; i < to; i++) {
                int times = nodes[i] == unwanted ? 0 : matches[i];
                if (times > 1) {
                    found.addRepeated(nodes[i], times);
                    found.reserve(to - i);
                } else {
                    found.values[found.size] = nodes[i];
                    found.size += times;
                }
            }
        }

        /** Works out the candidates and their matches for some rows of one run. Returns the first of those rows. */
        private int advance() {
            int first = position;
            int end = first;
            long total = 0;
            while (end < input.size && probes[end] == probes[first] && total < 4L * batchSize) {
                total += degrees[end++];
            }
            Neighbours candidates = marks.candidates;
            candidates.size = 0;
            while (position < end) {
                position = driver.expand(drivers, position, end, Integer.MAX_VALUE, candidates);
            }
            if (marks.matches.length < candidates.size) {
                marks.matches = new int[candidates.nodes.length];
            }
            if (candidates.size > 0) {
                match(first, candidates.nodes, candidates.size, marks.matches);
            }
            return first;
        }

        private void match(int row, int[] nodes, int count, int[] matches) {
            if (marks.node != probes[row]
                    && probe.degrees(new int[] {probes[row]}, 1)[0] > (long) count * SEARCH_COST_IN_MARKS) {
                search(probes[row], nodes, count, matches);
            } else {
                if (marks.node != probes[row]) {
                    marks.mark(probe, probes, row);
                }
                IdTable counts = marks.counts;
                for (int i = 0; i < count; i++) {
                    matches[i] = counts.get(nodes[i]);
                }
            }
            if (intersect.negated()) {
                for (int i = 0; i < count; i++) {
                    matches[i] = (matches[i] - 1) >>> 31;
                }
            }
        }

        private void search(int node, int[] nodes, int count, int[] matches) {
            int[] same = new int[count];
            Arrays.fill(same, node);
            Neighbours found = new Neighbours(true, false);
            probe.connect(same, nodes, count, found);
            Arrays.fill(matches, 0, count, 0);
            for (int i = 0; i < found.size; i++) {
                matches[found.rows[i]]++;
            }
        }
    }
}
