package dev.hypha.core.stage.match;

import dev.hypha.core.graph.Adjacency;
import dev.hypha.core.graph.Neighbours;
import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.MappingStage;
import dev.hypha.core.stage.MatchCounter;
import dev.hypha.core.vector.Vectors;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.value.Direction;
import dev.hypha.cypher.value.Entity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs {@link MatchOperator.Degree}. */
final class DegreeStage extends MappingStage implements MatchCounter.Multiplier {
    private static final int SHORT_LIST = 8;

    private final Link.Hop hop;
    private final @Nullable Symbol excluded;
    private final List<Link.Hop> taken;

    /** Does the same without new arrays, where nothing is left out. */
    private final @Nullable DegreesStage plain;

    DegreeStage(MatchOperator.Degree degree) {
        this.hop = degree.hop();
        this.excluded = degree.excluded();
        this.taken = degree.taken();
        this.plain = excluded == null && taken.isEmpty()
                ? new DegreesStage(new MatchOperator.Degrees(List.of(hop), List.of()))
                : null;
    }

    @Override
    public Frame apply(Frame input, Context context) {
        return plain == null ? input.weigh(factors(input, context)) : plain.apply(input, context);
    }

    @Override
    public long[] factors(Frame input, Context context) {
        Adjacency adjacency = context.graph().adjacency(hop.types(), hop.direction());
        int[] nodes = input.nodes(hop.from().id());
        int[] degrees = adjacency.degrees(nodes, input.size);
        long[] factors = new long[input.size];
        long total = 0;
        for (int row = 0; row < factors.length; row++) {
            factors[row] = degrees[row];
            total += degrees[row];
        }
        if (excluded != null) {
            Neighbours unwanted = new Neighbours(true, false);
            int[] others = input.nodes(excluded.id());
            if (total <= (long) SHORT_LIST * input.size) {
                adjacency.connect(nodes, others, input.size, unwanted);
            } else {
                // The excluded node was bound earlier, so its list stays in the cache from row to row.
                context.graph()
                        .adjacency(hop.types(), hop.direction().reverse())
                        .connect(others, nodes, input.size, unwanted);
            }
            for (int i = 0; i < unwanted.size; i++) {
                factors[unwanted.rows[i]]--;
            }
        }
        for (int i = 0; i < taken.size(); i++) {
            subtractTaken(i, input, factors);
        }
        return factors;
    }

    /** Takes one from each row whose node has the relationship, unless it has been left out already. */
    private void subtractTaken(int index, Frame input, long[] factors) {
        int[] nodes = input.nodes(hop.from().id());
        int[] starts = input.nodes(taken.get(index).from().id());
        int[] ends = input.nodes(taken.get(index).to().id());
        int[] unwanted = excluded == null ? null : input.nodes(excluded.id());
        boolean outgoing = hop.direction() != Direction.INCOMING;
        boolean incoming = hop.direction() != Direction.OUTGOING;
        for (int row = 0; row < factors.length; row++) {
            if (((outgoing && starts[row] == nodes[row]) || (incoming && ends[row] == nodes[row]))
                    && (unwanted == null || unwanted[row] != (starts[row] ^ ends[row] ^ nodes[row]))
                    && !repeats(index, input, row)) {
                factors[row]--;
            }
        }
    }

    private boolean repeats(int index, Frame input, int row) {
        for (int i = 0; i < index; i++) {
            if (relationships(i, input)[row] == relationships(index, input)[row]) {
                return true;
            }
        }
        return false;
    }

    private int[] relationships(int index, Frame input) {
        return Vectors.ids(input.column(taken.get(index).relationship().id()), Entity.RELATIONSHIP, input.size);
    }
}
