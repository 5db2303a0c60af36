package dev.hypha.core.plan;

import static dev.hypha.core.plan.Shape.Trait.READS_GRAPH;
import static dev.hypha.core.plan.Shape.Trait.WRITES;

import dev.hypha.cypher.bound.Assignment;
import dev.hypha.cypher.bound.Change;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Creation;
import java.util.List;
import java.util.stream.Collectors;

/** The operators that change the graph. Each passes its rows on. */
public sealed interface WriteOperator extends Operator {
    /** Makes nodes and relationships. */
    record Create(List<Creation> elements) implements WriteOperator {
        @Override
        public Shape shape() {
            return creating(new Shape("Create", WRITES), elements);
        }
    }

    /** For each row, the rows of {@code match} or, if there are none, new elements. */
    record Merge(Plan match, Clause.Merge clause) implements WriteOperator {
        @Override
        public Shape shape() {
            Shape shape = new Shape("Merge", WRITES, READS_GRAPH).runs(match, List.of(), List.of());
            shape.evaluates(clause.paths().stream().map(Assignment::value).toList());
            shape.defines(clause.paths().stream().map(Assignment::symbol).toList());
            clause.onCreate().forEach(change -> shape.evaluates(Clauses.expressions(change)));
            clause.onMatch().forEach(change -> shape.evaluates(Clauses.expressions(change)));
            return creating(shape, clause.elements());
        }
    }

    /** SET or REMOVE. */
    record Update(List<Change> changes) implements WriteOperator {
        @Override
        public Shape shape() {
            Shape shape = new Shape("Update", WRITES);
            changes.forEach(change -> shape.evaluates(Clauses.expressions(change)));
            return shape.detail(() -> ExpressionText.of(
                    changes.stream().map(Change::target).distinct().toList()));
        }
    }

    /** DELETE or DETACH DELETE. */
    record Delete(Clause.Delete clause) implements WriteOperator {
        @Override
        public Shape shape() {
            return new Shape(clause.detach() ? "DetachDelete" : "Delete", WRITES)
                    .evaluates(clause.targets())
                    .detail(() -> ExpressionText.of(clause.targets()));
        }
    }

    private static Shape creating(Shape shape, List<Creation> elements) {
        for (Creation element : elements) {
            shape.evaluates(Clauses.expressions(element)).definesIf(true, element.symbol());
        }
        return shape.detail(() -> elements.stream()
                .limit(8)
                .map(element -> element.symbol().name())
                .collect(Collectors.joining(", ", "", elements.size() > 8 ? ", ..." : "")));
    }
}
