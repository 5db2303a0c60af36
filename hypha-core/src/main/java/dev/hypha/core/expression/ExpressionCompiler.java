package dev.hypha.core.expression;

import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.vector.ConstantVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Expression.Binary;
import dev.hypha.cypher.function.BinaryOperation;
import java.util.List;
import java.util.function.Function;

/** Picks the evaluator for each kind of expression. */
public final class ExpressionCompiler {
    private final boolean kernels;
    private final Function<Expression.Subquery, Evaluator> subqueries;

    public ExpressionCompiler(boolean kernels, Function<Expression.Subquery, Evaluator> subqueries) {
        this.kernels = kernels;
        this.subqueries = subqueries;
    }

    public Evaluator[] compileAll(List<Expression> expressions) {
        Evaluator[] evaluators = new Evaluator[expressions.size()];
        for (int i = 0; i < evaluators.length; i++) {
            evaluators[i] = compile(expressions.get(i));
        }
        return evaluators;
    }

    public Evaluator compile(Expression expression) {
        return switch (expression) {
            case Expression.Literal literal -> new Constant(new ConstantVector(literal.value()));
            case Expression.Parameter parameter -> new ParameterValue(parameter.name());
            case Expression.Variable variable -> new Column(variable.symbol().id());
            case Expression.Property read ->
                new PropertyEvaluator(compile(read.subject()), read.key(), kernels, read.position());
            case Expression.HasLabel test -> new LabelEvaluator(compile(test.subject()), test.test(), test.position());
            case Expression.Unary unary ->
                new UnaryEvaluator(unary.operation(), compile(unary.operand()), kernels, unary.position());
            case Binary binary -> binary(binary);
            case Expression.And and -> new JunctionEvaluator(false, compileAll(and.operands()), and.position());
            case Expression.Or or -> new JunctionEvaluator(true, compileAll(or.operands()), or.position());
            case Expression.Call call ->
                new CallEvaluator(call.function(), compileAll(call.arguments()), kernels, call.position());
            case Expression.Coalesce coalesce -> new CoalesceEvaluator(compileAll(coalesce.operands()), kernels);
            case Expression.ListOf list -> new CollectionEvaluator(null, compileAll(list.elements()));
            case Expression.MapOf map -> new CollectionEvaluator(map.keys(), compileAll(map.values()));
            case Expression.Case choice ->
                new CaseEvaluator(
                        compileAll(choice.conditions()),
                        compileAll(choice.results()),
                        compile(choice.otherwise()),
                        kernels,
                        choice.position());
            case Expression.Let let -> new Binding(let.symbol().id(), compile(let.value()), compile(let.body()));
            case Expression.Comprehension loop ->
                new ComprehensionEvaluator(
                        new Elements(loop.element().id(), compile(loop.list()), loop.position()),
                        compile(loop.filter()),
                        compile(loop.result()));
            case Expression.Quantified loop ->
                new QuantifierEvaluator(
                        loop.quantifier(),
                        new Elements(loop.element().id(), compile(loop.list()), loop.position()),
                        compile(loop.condition()));
            case Expression.Reduce loop ->
                new ReduceEvaluator(
                        loop.total().id(),
                        compile(loop.initial()),
                        new Elements(loop.element().id(), compile(loop.list()), loop.position()),
                        compile(loop.step()));
            case Expression.PathOf path -> new PathEvaluator(compile(path.start()), compileAll(path.steps()));
            case Expression.Subquery subquery -> subqueries.apply(subquery);
        };
    }

    /** Kernels look for a constant on the right. */
    private Evaluator binary(Binary binary) {
        Evaluator left = compile(binary.left());
        Evaluator right = compile(binary.right());
        BinaryOperation mirrored = binary.operation().mirrored();
        return kernels && mirrored != null && (left instanceof Constant || left instanceof ParameterValue)
                ? new BinaryEvaluator(mirrored, right, left, true, binary.position())
                : new BinaryEvaluator(binary.operation(), left, right, kernels, binary.position());
    }

    private record Constant(Vector value) implements Evaluator {
        @Override
        public Vector evaluate(Frame frame, Context context) {
            return value;
        }
    }

    private record ParameterValue(String name) implements Evaluator {
        @Override
        public Vector evaluate(Frame frame, Context context) {
            return new ConstantVector(context.execution.parameter(name));
        }
    }

    private record Column(int slot) implements Evaluator {
        @Override
        public Vector evaluate(Frame frame, Context context) {
            return frame.column(slot);
        }
    }

    private record Binding(int slot, Evaluator value, Evaluator body) implements Evaluator {
        @Override
        public Vector evaluate(Frame frame, Context context) {
            return body.evaluate(frame.extend().put(slot, value.evaluate(frame, context)), context);
        }
    }
}
