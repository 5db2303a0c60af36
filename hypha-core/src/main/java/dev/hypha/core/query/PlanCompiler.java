package dev.hypha.core.query;

import dev.hypha.core.expression.Evaluator;
import dev.hypha.core.expression.ExpressionCompiler;
import dev.hypha.core.hosting.Host;
import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.plan.Operator;
import dev.hypha.core.plan.PathOperator;
import dev.hypha.core.plan.Plan;
import dev.hypha.core.plan.QueryPlan;
import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.plan.Shape;
import dev.hypha.core.plan.Step;
import dev.hypha.core.plan.WriteOperator;
import dev.hypha.core.procedure.Registry;
import dev.hypha.core.runtime.ProcedureCode;
import dev.hypha.core.runtime.Program;
import dev.hypha.core.runtime.Stage;
import dev.hypha.core.runtime.Tuning;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.stage.SubqueryEvaluators;
import dev.hypha.core.stage.match.MatchStages;
import dev.hypha.core.stage.path.PathStages;
import dev.hypha.core.stage.row.RowStages;
import dev.hypha.core.stage.write.WriteStages;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Symbol;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns each step of a plan into a stage, working backwards so that each knows which symbols are still needed. */
final class PlanCompiler implements Compilation {
    private final QueryPlan query;
    private final Tuning tuning;
    private final Registry registry;
    private final Path importDirectory;
    private final ExpressionCompiler expressions;
    private int lastSlot;

    PlanCompiler(QueryPlan query, Tuning tuning, Registry registry, Path importDirectory) {
        this.query = query;
        this.tuning = tuning;
        this.registry = registry;
        this.importDirectory = importDirectory;
        this.expressions = new ExpressionCompiler(tuning.kernels(), this::subquery);
    }

    private Evaluator subquery(Expression.Subquery subquery) {
        return SubqueryEvaluators.of(subquery, query.planOf(subquery), this);
    }

    @Override
    public Program program(Plan plan, Collection<Symbol> outputs) {
        List<Step> steps = plan.steps();
        Stage[] stages = new Stage[steps.size()];
        Set<Symbol> live = new HashSet<>(outputs);
        int firstWrite = steps.size();
        for (int i = steps.size() - 1; i >= 0; i--) {
            Operator operator = steps.get(i).operator();
            stages[i] = switch (operator) {
                case MatchOperator match -> MatchStages.of(match, this);
                case PathOperator path -> PathStages.of(path, this);
                case RowOperator row -> RowStages.of(row, live, this);
                case WriteOperator write -> WriteStages.of(write, live, this);
            };
            Shape shape = operator.shape();
            shape.stepBack(live);
            firstWrite = shape.is(Shape.Trait.WRITES) ? i : firstWrite;
        }
        return new Program(List.of(stages), steps, firstWrite);
    }

    @Override
    public Tuning tuning() {
        return tuning;
    }

    @Override
    public Evaluator evaluator(Expression expression) {
        return expressions.compile(expression);
    }

    @Override
    public Evaluator[] evaluators(List<Expression> list) {
        return expressions.compileAll(list);
    }

    @Override
    public int newSlot() {
        return --lastSlot;
    }

    @Override
    public ProcedureCode procedure(String name) {
        return Objects.requireNonNull(registry.procedure(name)).body();
    }

    @Override
    public Supplier<@Nullable Host> host() {
        return registry::host;
    }

    @Override
    public Path importDirectory() {
        return importDirectory;
    }
}
