package dev.hypha.cypher.syntax;

import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.function.BinaryOperation;
import java.util.ArrayList;
import java.util.List;

/** Operators of one precedence in a row, as in {@code a + b - c}. */
final class Series {
    static final int LOOP_HEIGHT = 4;

    record Step(BinaryOperation operation, Term operand, Position position) {}

    private Series() {}

    static Term nested(Term first, List<Step> steps) {
        Term term = first;
        for (Step step : steps) {
            term = new Term.Binary(step.operation, term, step.operand, step.position);
        }
        return term;
    }

    /**
     * The same value from a tree that stays shallow however many steps there are:
     *
     * <pre>reduce(total = a, step IN [['+', b], ['-', c]] | CASE step[0] WHEN '+' THEN total + step[1] ... END)</pre>
     */
    static Term loop(Term first, List<Step> steps) {
        Position position = steps.getFirst().position;
        Term.Name total = new Term.Name("total", position);
        Term.Name each = new Term.Name("step", position);
        List<Term> pairs = new ArrayList<>();
        for (Step step : steps) {
            pairs.add(new Term.ListOf(
                    List.of(new Term.Constant(step.operation.symbol(), position), step.operand), position));
        }
        Term symbol = new Term.Subscript(each, new Term.Constant(0L, position), position);
        Term operand = new Term.Subscript(each, new Term.Constant(1L, position), position);
        List<Term> conditions = new ArrayList<>();
        List<Term> results = new ArrayList<>();
        for (BinaryOperation operation :
                steps.stream().map(Step::operation).distinct().toList()) {
            conditions.add(new Term.Binary(
                    BinaryOperation.EQUAL, symbol, new Term.Constant(operation.symbol(), position), position));
            results.add(new Term.Binary(operation, total, operand, position));
        }
        Term next = new Term.Case(null, conditions, results, new Term.Constant(null, position), position);
        return new Term.Reduce(total, first, each, new Term.ListOf(pairs, position), next, position);
    }
}
