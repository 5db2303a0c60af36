package dev.hypha.core.rewrite;

import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.plan.Operator;
import dev.hypha.core.plan.Plan;
import dev.hypha.core.plan.Step;
import dev.hypha.cypher.bound.Link;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Multiplies a row by several degrees of one node in one pass.
 *
 * <pre>
 * Degree n, Degree n, OptionalMultiply(Degree n)    becomes    Degrees n
 * </pre>
 *
 * The order of factors does not matter. A null node has no relationships, so an optional factor leaves its row alone.
 */
final class MergeDegrees implements Rules.Rule {
    @Override
    public void apply(List<Step> steps, Rules.Setting setting) {
        for (int first = 0; first < steps.size(); first++) {
            List<Link.Hop> required = new ArrayList<>();
            List<Link.Hop> optional = new ArrayList<>();
            Link.Hop leader = hopOf(steps.get(first).operator());
            int end = first;
            for (Link.Hop hop;
                    leader != null
                            && end < steps.size()
                            && (hop = hopOf(steps.get(end).operator())) != null
                            && hop.from().equals(leader.from());
                    end++) {
                (steps.get(end).operator() instanceof MatchOperator.Degree ? required : optional).add(hop);
            }
            if (end - first > 1) {
                Plan merged = new Plan(List.copyOf(steps.subList(first, end)));
                steps.subList(first, end).clear();
                steps.add(
                        first, new Step(new MatchOperator.Degrees(required, optional), merged.rows(1), merged.cost()));
            }
        }
    }

    private static Link.@Nullable Hop hopOf(Operator operator) {
        Operator factor = operator instanceof MatchOperator.Multiply multiply
                        && multiply.optional()
                        && multiply.markers().isEmpty()
                        && multiply.inner().steps().size() == 1
                ? multiply.inner().steps().getFirst().operator()
                : operator;
        return factor instanceof MatchOperator.Degree degree
                        && degree.excluded() == null
                        && degree.taken().isEmpty()
                ? degree.hop()
                : null;
    }
}
