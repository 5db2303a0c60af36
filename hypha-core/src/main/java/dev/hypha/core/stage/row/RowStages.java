package dev.hypha.core.stage.row;

import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.runtime.Stage;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.stage.aggregate.AggregateEachStage;
import dev.hypha.core.stage.aggregate.AggregateStage;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Symbol;
import java.util.Set;

/** Picks the stage for an operator. */
public final class RowStages {
    private RowStages() {}

    /** {@code live} holds the symbols that later stages read, and is not kept. */
    public static Stage of(RowOperator operator, Set<Symbol> live, Compilation compilation) {
        return switch (operator) {
            case RowOperator.Filter filter -> new FilterStage(filter, compilation);
            case RowOperator.Project project -> new ProjectStage(project.assignments(), compilation);
            case RowOperator.Unwind unwind -> new UnwindStage(unwind, compilation);
            case RowOperator.Aggregate aggregate -> new AggregateStage(aggregate, compilation);
            case RowOperator.AggregateEach each -> new AggregateEachStage(each, compilation);
            case RowOperator.Distinct distinct -> new DistinctStage(distinct);
            case RowOperator.Sort sort -> new SortStage(sort, live, compilation);
            case RowOperator.Nearest nearest -> new NearestStage(nearest, live, compilation);
            case RowOperator.Skip skip -> new SkipStage(skip, compilation);
            case RowOperator.Limit limit -> new LimitStage(limit, compilation);
            case RowOperator.Barrier _ -> new BarrierStage(live);
            case RowOperator.Union union -> new UnionStage(union, compilation);
            case RowOperator.OptionalMatch optional -> new OptionalMatchStage(optional, compilation);
            case RowOperator.Apply apply -> {
                ApplyStage stage = new ApplyStage(apply, compilation);
                Clause.Batching batching = apply.batching();
                yield batching == null ? stage : new TransactionsStage(stage, apply.outputs(), batching, compilation);
            }
            case RowOperator.CallProcedure call -> new CallProcedureStage(call.call(), compilation);
            case RowOperator.LoadCsv load -> new LoadCsvStage(load.load(), compilation);
            case RowOperator.Parallel parallel -> new ParallelStage(parallel, live, compilation);
        };
    }
}
