package dev.hypha.core.rewrite;

import dev.hypha.core.plan.KeyTest;
import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.plan.Operator;
import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.plan.Step;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.function.UnaryOperation;
import dev.hypha.cypher.schema.ConstraintDefinition;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.schema.Schema;
import java.util.ArrayList;
import java.util.List;

/**
 * Drops a sort whose order the first step can give by reading an index. A LIMIT then stops the read early.
 *
 * <pre>
 * IndexSeek n(x) &gt; 5, ..., Sort n.x DESC   becomes   IndexSeek n(x) &gt; 5 descending, ...
 * </pre>
 *
 * A scan becomes such a seek under a LIMIT, if a filter or a constraint rules out the nulls that the index lacks.
 */
final class SortByIndex implements Rules.Rule {
    @Override
    public void apply(List<Step> steps, Rules.Setting setting) {
        int at = 1;
        while (at < steps.size() && keepsOrder(steps.get(at).operator())) {
            at++;
        }
        if (!setting.outermost()
                || at >= steps.size()
                || !(steps.get(at).operator() instanceof RowOperator.Sort sort)
                || sort.keys().size() != 1) {
            return;
        }
        Expression key = sort.keys().getFirst().value();
        List<Expression> conditions = new ArrayList<>();
        for (Step step : steps.subList(1, at).reversed()) {
            if (step.operator() instanceof RowOperator.Project project) {
                key = DeferProjection.inline(key, project.assignments());
            } else if (step.operator() instanceof RowOperator.Filter filter) {
                conditions.addAll(filter.conditions());
            }
        }
        if (!(key instanceof Expression.Property(Expression.Variable subject, String name, var _))) {
            return;
        }
        MatchOperator.Seek.Order order = sort.keys().getFirst().descending()
                ? MatchOperator.Seek.Order.DESCENDING
                : MatchOperator.Seek.Order.ASCENDING;
        Operator first = steps.getFirst().operator();
        if (first instanceof MatchOperator.Scan scan && !sort.wanted().isEmpty()) {
            first = asSeek(scan, name, rejectsNull(conditions, key), setting.schema());
        }
        if (first instanceof MatchOperator.Seek seek
                && seek.symbol().equals(subject.symbol())
                && seek.index().keys().indexOf(name) == seek.prefix().size()
                && !(seek.next() instanceof KeyTest.In)) {
            steps.set(
                    0,
                    steps.getFirst()
                            .with(new MatchOperator.Seek(
                                    seek.symbol(), seek.index(), seek.prefix(), seek.next(), order)));
            steps.remove(at);
        }
    }

    private static boolean keepsOrder(Operator operator) {
        return operator instanceof RowOperator.Filter
                || operator instanceof RowOperator.Project
                || operator instanceof MatchOperator.Expand
                || operator instanceof MatchOperator.Ends;
    }

    private static boolean rejectsNull(List<Expression> conditions, Expression key) {
        return conditions.stream().anyMatch(condition -> switch (condition) {
            case Expression.Unary unary ->
                unary.operation() == UnaryOperation.IS_NOT_NULL
                        && unary.operand().equals(key);
            case Expression.Binary binary ->
                binary.left().equals(key) || binary.right().equals(key);
            default -> false;
        });
    }

    private static Operator asSeek(MatchOperator.Scan scan, String key, boolean nullsRejected, Schema schema) {
        boolean neverNull = schema.constraints().stream()
                .anyMatch(constraint -> constraint.entity() == scan.entity()
                        && constraint.label().equals(scan.label())
                        && constraint.keys().contains(key)
                        && (constraint.kind() == ConstraintDefinition.Kind.NOT_NULL
                                || constraint.kind() == ConstraintDefinition.Kind.KEY));
        for (IndexDefinition index : schema.indexes()) {
            if ((nullsRejected || neverNull)
                    && index.entity() == scan.entity()
                    && index.label().equals(scan.label())
                    && index.keys().equals(List.of(key))) {
                return new MatchOperator.Seek(
                        scan.symbol(), index, List.of(), KeyTest.ANY, MatchOperator.Seek.Order.ANY);
            }
        }
        return scan;
    }
}
