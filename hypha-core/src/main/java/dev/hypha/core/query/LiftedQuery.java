package dev.hypha.core.query;

import dev.hypha.core.plan.Expressions;
import dev.hypha.cypher.bound.Change;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Creation;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Pattern;
import dev.hypha.cypher.bound.Query;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.function.BinaryOperation;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A query whose property values have become parameters, so that texts which differ only in those share one plan. The
 * parameters' names begin with a NUL, which no name in a query can.
 */
record LiftedQuery(Query query, Map<String, @Nullable Object> literals) {
    static LiftedQuery of(Query query) {
        Lifter lifter = new Lifter();
        return new LiftedQuery(
                new Query(query.clauses().stream().map(lifter::lift).toList(), query.columns()), lifter.values);
    }

    /** The place in this query's text that matches a place in the text of an equal query. */
    Position translate(Position position, Query other) {
        return Objects.requireNonNullElse(counterpart(position, other, query), position);
    }

    /** Only a failure asks, so reflection costs nothing that matters, and it cannot miss a kind of node. */
    private static @Nullable Position counterpart(Position wanted, @Nullable Object theirs, @Nullable Object ours) {
        if (theirs instanceof Position found) {
            return found.offset() == wanted.offset() && ours instanceof Position own ? own : null;
        }
        List<?> theirParts = parts(theirs);
        List<?> ourParts = parts(ours);
        for (int i = 0; i < theirParts.size() && i < ourParts.size(); i++) {
            Position found = counterpart(wanted, theirParts.get(i), ourParts.get(i));
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private static List<?> parts(@Nullable Object node) {
        if (node instanceof List<?> list) {
            return list;
        }
        List<@Nullable Object> parts = new ArrayList<>();
        if (node instanceof Record && node.getClass().getPackage().equals(Query.class.getPackage())) {
            for (RecordComponent component : node.getClass().getRecordComponents()) {
                try {
                    parts.add(component.getAccessor().invoke(node));
                } catch (ReflectiveOperationException e) {
                    throw new LinkageError("The bound tree's records are public", e);
                }
            }
        }
        return parts;
    }

    private static final class Lifter {
        final Map<String, @Nullable Object> values = new HashMap<>();

        Clause lift(Clause clause) {
            return switch (clause) {
                case Clause.Match match -> new Clause.Match(lift(match.pattern()), match.paths(), match.optional());
                case Clause.Create create -> new Clause.Create(liftCreations(create.elements()), create.paths());
                case Clause.Merge merge ->
                    new Clause.Merge(
                            lift(merge.pattern()),
                            liftCreations(merge.elements()),
                            merge.paths(),
                            liftChanges(merge.onCreate()),
                            liftChanges(merge.onMatch()));
                case Clause.Update update -> new Clause.Update(liftChanges(update.changes()));
                default -> clause;
            };
        }

        private Pattern lift(Pattern pattern) {
            return new Pattern(
                    pattern.nodes(),
                    pattern.links(),
                    Expressions.mapAll(
                            pattern.conditions(),
                            condition -> condition instanceof Expression.Binary binary
                                            && binary.operation() != BinaryOperation.IN
                                    ? Expressions.mapChildren(binary, this::value)
                                    : condition));
        }

        private List<Creation> liftCreations(List<Creation> elements) {
            return elements.stream()
                    .<Creation>map(element -> switch (element) {
                        case Creation.Node n ->
                            new Creation.Node(n.symbol(), n.labels(), value(n.properties()), n.position());
                        case Creation.Relationship r ->
                            new Creation.Relationship(
                                    r.symbol(), r.type(), r.start(), r.end(), value(r.properties()), r.position());
                    })
                    .toList();
        }

        private List<Change> liftChanges(List<Change> changes) {
            return changes.stream()
                    .map(change -> change instanceof Change.SetProperty set
                            ? new Change.SetProperty(
                                    set.target(), set.key(), value(set.value()), set.withPrevious(), set.position())
                            : change)
                    .toList();
        }

        private Expression value(Expression expression) {
            if (expression instanceof Expression.Literal literal) {
                String name = "\0" + values.size();
                values.put(name, literal.value());
                return new Expression.Parameter(name);
            }
            return expression instanceof Expression.MapOf
                    ? Expressions.mapChildren(expression, this::value)
                    : expression;
        }
    }
}
