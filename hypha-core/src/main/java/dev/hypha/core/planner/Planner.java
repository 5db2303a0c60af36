package dev.hypha.core.planner;

import dev.hypha.core.backend.ExternalGraph;
import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphStatistics;
import dev.hypha.core.plan.Clauses;
import dev.hypha.core.plan.Expressions;
import dev.hypha.core.plan.Fact;
import dev.hypha.core.plan.PatternLabels;
import dev.hypha.core.plan.Plan;
import dev.hypha.core.plan.QueryPlan;
import dev.hypha.core.plan.Shape;
import dev.hypha.core.plan.Step;
import dev.hypha.core.runtime.Tuning;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Pattern;
import dev.hypha.cypher.bound.Query;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.function.UnaryOperation;
import dev.hypha.cypher.schema.Schema;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Plans one query, and holds what all of its parts share. */
public final class Planner {
    /** A guess at the rows that an SQL statement hands to the executor. */
    private static final int GIVEN_ROWS = 100;

    final Tuning tuning;
    final Schema schema;
    final Estimator estimator;
    final PatternLabels labels = new PatternLabels();

    /** Whether the steps before the first write read a frozen graph. */
    final boolean hasOldView;

    /** The symbols that a pattern uses as a node or a relationship. */
    final Set<Symbol> entities = new HashSet<>();

    private final GraphStatistics statistics;
    private final Set<Fact> facts = new LinkedHashSet<>();
    private final IdentityHashMap<Expression.Subquery, Plan> subqueries = new IdentityHashMap<>();
    private int nextSymbol;
    private boolean afterWrite;

    private Planner(Graph graph, Tuning tuning, int symbolCount) {
        this.tuning = tuning;
        this.schema = graph.schema();
        this.statistics = graph.estimates();
        this.hasOldView = !(graph instanceof ExternalGraph);
        this.estimator = new Estimator(statistics, facts::add, () -> afterWrite);
        this.nextSymbol = symbolCount;
    }

    public static QueryPlan plan(Query query, int symbolCount, Graph graph, Tuning tuning) {
        Planner planner = new Planner(graph, tuning, symbolCount);
        Plan plan = new ClausePlanner(planner, new HashSet<>(), 1, true)
                .plan(query.clauses(), Clauses.columns(query), Demand.Rows.LISTED);
        return new QueryPlan(plan, planner.subqueries, List.copyOf(planner.facts));
    }

    /** Plans the clauses that are left of a query whose first ones have given rows of some symbols, in order. */
    public static QueryPlan planRest(Query rest, List<Symbol> given, int symbolCount, Graph graph, Tuning tuning) {
        Planner planner = new Planner(graph, tuning, symbolCount);
        Plan plan = new ClausePlanner(planner, new HashSet<>(given), GIVEN_ROWS, false)
                .keepingOrder()
                .plan(rest.clauses(), Clauses.columns(rest), Demand.Rows.LISTED);
        return new QueryPlan(plan, planner.subqueries, List.copyOf(planner.facts));
    }

    Symbol newSymbol(String name) {
        return new Symbol(nextSymbol++, name);
    }

    /** From here on the plan reads a graph that it is changing. */
    void beginWriting() {
        afterWrite = true;
    }

    boolean isAfterWrite() {
        return afterWrite;
    }

    /** Whether the plan may assume a fact. If so, the plan is tied to it. */
    boolean mayAssume(Fact fact) {
        boolean usable = tuning.rewrites() && !afterWrite && statistics.isExact() && fact.holds(statistics);
        if (usable) {
            facts.add(fact);
        }
        return usable;
    }

    /** Plans the subquery expressions of a step that runs on about {@code rows} rows. */
    void planSubqueries(Step step, double rows) {
        Shape shape = step.operator().shape();
        for (Expression expression : shape.expressions()) {
            Expressions.forEachSubquery(expression, subquery -> planSubquery(subquery, rows));
        }
        shape.nested().forEach(plan -> plan.steps().forEach(inner -> planSubqueries(inner, rows)));
    }

    private void planSubquery(Expression.Subquery subquery, double rows) {
        if (subqueries.containsKey(subquery)) {
            return;
        }
        Query query = subquery.query();
        ClausePlanner inner = new ClausePlanner(this, new HashSet<>(subquery.imports()), rows, false);
        subqueries.put(
                subquery,
                switch (subquery.kind()) {
                    case EXISTS -> inner.plan(query.clauses(), List.of(), Demand.Rows.DISTINCT);
                    case COUNT -> inner.plan(query.clauses(), List.of(), Demand.Rows.COUNTED);
                    case COLLECT -> inner.plan(query.clauses(), Clauses.columns(query), Demand.Rows.LISTED);
                });
    }

    /** False only if evaluating the expression can never be an error. */
    boolean mayFail(Expression expression) {
        return Expressions.contains(expression, part -> switch (part) {
            case Expression.Literal _, Expression.Parameter _, Expression.Variable _ -> false;
            case Expression.ListOf _, Expression.MapOf _, Expression.Coalesce _, Expression.PathOf _ -> false;
            case Expression.Property property -> !isEntity(property.subject());
            case Expression.HasLabel test -> !isEntity(test.subject());
            case Expression.And _, Expression.Or _ ->
                !Expressions.children(part).stream().allMatch(Planner::isBoolean);
            case Expression.Unary unary ->
                switch (unary.operation()) {
                    case IS_NULL, IS_NOT_NULL -> false;
                    case NOT -> !isBoolean(unary.operand());
                    default -> true;
                };
            case Expression.Binary binary ->
                switch (binary.operation()) {
                    case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL -> false;
                    case STARTS_WITH, ENDS_WITH, CONTAINS, IN -> false;
                    default -> true;
                };
            case Expression.Subquery subquery ->
                subquery.query().clauses().stream().anyMatch(this::mayFail);
            default -> true;
        });
    }

    boolean mayFailAsCondition(Expression condition) {
        return !isBoolean(condition) || mayFail(condition);
    }

    private boolean mayFail(Clause clause) {
        if (!(clause instanceof Clause.Match match)) {
            return true;
        }
        noteEntities(match.pattern());
        return !match.pattern().links().stream().allMatch(Link.Hop.class::isInstance)
                || match.pattern().conditions().stream().anyMatch(this::mayFailAsCondition);
    }

    void noteEntities(Pattern pattern) {
        labels.note(pattern);
        entities.addAll(pattern.nodes());
        for (Link link : pattern.links()) {
            if (link instanceof Link.Hop hop) {
                entities.add(hop.relationship());
            }
        }
    }

    private boolean isEntity(Expression expression) {
        return expression instanceof Expression.Variable variable && entities.contains(variable.symbol());
    }

    private static boolean isBoolean(Expression expression) {
        return switch (expression) {
            case Expression.And _, Expression.Or _, Expression.HasLabel _, Expression.Quantified _ -> true;
            case Expression.Literal literal -> literal.value() instanceof Boolean;
            case Expression.Subquery subquery -> subquery.kind() == Expression.SubqueryKind.EXISTS;
            case Expression.Unary unary ->
                unary.operation() != UnaryOperation.NEGATE && unary.operation() != UnaryOperation.PLUS;
            case Expression.Binary binary ->
                switch (binary.operation()) {
                    case ADD, SUBTRACT, MULTIPLY, DIVIDE, MODULO, POWER, CONCATENATE -> false;
                    default -> true;
                };
            default -> false;
        };
    }
}
