package dev.hypha.core.stage.match;

import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.MappingStage;
import dev.hypha.core.table.IntList;
import dev.hypha.core.vector.IdVector;
import dev.hypha.core.vector.Vectors;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.value.Direction;
import dev.hypha.cypher.value.Entity;

/** Runs {@link MatchOperator.Ends}. */
final class EndsStage extends MappingStage {
    private final MatchOperator.Ends ends;
    private final Link.Hop hop;

    EndsStage(MatchOperator.Ends ends) {
        this.ends = ends;
        this.hop = ends.hop();
    }

    @Override
    public Frame apply(Frame input, Context context) {
        Frame frame = withFittingRelationships(input, context);
        if (frame.size == 0) {
            return frame;
        }
        int[] relationships = relationships(frame);
        int[] from = context.graph().endpoints(hop.direction() != Direction.INCOMING, relationships, frame.size);
        int[] to = context.graph().endpoints(hop.direction() == Direction.INCOMING, relationships, frame.size);
        boolean loop = hop.from().equals(hop.to());
        if (hop.direction() != Direction.BOTH && !ends.fromBound() && !ends.toBound() && !loop) {
            return frame.extend()
                    .putNodes(hop.from().id(), from)
                    .putNodes(hop.to().id(), to);
        }
        int[] wantedFrom = ends.fromBound() ? frame.nodes(hop.from().id()) : null;
        int[] wantedTo = ends.toBound() ? frame.nodes(hop.to().id()) : null;
        IntList rows = new IntList();
        IntList froms = new IntList();
        IntList tos = new IntList();
        for (int row = 0; row < frame.size; row++) {
            int ways = hop.direction() == Direction.BOTH && from[row] != to[row] ? 2 : 1;
            for (int way = 0; way < ways; way++) {
                int first = way == 0 ? from[row] : to[row];
                int second = way == 0 ? to[row] : from[row];
                if ((wantedFrom == null || wantedFrom[row] == first)
                        && (wantedTo == null || wantedTo[row] == second)
                        && (!loop || first == second)) {
                    rows.add(row);
                    froms.add(first);
                    tos.add(second);
                }
            }
        }
        return frame.select(rows.values, rows.size)
                .putNodes(hop.from().id(), froms.values)
                .putNodes(hop.to().id(), tos.values);
    }

    private int[] relationships(Frame frame) {
        return Vectors.ids(frame.column(hop.relationship().id()), Entity.RELATIONSHIP, frame.size);
    }

    /** The rows whose relationship exists and has one of the types. */
    private Frame withFittingRelationships(Frame input, Context context) {
        int[] relationships = relationships(input);
        int anyNull = 0;
        for (int row = 0; row < input.size; row++) {
            anyNull |= relationships[row];
        }
        if (anyNull >= 0 && hop.types().isEmpty() && !context.execution.mayMeetDeleted()) {
            return input;
        }
        boolean[] typed = new boolean[input.size];
        for (String type : hop.types()) {
            boolean[] has = context.graph().hasLabel(Entity.RELATIONSHIP, type, relationships, input.size);
            for (int row = 0; row < input.size; row++) {
                typed[row] |= has[row];
            }
        }
        IntList rows = new IntList();
        for (int row = 0; row < input.size; row++) {
            if (relationships[row] != IdVector.NULL
                    && (typed[row] || hop.types().isEmpty())
                    && !context.isDeleted(Entity.RELATIONSHIP, relationships[row])) {
                rows.add(row);
            }
        }
        return input.select(rows.values, rows.size);
    }
}
