package dev.hypha.core.stage.path;

import dev.hypha.core.plan.PathOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.ExpandingStage;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Tally;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.vector.IdVector;
import dev.hypha.core.vector.ObjectVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Symbol;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link PathOperator.Trails}: a depth-first search that takes a frame of trails at each step. It holds one frame
 * for each length, so its memory does not follow the number of trails.
 */
final class TrailsStage extends ExpandingStage {
    private final PathOperator.Trails operator;
    private final PathOperator.Travel travel;
    private final List<Link.Group> groups;
    private final Stepper stepper;

    TrailsStage(PathOperator.Trails operator, Compilation compilation) {
        this.operator = operator;
        this.travel = operator.travel();
        this.groups = operator.lists().groups();
        this.stepper = new Stepper(travel.round(), groups, compilation);
    }

    @Override
    public Frames expand(Frame input, Context context) {
        return new Search(input, context);
    }

    /** Some trails of the same length, and the rounds that continue them. */
    private record Level(List<Trail> trails, Frames rounds) {
        long bytes() {
            return 1000 + 80L * trails.size();
        }
    }

    private final class Search implements Frames {
        private final Frame input;
        private final Frame unweighted;
        private final Context context;
        private final int[] starts;
        private final int @Nullable [] ends;
        private final @Nullable LengthBudget budget;
        private final Deque<Level> levels = new ArrayDeque<>();
        private final Tally held;
        private int nextRow;

        Search(Frame input, Context context) {
            this.input = input;
            this.unweighted = input.withWeights(null);
            this.context = context;
            this.held = new Tally(context.execution, "a search for long paths");
            this.starts = input.nodes(travel.from().id());
            this.ends = travel.into() ? input.nodes(travel.to().id()) : null;
            Symbol limit = operator.budget();
            this.budget = limit == null
                    ? null
                    : (LengthBudget) input.column(limit.id()).get(0);
        }

        @Override
        public @Nullable Frame next() {
            while (!levels.isEmpty() || nextRow < input.size) {
                int rounds = levels.size();
                List<Trail> trails = levels.isEmpty() ? begin() : extend(levels.getFirst());
                if (trails == null) {
                    held.add(-levels.pop().bytes());
                } else if (!trails.isEmpty()) {
                    if (rounds < travel.max()) {
                        levels.push(continuing(trails));
                        held.add(levels.getFirst().bytes());
                    }
                    if (rounds >= travel.min()) {
                        return output(trails);
                    }
                }
            }
            return null;
        }

        private List<Trail> begin() {
            List<Trail> trails = new ArrayList<>();
            for (int end = operator.ordered() ? nextRow + 1 : input.size; nextRow < end; nextRow++) {
                if (starts[nextRow] != IdVector.NULL) {
                    trails.add(new Trail(nextRow, starts[nextRow]));
                }
            }
            return trails;
        }

        private Level continuing(List<Trail> trails) {
            int[] rows = new int[trails.size()];
            int[] nodes = new int[rows.length];
            for (int i = 0; i < rows.length; i++) {
                rows[i] = trails.get(i).origin;
                nodes[i] = trails.get(i).node;
            }
            return new Level(trails, stepper.from(unweighted.select(rows, rows.length), nodes, context));
        }

        private @Nullable List<Trail> extend(Level level) {
            Frame rounds = level.rounds.next();
            if (rounds == null) {
                return null;
            }
            int[] sources = stepper.sources(rounds);
            int[] targets = stepper.targets(rounds);
            int[][] relationships = new int[stepper.hops()][];
            for (int hop = 0; hop < relationships.length; hop++) {
                relationships[hop] = stepper.relationships(rounds, hop);
            }
            List<Trail> longer = new ArrayList<>(rounds.size);
            for (int i = 0; i < rounds.size; i++) {
                Trail trail = level.trails.get(sources[i]);
                for (int hop = 0; hop < relationships.length && trail != null; hop++) {
                    int relationship = relationships[hop][i];
                    trail = trail.uses(relationship) ? null : new Trail(trail, relationship, targets[i]);
                }
                if (trail != null && (budget == null || budget.admits(trail.node, trail.length))) {
                    trail.elements = groups.isEmpty() ? null : elements(rounds, i);
                    longer.add(trail);
                }
            }
            return longer;
        }

        private @Nullable Object[] elements(Frame rounds, int row) {
            @Nullable Object[] elements = new Object[groups.size()];
            for (int group = 0; group < elements.length; group++) {
                elements[group] =
                        rounds.column(groups.get(group).element().id()).get(row);
            }
            return elements;
        }

        private Frame output(List<Trail> candidates) {
            int[] wantedEnds = ends;
            List<Trail> trails = wantedEnds == null
                    ? candidates
                    : candidates.stream()
                            .filter(trail -> wantedEnds[trail.origin] == trail.node)
                            .toList();
            int[] rows = new int[trails.size()];
            int[] nodes = new int[rows.length];
            for (int i = 0; i < rows.length; i++) {
                rows[i] = trails.get(i).origin;
                nodes[i] = trails.get(i).node;
            }
            Frame output = input.select(rows, rows.length).putNodes(travel.to().id(), nodes);
            Symbol relationships = operator.lists().trail();
            if (relationships != null) {
                output.put(relationships.id(), lists(trails, Trail::relationshipsBackwards));
            }
            for (int i = 0; i < groups.size(); i++) {
                int group = i;
                output.put(groups.get(i).list().id(), lists(trails, trail -> trail.elementsBackwards(group)));
            }
            return output;
        }

        private Vector lists(List<Trail> trails, Function<Trail, List<@Nullable Object>> backwards) {
            @Nullable Object[] lists = new Object[trails.size()];
            Tally made = new Tally(context.execution, "long paths");
            for (int i = 0; i < lists.length; i++) {
                List<@Nullable Object> list = backwards.apply(trails.get(i));
                if (!travel.reversed()) {
                    Collections.reverse(list);
                }
                lists[i] = list;
                made.add(24L * list.size());
            }
            return new ObjectVector(lists);
        }
    }
}
