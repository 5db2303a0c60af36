package dev.hypha.cypher.binder;

import dev.hypha.cypher.bound.Assignment;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.syntax.ClauseSyntax;
import dev.hypha.cypher.syntax.ClauseSyntax.Item;
import dev.hypha.cypher.syntax.Term;
import dev.hypha.cypher.syntax.Terms;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Spells out one WITH or RETURN as Aggregate, Let, Distinct, Sort, Skip, Limit and Filter, each only if it is needed.
 *
 * <p>After an aggregate or DISTINCT the old variables are gone. An expression may still repeat a projected one, as in
 * {@code RETURN n.age, count(*) ORDER BY n.age}, and then reads the projected value.
 */
final class ProjectionBinder {
    private final Binder binder;
    private final ClauseSyntax.Projection projection;
    private final Scope input;
    private final Scope imports;
    private final List<Clause> clauses;

    /** The variables that the items give, in their order. */
    private final SequencedMap<String, Typed> outputs = new LinkedHashMap<>();

    private ComputedTerms aggregates = new ComputedTerms();

    /** Whether the rows keep nothing but the outputs. */
    private boolean narrows;

    /** {@code imports} stays visible whatever is projected. New clauses are appended to {@code clauses}. */
    ProjectionBinder(
            Binder binder, ClauseSyntax.Projection projection, Scope input, Scope imports, List<Clause> clauses) {
        this.binder = binder;
        this.projection = projection;
        this.input = input;
        this.imports = imports;
        this.clauses = clauses;
    }

    /** Binds a WITH, and returns the scope after it. {@code inPlace} lets {@code WITH *} add to the input scope. */
    Scope with(@Nullable Term where, boolean inPlace) {
        for (Item item : projection.items()) {
            requireName(item, "WITH");
            boolean passesOn =
                    item.term() instanceof Term.Name name && name.name().equals(item.name());
            if (!passesOn && imports.find(item.name()) != null) {
                throw CypherException.syntax(
                        "Variable `" + item.name() + "` is already declared outside this subquery", item.position());
            }
        }
        project(where);
        Scope result = input;
        if (!projection.star() || !inPlace || narrows) {
            result = new Scope(imports);
            if (!narrows) {
                result.setCsvPlace(input.csvPlace());
            }
            putAll(result, starred());
        }
        putAll(result, outputs);
        return result;
    }

    /** Binds a RETURN, and gives its columns. Those of {@code *} come first, in the order of their names. */
    SequencedMap<String, Typed> columns(boolean needNames) {
        for (Item item : needNames ? projection.items() : List.<Item>of()) {
            requireName(item, "The RETURN of a subquery");
        }
        project(null);
        SequencedMap<String, Typed> columns = new LinkedHashMap<>(new TreeMap<>(starred()));
        columns.putAll(outputs);
        return columns;
    }

    private void project(@Nullable Term where) {
        List<Item> keys = new ArrayList<>();
        List<Item> aggregating = new ArrayList<>();
        for (Item item : projection.items()) {
            // This fixes the order of the columns; each gets its real value below.
            if (outputs.put(item.name(), Typed.literal(null)) != null) {
                throw CypherException.syntax("Two columns are named `" + item.name() + "`", item.position());
            }
            (hasAggregate(item.term()) ? aggregating : keys).add(item);
        }
        narrows = projection.distinct() || !aggregating.isEmpty();
        List<Assignment> computed = new ArrayList<>();
        for (Item item : keys) {
            outputs.put(item.name(), hold(item, input, computed));
        }
        if (aggregating.isEmpty()) {
            addLet(computed);
            if (projection.distinct()) {
                clauses.add(new Clause.Distinct(List.copyOf(keySymbols(keys))));
            }
        } else {
            // Groups differ in their keys, so DISTINCT has nothing left to remove.
            aggregate(keys, computed, aggregating);
        }
        if (projection.order().isEmpty() && where == null) {
            skipAndLimit();
        } else {
            sortAndFilter(where);
        }
    }

    /** The variable for an item. Unless it has one already, the assignment that defines it is added to {@code computed}. */
    private Typed hold(Item item, Scope scope, List<Assignment> computed) {
        // Passing a variable on is not yet a read of it.
        Typed passed = item.term() instanceof Term.Name name ? scope.find(name.name()) : null;
        Typed value = passed != null && passed.isVariable() ? passed : binder.expressions.bind(item.term(), scope);
        if (value.isVariable()) {
            return value;
        }
        Symbol symbol = binder.symbols.named(item.name());
        computed.add(new Assignment(symbol, value.expression()));
        return value.heldIn(symbol);
    }

    private void aggregate(List<Item> keys, List<Assignment> computedKeys, List<Item> aggregating) {
        Map<Symbol, Assignment> assignments = new LinkedHashMap<>();
        for (Symbol key : keySymbols(keys)) {
            assignments.put(key, new Assignment(key, new Expression.Variable(key)));
        }
        for (Assignment key : computedKeys) {
            assignments.put(key.symbol(), key);
        }
        Grouping grouping = new Grouping(binder.symbols, input);
        Scope grouped = afterNarrowing(
                keys, "is used beside an aggregate, so it must be a grouping key: project it as an item of its own");
        grouped.allowAggregates(grouping);
        grouped.setComputed(termsOf(keys, ProjectionBinder::isPropertyOfVariable));
        List<Assignment> computed = new ArrayList<>();
        for (Item item : aggregating) {
            grouping.nameResults(FunctionBinder.isAggregate(item.term()) ? item.name() : "");
            outputs.put(item.name(), hold(item, grouped, computed));
        }
        aggregates = grouping.results();
        clauses.add(new Clause.Aggregate(List.copyOf(assignments.values()), grouping.aggregations()));
        addLet(computed);
    }

    private void sortAndFilter(@Nullable Term where) {
        Scope plain = visibleAfter(false);
        Scope besideAggregates = narrows ? visibleAfter(true) : plain;
        // A key that repeats a whole item means that item, even if an alias has since hidden one of its variables.
        ComputedTerms items = termsOf(projection.items(), term -> !(term instanceof Term.Name));
        List<Clause.SortKey> keys = new ArrayList<>();
        for (ClauseSyntax.SortItem key : projection.order()) {
            Typed item = items.find(key.term());
            Typed value = item != null
                    ? binder.symbols.read(item)
                    : binder.expressions.bind(key.term(), hasAggregate(key.term()) ? besideAggregates : plain);
            keys.add(new Clause.SortKey(value.expression(), key.descending()));
        }
        if (!keys.isEmpty()) {
            clauses.add(new Clause.Sort(List.copyOf(keys)));
        }
        skipAndLimit();
        if (where != null) {
            Expression condition = binder.expressions.condition(where, hasAggregate(where) ? besideAggregates : plain);
            clauses.add(new Clause.Filter(condition, where.position()));
        }
    }

    private void skipAndLimit() {
        Term skip = projection.skip();
        if (skip != null) {
            clauses.add(new Clause.Skip(binder.expressions.count(skip, input, "SKIP", 0), skip.position()));
        }
        Term limit = projection.limit();
        if (limit != null) {
            clauses.add(new Clause.Limit(binder.expressions.count(limit, input, "LIMIT", 0), limit.position()));
        }
    }

    /** What ORDER BY and WHERE see. Beside an aggregate, only variables and their properties count as repeated keys. */
    private Scope visibleAfter(boolean besideAggregate) {
        if (!narrows) {
            Scope scope = new Scope(input);
            putAll(scope, outputs);
            return scope;
        }
        Scope scope = afterNarrowing(
                projection.items(), "is not available after DISTINCT or an aggregate, unless it is projected");
        putAll(scope, outputs);
        ComputedTerms repeatable = termsOf(
                projection.items(),
                term -> (besideAggregate ? isPropertyOfVariable(term) : !isLeaf(term))
                        && Terms.find(term, this::isRedefined) == null);
        repeatable.addAll(aggregates);
        scope.setComputed(repeatable);
        return scope;
    }

    /** A scope in which the variables that are keys keep their old names. */
    private Scope afterNarrowing(List<Item> keys, String reason) {
        Scope scope = new Scope(imports);
        scope.explainAbsence(input, reason);
        putAll(scope, starred());
        for (Item key : keys) {
            if (key.term() instanceof Term.Name name) {
                scope.put(name.name(), output(key));
            }
        }
        return scope;
    }

    /** Whether a term is a variable whose name the projection gives to something else. */
    private boolean isRedefined(Term term) {
        if (!(term instanceof Term.Name name)) {
            return false;
        }
        Typed before = input.find(name.name());
        Typed after = outputs.get(name.name());
        return before != null
                && after != null
                && !(before.isVariable() && before.symbol().equals(after.symbol()));
    }

    private Set<Symbol> keySymbols(List<Item> keys) {
        Set<Symbol> symbols = new LinkedHashSet<>();
        for (Typed variable : starred().values()) {
            symbols.add(binder.symbols.read(variable.symbol()));
        }
        for (Item key : keys) {
            symbols.add(binder.symbols.read(output(key).symbol()));
        }
        return symbols;
    }

    /** The variables that {@code *} stands for, which leaves out those that an item replaces. */
    private Map<String, Typed> starred() {
        if (!projection.star()) {
            return Map.of();
        }
        Map<String, Typed> variables = new LinkedHashMap<>(input.own());
        variables.keySet().removeAll(outputs.keySet());
        return variables;
    }

    private Typed output(Item item) {
        return Objects.requireNonNull(outputs.get(item.name()));
    }

    private ComputedTerms termsOf(List<Item> items, Predicate<Term> wanted) {
        ComputedTerms terms = new ComputedTerms();
        for (Item item : items) {
            if (wanted.test(item.term())) {
                terms.add(item.term(), output(item));
            }
        }
        return terms;
    }

    private static boolean hasAggregate(Term term) {
        return Terms.find(term, FunctionBinder::isAggregate) != null;
    }

    private static boolean isLeaf(Term term) {
        return term instanceof Term.Name || term instanceof Term.Constant || term instanceof Term.Parameter;
    }

    private void addLet(List<Assignment> assignments) {
        if (!assignments.isEmpty()) {
            clauses.add(new Clause.Let(List.copyOf(assignments)));
        }
    }

    private static boolean isPropertyOfVariable(Term term) {
        return term instanceof Term.Property property
                && (property.subject() instanceof Term.Name || isPropertyOfVariable(property.subject()));
    }

    private static void putAll(Scope scope, Map<String, Typed> variables) {
        for (Map.Entry<String, Typed> variable : variables.entrySet()) {
            scope.put(variable.getKey(), variable.getValue());
        }
    }

    private static void requireName(Item item, String clause) {
        if (!item.named()) {
            throw CypherException.syntax(
                    clause + " needs a name for this expression: add AS and a name", item.position());
        }
    }
}
