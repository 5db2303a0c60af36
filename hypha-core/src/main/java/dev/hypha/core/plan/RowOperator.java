package dev.hypha.core.plan;

import static dev.hypha.core.plan.Shape.Trait.BLOCKING;
import static dev.hypha.core.plan.Shape.Trait.ORDERS;
import static dev.hypha.core.plan.Shape.Trait.READS_GRAPH;
import static dev.hypha.core.plan.Shape.Trait.ROW_WISE;
import static dev.hypha.core.plan.Shape.Trait.WRITES;

import dev.hypha.cypher.bound.Assignment;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.schema.SearchIndexDefinition;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The operators that work on rows, whatever the graph looks like. */
public sealed interface RowOperator extends Operator {
    /** Keeps the rows for which every condition is true. */
    record Filter(List<Expression> conditions, Timing timing, Position position) implements RowOperator {
        /** A condition that may fail must not fail on a row that the pattern would have dropped. */
        public enum Timing {
            /** An error is an error. */
            FINAL,
            /** A row on which a condition fails is kept, for {@code RECHECK} to meet if it gets that far. */
            EARLY,
            /** Does nothing unless an early filter has failed. */
            RECHECK
        }

        @Override
        public Shape shape() {
            return new Shape(timing == Timing.RECHECK ? "RaiseDeferredErrors" : "Filter", ROW_WISE)
                    .evaluates(conditions)
                    .detail(() -> timing == Timing.RECHECK ? "" : ExpressionText.of(conditions));
        }
    }

    /** Adds columns. */
    record Project(List<Assignment> assignments) implements RowOperator {
        @Override
        public Shape shape() {
            return new Shape("Project", ROW_WISE)
                    .evaluates(assignments.stream().map(Assignment::value).toList())
                    .defines(assignments.stream().map(Assignment::symbol).toList())
                    .detail(() -> ExpressionText.ofAssignments(assignments));
        }
    }

    /** One row for each element of a list. */
    record Unwind(Expression list, Symbol element) implements RowOperator {
        @Override
        public Shape shape() {
            return new Shape("Unwind", ROW_WISE, ORDERS)
                    .evaluates(List.of(list))
                    .definesIf(true, element)
                    .detail(() -> ExpressionText.of(list) + " AS " + element);
        }
    }

    /**
     * One row for each group.
     *
     * @param recurring nodes that many rows share, so that keys which depend on one alone are worked out once for it
     */
    record Aggregate(List<Assignment> keys, List<Clause.Aggregation> aggregations, Set<Symbol> recurring)
            implements RowOperator {
        @Override
        public Shape shape() {
            Shape shape = new Shape("Aggregate", BLOCKING);
            for (Assignment key : keys) {
                if (key.value().equals(new Expression.Variable(key.symbol()))) {
                    shape.reads(key.symbol());
                }
                shape.evaluates(List.of(key.value())).definesIf(true, key.symbol());
            }
            aggregations.forEach(call -> shape.evaluates(call.arguments()).definesIf(true, call.symbol()));
            return shape.detail(
                    () -> aggregations.stream().map(ExpressionText::of).collect(Collectors.joining(", "))
                            + (keys.isEmpty() ? "" : " by " + ExpressionText.ofAssignments(keys)));
        }
    }

    /**
     * Adds to each row the aggregates of the rows that a row-wise plan gives for it.
     *
     * @param keepsEmpty whether a row for which it gives none stays
     */
    record AggregateEach(Plan inner, List<Clause.Aggregation> aggregations, boolean keepsEmpty) implements RowOperator {
        /** A count of distinct values is left to an {@link Aggregate}, which can spill it. */
        public static boolean suits(Aggregate aggregate) {
            return aggregate.aggregations().stream()
                    .noneMatch(call -> call.distinct() && call.function().name().equals("count"));
        }

        /** The symbols that the aggregates read. */
        public Set<Symbol> arguments() {
            Set<Symbol> symbols = new HashSet<>();
            aggregations.forEach(
                    call -> call.arguments().forEach(value -> Expressions.forEachSymbol(value, symbols::add)));
            return symbols;
        }

        @Override
        public Shape shape() {
            Shape shape = new Shape("AggregateEach", ROW_WISE).runs(inner, List.of(), arguments());
            for (Clause.Aggregation call : aggregations) {
                shape.definesIf(true, call.symbol())
                        .with(READS_GRAPH, call.arguments().stream().anyMatch(Expressions::readsGraph));
            }
            return shape.detail(
                    () -> aggregations.stream().map(ExpressionText::of).collect(Collectors.joining(", ")));
        }
    }

    /** The first row for each combination of the keys. */
    record Distinct(List<Symbol> keys) implements RowOperator {
        @Override
        public Shape shape() {
            return new Shape("Distinct")
                    .reads(keys)
                    .detail(() -> keys.stream().map(Symbol::name).collect(Collectors.joining(", ")));
        }
    }

    /**
     * A stable sort.
     *
     * @param wanted counts whose sum is the number of rows that anybody will read; empty for all of them
     */
    record Sort(List<Clause.SortKey> keys, List<Expression> wanted) implements RowOperator {
        @Override
        public Shape shape() {
            return new Shape(wanted.isEmpty() ? "Sort" : "Top", BLOCKING, ORDERS)
                    .evaluates(keys.stream().map(Clause.SortKey::value).toList())
                    .evaluates(wanted)
                    .detail(() -> keys.stream()
                            .map(key -> ExpressionText.of(key.value()) + (key.descending() ? " DESC" : ""))
                            .collect(Collectors.joining(", ")));
        }
    }

    /**
     * For each row, some of the rows that {@code body} gives for it. A vector index chooses them, so that they very
     * likely include the wanted number whose {@code symbol} is nearest to {@code query}.
     *
     * @param wanted counts whose sum is that number
     */
    record Nearest(Plan body, Symbol symbol, SearchIndexDefinition index, Expression query, List<Expression> wanted)
            implements RowOperator {
        /** The steps after the first, if that is a scan of what the index holds and they work row by row. */
        public @Nullable Plan afterScan() {
            return body.isRowWise()
                            && body.steps()
                                    .getFirst()
                                    .operator()
                                    .equals(new MatchOperator.Scan(
                                            index.entity(),
                                            symbol,
                                            index.labels().getFirst()))
                    ? new Plan(body.steps().subList(1, body.steps().size()))
                    : null;
        }

        @Override
        public Shape shape() {
            Shape shape = new Shape("VectorIndexSearch", ROW_WISE, READS_GRAPH)
                    .runs(body, List.of(), List.of())
                    .evaluates(List.of(query))
                    .evaluates(wanted);
            body.steps().forEach(step -> shape.defines(step.operator().shape().defined()));
            return shape.detail(() -> index.name() + " for " + symbol + " near " + ExpressionText.of(query));
        }
    }

    /** Drops the first rows. */
    record Skip(Expression count, Position position) implements RowOperator {
        @Override
        public Shape shape() {
            return new Shape("Skip").evaluates(List.of(count)).detail(() -> ExpressionText.of(count));
        }
    }

    /** Keeps the first rows. If {@code drains}, it reads the others too, since they write on their way. */
    record Limit(Expression count, boolean drains, Position position) implements RowOperator {
        @Override
        public Shape shape() {
            return new Shape("Limit").evaluates(List.of(count)).detail(() -> ExpressionText.of(count));
        }
    }

    /** Holds every row back until all of them have arrived. */
    record Barrier() implements RowOperator {
        @Override
        public Shape shape() {
            return new Shape("Barrier", BLOCKING);
        }
    }

    /** A plan and the symbols that are taken from its rows. */
    record Branch(Plan plan, List<Symbol> columns) {}

    /** The rows of each branch in turn. */
    record Union(List<Branch> branches, List<Symbol> outputs) implements RowOperator {
        @Override
        public Shape shape() {
            Shape shape = new Shape("Union", ORDERS).defines(outputs);
            branches.forEach(branch -> shape.runs(branch.plan(), List.of(), branch.columns()));
            return shape;
        }
    }

    /**
     * A left join with a row-wise plan, which runs on whole batches.
     *
     * @param ordered whether rows must stay in the order of the input
     */
    record OptionalMatch(Plan inner, List<Symbol> outputs, boolean ordered) implements RowOperator {
        @Override
        public Shape shape() {
            return new Shape("Optional", ROW_WISE)
                    .runs(inner, List.of(), outputs)
                    .defines(outputs);
        }
    }

    /** Runs a plan for one row at a time, so that each run sees the writes of the one before. */
    record Apply(Plan inner, List<Symbol> outputs, Join join, Clause.@Nullable Batching batching)
            implements RowOperator {
        /** What becomes of an input row. */
        public enum Join {
            /** It is joined with each inner row. */
            INNER,
            /** The same, but it stays with nulls if there is none. */
            LEFT,
            /** It is passed on once. */
            UNIT
        }

        @Override
        public Shape shape() {
            Shape shape = new Shape(batching == null ? "Apply" : "ApplyInTransactions", ORDERS)
                    .runs(inner, List.of(), outputs)
                    .defines(outputs);
            if (batching != null) {
                shape.with(WRITES, true).evaluates(List.of(batching.rows())).definesIf(true, batching.status());
            }
            return shape.with(ROW_WISE, !shape.is(WRITES));
        }
    }

    /** Calls a procedure for each row. */
    record CallProcedure(Clause.CallProcedure call) implements RowOperator {
        @Override
        public Shape shape() {
            return new Shape("CallProcedure", ORDERS, READS_GRAPH)
                    .with(WRITES, call.procedure().writes())
                    .evaluates(call.arguments())
                    .defines(call.yields().stream().map(Clause.Yield::symbol).toList())
                    .detail(() -> call.procedure().name() + "(" + ExpressionText.of(call.arguments()) + ")");
        }
    }

    /** Reads a file for each row. */
    record LoadCsv(Clause.LoadCsv load) implements RowOperator {
        @Override
        public Shape shape() {
            return new Shape("LoadCsv", ORDERS)
                    .evaluates(List.of(load.url()))
                    .defines(List.of(load.row(), load.line(), load.file()))
                    .detail(() -> ExpressionText.of(load.url()) + " AS " + load.row());
        }
    }

    /**
     * Shares out the rows of {@code source} among threads, in morsels. Each runs {@code body}, whose steps are row-wise
     * but for the last, and what those last steps hold is merged.
     */
    record Parallel(Plan source, Plan body, int morselSize) implements RowOperator {
        @Override
        public Shape shape() {
            List<Step> steps = new ArrayList<>(source.steps());
            steps.addAll(body.steps());
            Shape shape = new Shape("Parallel", BLOCKING).runs(new Plan(steps), List.of(), List.of());
            for (Step step : steps) {
                Shape inner = step.operator().shape();
                shape.defines(inner.defined()).with(ORDERS, inner.is(ORDERS));
            }
            return shape.detail(() -> "morsels of " + morselSize + " from "
                    + source.steps().getLast().operator().shape().name());
        }
    }
}
