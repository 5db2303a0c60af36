package dev.hypha.core.stage.path;

import dev.hypha.core.plan.PathOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Program;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.vector.Vectors;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.value.Entity;
import java.util.ArrayList;
import java.util.List;

/** Takes one round of a repeat from many nodes at once. */
final class Stepper {
    private final PathOperator.Round round;
    private final Program program;
    private final int sourceSlot;

    Stepper(PathOperator.Round round, List<Link.Group> groups, Compilation compilation) {
        List<Symbol> outputs = new ArrayList<>(round.relationships());
        outputs.add(round.last());
        groups.forEach(group -> outputs.add(group.element()));
        this.round = round;
        this.program = compilation.program(round.plan(), outputs);
        this.sourceSlot = compilation.newSlot();
    }

    /** The rounds from each of {@code nodes}, where {@code outer} has a row for each with what the conditions read. */
    Frames from(Frame outer, int[] nodes, Context context) {
        return program.run(outer.putNodes(round.first().id(), nodes).markOrigins(sourceSlot), context);
    }

    /** For each round, which of the nodes it left from. */
    int[] sources(Frame rounds) {
        return rounds.origins(sourceSlot);
    }

    int[] targets(Frame rounds) {
        return rounds.nodes(round.last().id());
    }

    int hops() {
        return round.relationships().size();
    }

    int[] relationships(Frame rounds, int hop) {
        return Vectors.ids(rounds.column(round.relationships().get(hop).id()), Entity.RELATIONSHIP, rounds.size);
    }
}
