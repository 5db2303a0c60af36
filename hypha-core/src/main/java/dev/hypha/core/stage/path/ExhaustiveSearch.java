package dev.hypha.core.stage.path;

import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.plan.PathOperator;
import dev.hypha.core.plan.Plan;
import dev.hypha.core.plan.Step;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Program;
import dev.hypha.core.runtime.Tally;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.stage.RowByRow;
import dev.hypha.core.table.IntList;
import dev.hypha.core.vector.ConstantVector;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Symbol;
import java.util.ArrayList;
import java.util.List;

/** Finds the shortest matches of any pattern by listing the trails of each length in turn. */
final class ExhaustiveSearch {
    private final Link.Shortest link;
    private final PathOperator.Exhaustive exhaustive;
    private final Program program;
    private final Stepper backwards;

    ExhaustiveSearch(PathOperator.Shortest shortest, Compilation compilation) {
        this.link = shortest.link();
        this.exhaustive = shortest.exhaustive();
        List<Symbol> outputs = new ArrayList<>(shortest.outputs());
        outputs.addAll(exhaustive.trails());
        this.program = compilation.program(exhaustive.plan(), outputs);
        Symbol first = new Symbol(compilation.newSlot(), "nearer");
        Symbol last = new Symbol(compilation.newSlot(), "farther");
        Link.Hop relaxed = exhaustive.relaxed();
        Link.Hop hop = new Link.Hop(
                first, relaxed.relationship(), last, relaxed.direction().reverse(), relaxed.types());
        Plan plan = new Plan(List.of(new Step(new MatchOperator.Expand(hop, false, false), 1, 0)));
        this.backwards = new Stepper(new PathOperator.Round(plan, first, last, List.of(), hop), List.of(), compilation);
    }

    /** The matches for one row, whose ends are {@code from} and {@code to}. */
    Frames find(Frame row, int from, int to, Context context) {
        BreadthFirst distances =
                context.scratch(this, BreadthFirst.class, () -> new BreadthFirst(backwards, BreadthFirst.Memory.NODES));
        if (distances.root() != to || !context.isOldView()) {
            distances.begin(to);
        }
        List<Frame> found = new ArrayList<>();
        Tally made = new Tally(context.execution, "all the shortest paths between two nodes");
        long wanted = link.count();
        boolean mayBeLonger = true;
        for (int limit = 0; wanted > 0 && mayBeLonger; limit++) {
            while (distances.depth() <= limit && distances.levelSize() > 0) {
                distances.advance(row, context);
            }
            LengthBudget budget = new LengthBudget(distances, limit);
            mayBeLonger = false;
            long taken = 0;
            if (budget.admits(from, 0)) {
                Frames matches =
                        program.run(row.extend().put(exhaustive.budget().id(), new ConstantVector(budget)), context);
                for (Frame frame; (link.groups() || taken < wanted) && (frame = matches.next()) != null; ) {
                    IntList rows = new IntList();
                    for (int i = 0; i < frame.size && (link.groups() || taken < wanted); i++) {
                        int length = length(frame, i);
                        mayBeLonger |= length > limit;
                        if (length == limit) {
                            rows.add(i);
                            taken++;
                        }
                    }
                    if (rows.size > 0) {
                        found.add(frame.select(rows.values, rows.size));
                        made.add((64 + 24L * limit) * frame.size);
                    }
                }
            }
            wanted -= link.groups() ? Math.min(taken, 1) : taken;
            mayBeLonger |= budget.wasExceeded();
        }
        return RowByRow.of(found);
    }

    private int length(Frame frame, int row) {
        int length = exhaustive.hops();
        for (Symbol trail : exhaustive.trails()) {
            length += frame.column(trail.id()).get(row) instanceof List<?> list ? list.size() : 0;
        }
        return length;
    }
}
