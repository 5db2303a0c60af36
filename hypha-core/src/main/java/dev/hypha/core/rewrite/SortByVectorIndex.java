package dev.hypha.core.rewrite;

import dev.hypha.core.plan.Expressions;
import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.plan.Operator;
import dev.hypha.core.plan.Plan;
import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.plan.Shape;
import dev.hypha.core.plan.Step;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.schema.SearchIndexDefinition;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * Lets a vector index choose the rows that a top-k sort by distance looks at. The sort stays, so distances are exact.
 * This is the one rule that may change an answer, since the index can miss a near entry.
 *
 * <pre>
 * Scan d, Filter, Top d.v &lt;-&gt; q   becomes   Nearest(Scan d, Filter), Top d.v &lt;-&gt; q
 * </pre>
 *
 * The body starts after the last step that the query vector depends on, so the search runs once for each such vector,
 * and the nearest rows of all are among the nearest rows of each.
 */
final class SortByVectorIndex implements Rules.Rule {
    @Override
    public void apply(List<Step> steps, Rules.Setting setting) {
        for (int at = 0; at < steps.size() && !setting.schema().searchIndexes().isEmpty(); at++) {
            if (steps.get(at).operator() instanceof RowOperator.Sort sort
                    && !sort.wanted().isEmpty()
                    && !sort.keys().getFirst().descending()) {
                int before = steps.size();
                rewrite(steps, at, sort, setting);
                at -= before - steps.size();
            }
        }
    }

    private static void rewrite(List<Step> steps, int at, RowOperator.Sort sort, Rules.Setting setting) {
        Expression key = sort.keys().getFirst().value();
        int end = at;
        for (int i = at - 1; i >= 0 && steps.get(i).operator().shape().isPlainRead(); i--) {
            if (steps.get(i).operator() instanceof RowOperator.Project project) {
                key = DeferProjection.inline(key, project.assignments());
                end = end == i + 1 ? i : end;
            }
        }
        if (!(key instanceof Expression.Call call)
                || call.arguments().size() != 2
                || !Expressions.isDeterministic(call)
                || Expressions.hasSubquery(call)) {
            return;
        }
        for (int side = 0; side < 2; side++) {
            Expression query = call.arguments().get(1 - side);
            if (call.arguments().get(side)
                    instanceof Expression.Property(Expression.Variable subject, String name, var _)) {
                for (SearchIndexDefinition index : setting.schema().searchIndexes()) {
                    int start = index.method() instanceof SearchIndexDefinition.Hnsw method
                                    && method.metric()
                                            .function()
                                            .equals(call.function().name())
                                    && index.keys().contains(name)
                                    && setting.labels()
                                            .has(
                                                    subject.symbol(),
                                                    index.entity(),
                                                    index.labels().getFirst())
                            ? start(steps.subList(0, end), subject.symbol(), Expressions.symbols(query))
                            : -1;
                    if (start >= 0) {
                        Plan body = new Plan(List.copyOf(steps.subList(start, end)));
                        steps.subList(start, end).clear();
                        steps.add(
                                start,
                                new Step(
                                        new RowOperator.Nearest(body, subject.symbol(), index, query, sort.wanted()),
                                        steps.get(at - (end - start)).rows(),
                                        0));
                        return;
                    }
                }
            }
        }
    }

    /** Where the body starts, or -1 if no run of steps at the end finds the symbol without changing the query. */
    private static int start(List<Step> steps, Symbol symbol, Set<Symbol> queryReads) {
        boolean rowWise = true;
        boolean found = false;
        int start = -1;
        for (int i = steps.size() - 1; i >= 0; i--) {
            Operator operator = steps.get(i).operator();
            Shape shape = operator.shape();
            if (shape.is(Shape.Trait.WRITES) || !Collections.disjoint(shape.defined(), queryReads)) {
                break;
            }
            rowWise &= shape.is(Shape.Trait.ROW_WISE);
            found |= shape.defined().contains(symbol);
            if (rowWise
                    && operator instanceof MatchOperator.Scan scan
                    && scan.symbol().equals(symbol)) {
                return i;
            } else if (found && (rowWise || i == 0)) {
                // Steps that are not row-wise must see all their rows at once, and a plan that has any starts from one.
                start = i;
            }
        }
        return start;
    }
}
