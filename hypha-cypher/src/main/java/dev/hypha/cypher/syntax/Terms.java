package dev.hypha.cypher.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Searches within terms. */
public final class Terms {
    private Terms() {}

    /** The first term, at any depth outside patterns and subqueries, that passes the test. */
    public static @Nullable Term find(@Nullable Term term, Predicate<Term> test) {
        if (term == null || test.test(term)) {
            return term;
        }
        for (Term operand : operands(term)) {
            Term found = find(operand, test);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /** The operands of a term's outermost ANDs, or else the term alone. */
    public static List<Term> conjuncts(Term term) {
        if (!(term instanceof Term.Logical logical && logical.conjunction())) {
            return List.of(term);
        }
        List<Term> conjuncts = new ArrayList<>();
        for (Term operand : logical.operands()) {
            conjuncts.addAll(conjuncts(operand));
        }
        return conjuncts;
    }

    private static List<? extends @Nullable Term> operands(Term term) {
        return switch (term) {
            case Term.Constant _, Term.Parameter _, Term.Name _, Term.CaseSubject _ -> List.<Term>of();
            case Term.PatternTerm _, Term.PatternComprehension _, Term.Subquery _ -> List.<Term>of();
            case Term.Property property -> List.of(property.subject());
            case Term.Subscript subscript -> List.of(subscript.subject(), subscript.index());
            case Term.Slice slice -> List.of(slice.subject(), slice.from(), slice.to());
            case Term.Labelled labelled -> List.of(labelled.subject());
            case Term.TypeTest test -> List.of(test.subject());
            case Term.NormalFormTest test -> List.of(test.subject());
            case Term.Unary unary -> List.of(unary.operand());
            case Term.Binary binary -> List.of(binary.left(), binary.right());
            case Term.Chain chain -> chain.operands();
            case Term.Logical logical -> logical.operands();
            case Term.Invoke invoke -> invoke.arguments();
            case Term.ListOf list -> list.elements();
            case Term.MapOf map -> map.values();
            case Term.MapProjection projection -> List.of(projection.subject(), projection.entries());
            case Term.Comprehension loop -> Arrays.<@Nullable Term>asList(loop.list(), loop.filter(), loop.result());
            case Term.Quantified loop -> List.of(loop.list(), loop.condition());
            case Term.Reduce loop -> List.of(loop.initial(), loop.list(), loop.step());
            case Term.Case choice -> {
                List<@Nullable Term> operands = new ArrayList<>(choice.conditions());
                operands.addAll(choice.results());
                operands.add(choice.subject());
                operands.add(choice.otherwise());
                yield operands;
            }
        };
    }
}
