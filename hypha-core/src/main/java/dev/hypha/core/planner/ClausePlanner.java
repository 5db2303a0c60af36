package dev.hypha.core.planner;

import dev.hypha.core.plan.Clauses;
import dev.hypha.core.plan.Expressions;
import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.plan.Operator;
import dev.hypha.core.plan.Plan;
import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.plan.Shape;
import dev.hypha.core.plan.Step;
import dev.hypha.core.plan.WriteOperator;
import dev.hypha.core.rewrite.Rules;
import dev.hypha.cypher.bound.Assignment;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Creation;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Pattern;
import dev.hypha.cypher.bound.Query;
import dev.hypha.cypher.bound.Symbol;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Plans one list of clauses: a query, a subquery, a branch of a union or the body of a FOREACH. */
final class ClausePlanner {
    private final Planner planner;
    private final Set<Symbol> defined;
    private final boolean outermost;
    private final boolean startsAfterWrite;
    private final List<Step> steps = new ArrayList<>();
    private final Set<Symbol> neverNull = new HashSet<>();
    private double rows;
    private boolean ordered;

    /**
     * Begins a plan.
     *
     * @param defined the symbols of the starting rows; the plan's own are added to it
     * @param outermost whether the plan runs just once, from one empty row
     */
    ClausePlanner(Planner planner, Set<Symbol> defined, double rows, boolean outermost) {
        this.planner = planner;
        this.defined = defined;
        this.rows = rows;
        this.outermost = outermost;
        this.startsAfterWrite = planner.isAfterWrite() || !planner.hasOldView;
    }

    /** Says that the starting rows come in an order that a user may rely on. */
    ClausePlanner keepingOrder() {
        ordered = true;
        return this;
    }

    Plan plan(List<Clause> clauses, List<Symbol> outputs, Demand.Rows wanted) {
        Demand demand = new Demand(clauses, outputs, wanted, planner.tuning.rewrites());
        for (int i = 0; i < clauses.size(); i++) {
            Clause clause = clauses.get(i);
            if (Clauses.writes(clause)) {
                planner.beginWriting();
            }
            if (clause instanceof Clause.Match match && !match.optional()) {
                i = planMatches(clauses, i, demand);
            } else if (clause instanceof Clause.Create) {
                i = planCreates(clauses, i);
            } else {
                plan(clause, i, demand);
            }
        }
        return Rules.apply(
                new Plan(steps),
                new Rules.Setting(planner.tuning, planner.schema, planner.labels, outermost, startsAfterWrite));
    }

    private void plan(Clause clause, int index, Demand demand) {
        switch (clause) {
            case Clause.Match match -> planOptional(match, index, demand);
            case Clause.Unwind unwind ->
                add(new RowOperator.Unwind(unwind.list(), unwind.element()), rows * Estimator.length(unwind.list()));
            case Clause.Let let -> project(let.assignments());
            case Clause.Aggregate aggregate -> planAggregate(aggregate);
            case Clause.Distinct distinct ->
                add(
                        new RowOperator.Distinct(distinct.keys()),
                        planner.estimator.groups(
                                distinct.keys().stream()
                                        .<Expression>map(Expression.Variable::new)
                                        .toList(),
                                rows));
            case Clause.Filter filter ->
                add(
                        new RowOperator.Filter(
                                Expressions.conjuncts(filter.condition()),
                                RowOperator.Filter.Timing.FINAL,
                                filter.position()),
                        rows * planner.estimator.selectivity(filter.condition()));
            case Clause.Sort sort -> add(new RowOperator.Sort(sort.keys(), List.of()), rows);
            case Clause.Skip skip -> add(new RowOperator.Skip(skip.count(), skip.position()), rows);
            case Clause.Limit limit ->
                add(
                        new RowOperator.Limit(limit.count(), false, limit.position()),
                        Math.min(rows, limit.count() instanceof Expression.Literal(Long count) ? count : 100));
            case Clause.Union union -> planUnion(union);
            case Clause.Call call -> planCall(call);
            case Clause.CallProcedure call -> add(new RowOperator.CallProcedure(call), rows * 10);
            case Clause.LoadCsv load -> add(new RowOperator.LoadCsv(load), rows * 10_000);
            case Clause.Create create -> add(new WriteOperator.Create(create.elements()), rows);
            case Clause.Merge merge -> {
                Wanted everything = new Wanted(_ -> true, Demand.Rows.LISTED, false);
                Plan match = PatternSearch.plan(planner, List.of(merge.pattern()), defined::contains, everything, 1);
                add(new WriteOperator.Merge(match, merge), rows);
            }
            case Clause.Update update -> add(new WriteOperator.Update(update.changes()), rows);
            case Clause.Delete delete -> add(new WriteOperator.Delete(delete), rows);
            case Clause.Foreach foreach -> planForeach(foreach);
        }
    }

    /** Plans a MATCH together with the MATCH and WHERE clauses that follow it. Returns the index of the last. */
    private int planMatches(List<Clause> clauses, int first, Demand demand) {
        List<Pattern> patterns = new ArrayList<>();
        List<Assignment> paths = new ArrayList<>();
        int last = planner.tuning.rewrites() ? AdjacentClauses.lastMatch(clauses, first) : first;
        for (Clause clause : clauses.subList(first, last + 1)) {
            if (clause instanceof Clause.Match match) {
                patterns.add(match.pattern());
                paths.addAll(match.paths());
            } else {
                Expression condition = ((Clause.Filter) clause).condition();
                patterns.add(new Pattern(List.of(), List.of(), Expressions.conjuncts(condition)));
            }
        }
        paths.removeIf(path -> !demand.reads(path.symbol(), last) && !demand.counts(path.symbol(), last));
        Set<Symbol> inPaths = symbolsOf(paths);
        Wanted wanted = new Wanted(
                symbol -> demand.reads(symbol, last) || inPaths.contains(symbol), demand.rowsAfter(last), ordered);
        Plan plan = PatternSearch.plan(planner, patterns, defined::contains, wanted, rows);
        if (planner.tuning.rewrites()) {
            patterns.forEach(pattern -> neverNull.addAll(Clauses.symbols(pattern)));
        }
        plan.steps().forEach(this::add);
        project(paths);
        return last;
    }

    private void planOptional(Clause.Match match, int index, Demand demand) {
        List<Symbol> fresh = new ArrayList<>(Clauses.symbols(match.pattern()));
        fresh.removeIf(defined::contains);
        match.paths().forEach(path -> fresh.add(path.symbol()));
        List<Symbol> outputs = fresh.stream()
                .filter(symbol -> demand.reads(symbol, index) || demand.counts(symbol, index))
                .toList();
        Demand.Rows after = demand.rowsAfter(index);
        boolean deterministic = Clauses.expressions(match).stream().allMatch(Expressions::isDeterministic);
        if (after != Demand.Rows.LISTED && deterministic && outputs.stream().noneMatch(s -> demand.reads(s, index))) {
            Wanted nothing = new Wanted(_ -> false, after, false);
            Plan inner = PatternSearch.plan(planner, List.of(match.pattern()), defined::contains, nothing, rows);
            add(new Step(new MatchOperator.Multiply(inner, null, true, outputs), rows, inner.cost()));
            return;
        }
        List<Assignment> paths = match.paths().stream()
                .filter(path -> outputs.contains(path.symbol()))
                .toList();
        Set<Symbol> needed = symbolsOf(paths);
        needed.addAll(outputs);
        Wanted wanted = new Wanted(needed::contains, after, ordered);
        Plan found = PatternSearch.plan(planner, List.of(match.pattern()), defined::contains, wanted, rows);
        List<Step> inner = new ArrayList<>(found.steps());
        if (!paths.isEmpty()) {
            inner.add(new Step(new RowOperator.Project(paths), found.rows(rows), 0));
        }
        add(new Step(
                new RowOperator.OptionalMatch(new Plan(inner), outputs, ordered),
                Math.max(rows, found.rows(rows)),
                found.cost()));
    }

    private void planAggregate(Clause.Aggregate aggregate) {
        List<Clause.Aggregation> calls = new ArrayList<>();
        for (Clause.Aggregation call : aggregate.aggregations()) {
            Symbol counted = Demand.countedSymbol(call);
            calls.add(
                    counted != null && neverNull.contains(counted)
                            ? new Clause.Aggregation(call.symbol(), call.function(), List.of(), false, call.position())
                            : call);
        }
        Set<Symbol> recurring = symbolsOf(aggregate.keys());
        recurring.removeIf(symbol -> !planner.tuning.rewrites() || !planner.estimator.recurs(symbol, rows));
        double groups = planner.estimator.groups(
                aggregate.keys().stream().map(Assignment::value).toList(), rows);
        add(new RowOperator.Aggregate(aggregate.keys(), calls, recurring), groups);
        if (aggregate.keys().isEmpty()) {
            // There is a row even if nothing matched, and in a subquery it holds the imports.
            neverNull.clear();
        }
    }

    private void planUnion(Clause.Union union) {
        List<RowOperator.Branch> branches = new ArrayList<>();
        double total = 0;
        for (Query query : union.branches()) {
            List<Symbol> columns = Clauses.columns(query);
            Plan plan = new ClausePlanner(planner, new HashSet<>(defined), rows, outermost)
                    .plan(query.clauses(), columns, Demand.Rows.LISTED);
            branches.add(new RowOperator.Branch(plan, columns));
            total += plan.rows(rows);
        }
        add(new RowOperator.Union(branches, union.outputs()), total);
    }

    private void planCall(Clause.Call call) {
        List<Symbol> columns = Clauses.columns(call.query()).stream().distinct().toList();
        ClausePlanner nested = new ClausePlanner(
                planner,
                new HashSet<>(call.imports()),
                planner.isAfterWrite() ? 1 : rows,
                outermost && steps.isEmpty());
        nested.ordered = ordered;
        Plan inner = nested.plan(call.query().clauses(), columns, Demand.Rows.LISTED);
        List<Symbol> outputs =
                columns.stream().filter(symbol -> !defined.contains(symbol)).toList();
        new PlannedCall(call, inner, outputs, rows, ordered)
                .steps(planner.tuning.rewrites())
                .forEach(this::add);
    }

    /** The body's clauses all run for one element before any runs for the next. */
    private void planForeach(Clause.Foreach foreach) {
        defined.add(foreach.element());
        Plan body = new ClausePlanner(planner, defined, 1, false).plan(foreach.body(), List.of(), Demand.Rows.LISTED);
        double elements = rows * Estimator.length(foreach.list());
        Plan loop = new Plan(List.of(
                new Step(new RowOperator.Unwind(foreach.list(), foreach.element()), elements, 0),
                new Step(new RowOperator.Apply(body, List.of(), RowOperator.Apply.Join.UNIT, null), elements, 0)));
        add(new RowOperator.Apply(loop, List.of(), RowOperator.Apply.Join.UNIT, null), rows);
    }

    /** Plans a CREATE together with those that follow it. Returns the index of the last. */
    private int planCreates(List<Clause> clauses, int first) {
        List<Clause.Create> creates = AdjacentClauses.creates(clauses, first);
        List<Creation> elements = new ArrayList<>();
        creates.forEach(create -> elements.addAll(create.elements()));
        add(new WriteOperator.Create(elements), rows);
        project(creates.getLast().paths());
        return first + creates.size() - 1;
    }

    private static Set<Symbol> symbolsOf(List<Assignment> assignments) {
        Set<Symbol> symbols = new HashSet<>();
        assignments.forEach(assignment -> Expressions.forEachSymbol(assignment.value(), symbols::add));
        return symbols;
    }

    private void project(List<Assignment> assignments) {
        if (!assignments.isEmpty()) {
            add(new RowOperator.Project(assignments), rows);
        }
    }

    private void add(Operator operator, double produced) {
        double work = 0;
        for (Expression expression : operator.shape().expressions()) {
            work += planner.estimator.cost(expression, null);
        }
        add(new Step(operator, produced, rows * (work + 2)));
    }

    private void add(Step step) {
        planner.planSubqueries(step, rows);
        Shape shape = step.operator().shape();
        steps.add(step);
        defined.addAll(shape.defined());
        ordered |= shape.is(Shape.Trait.ORDERS);
        rows = Math.clamp(step.rows(), 1, 1e18);
    }
}
