package dev.hypha.core.plan;

import static dev.hypha.core.plan.Shape.Trait.ORDERS;
import static dev.hypha.core.plan.Shape.Trait.READS_GRAPH;
import static dev.hypha.core.plan.Shape.Trait.ROW_WISE;
import static dev.hypha.core.plan.Shape.Trait.UNBOUNDED;

import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Link.Hop;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.value.Entity;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The operators that find nodes and relationships. A hop here is turned so that its {@code from} is bound. */
public sealed interface MatchOperator extends Operator {
    /** For each row, every entity with a label, or every entity. */
    record Scan(Entity entity, Symbol symbol, @Nullable String label) implements MatchOperator {
        @Override
        public Shape shape() {
            return new Shape(entity == Entity.NODE ? "NodeScan" : "RelationshipScan", ROW_WISE, READS_GRAPH, UNBOUNDED)
                    .definesIf(true, symbol)
                    .detail(() -> symbol + (label == null ? "" : ":" + label));
        }
    }

    /** A scan whose entities nobody reads: multiplies each row by their number. */
    record Tally(Entity entity, @Nullable String label) implements MatchOperator {
        @Override
        public Shape shape() {
            return new Shape(entity == Entity.NODE ? "NodeCount" : "RelationshipCount", ROW_WISE, READS_GRAPH)
                    .detail(() -> label == null ? "" : ":" + label);
        }
    }

    /**
     * For each row, the entities that an index finds.
     *
     * @param prefix what the index's first keys equal
     * @param next the condition on the key after those
     * @param order the direction, if the plan relies on the index's order
     */
    record Seek(Symbol symbol, IndexDefinition index, List<Expression> prefix, KeyTest next, Order order)
            implements MatchOperator {
        /** The order in which a seek must give its entities. */
        public enum Order {
            ANY,
            ASCENDING,
            DESCENDING
        }

        @Override
        public Shape shape() {
            return new Shape("IndexSeek", ROW_WISE, READS_GRAPH)
                    .with(ORDERS, order != Order.ANY)
                    .definesIf(true, symbol)
                    .evaluates(prefix)
                    .evaluates(next.expressions())
                    .detail(() -> symbol + ":" + index.label() + "(" + String.join(", ", index.keys()) + ") "
                            + (prefix.isEmpty() ? "" : "= " + ExpressionText.of(prefix) + " ")
                            + next.describe()
                            + (order == Order.ANY ? "" : " " + order.name().toLowerCase(Locale.ROOT)));
        }
    }

    /** For each row, the entities whose ids are in a list. */
    record SeekById(Entity entity, Symbol symbol, Expression ids, boolean elementIds) implements MatchOperator {
        @Override
        public Shape shape() {
            return new Shape("IdSeek", ROW_WISE, READS_GRAPH)
                    .definesIf(true, symbol)
                    .evaluates(List.of(ids))
                    .detail(() -> symbol + " in " + ExpressionText.of(ids));
        }
    }

    /** Keeps the rows where a symbol from an earlier clause is a node that exists. */
    record RequireNode(Symbol symbol) implements MatchOperator {
        @Override
        public Shape shape() {
            return new Shape("RequireNode", ROW_WISE, READS_GRAPH).reads(symbol).detail(symbol::name);
        }
    }

    /** Finds or checks the ends of a hop whose relationship is bound. */
    record Ends(Hop hop, boolean fromBound, boolean toBound) implements MatchOperator {
        @Override
        public Shape shape() {
            return new Shape("Ends", ROW_WISE, READS_GRAPH)
                    .reads(hop.relationship())
                    .binds(hop.from(), fromBound)
                    .binds(hop.to(), toBound)
                    .detail(() -> ExpressionText.of(hop));
        }
    }

    /** One row for each relationship of a hop. If {@code into}, both of its ends are bound. */
    record Expand(Hop hop, boolean into, boolean listsRelationship) implements MatchOperator {
        @Override
        public Shape shape() {
            return new Shape(into ? "ExpandInto" : "Expand", ROW_WISE, READS_GRAPH)
                    .reads(hop.from())
                    .binds(hop.to(), into)
                    .definesIf(listsRelationship, hop.relationship())
                    .detail(() -> ExpressionText.of(hop));
        }
    }

    /**
     * An expansion whose relationship and far end nobody reads: multiplies each row by the degree.
     *
     * @param excluded a bound node that the far end must not be
     */
    record Degree(Hop hop, @Nullable Symbol excluded) implements MatchOperator {
        @Override
        public Shape shape() {
            return new Shape("Degree", ROW_WISE, READS_GRAPH)
                    .reads(hop.from(), excluded == null ? hop.from() : excluded)
                    .detail(() -> ExpressionText.of(hop) + (excluded == null ? "" : " except " + excluded));
        }
    }

    /**
     * Two hops to the same unbound node, neither of whose relationships is read. A node gives a row for each pair of
     * relationships or, if {@code negated}, for each relationship of {@code driver} when {@code probe} has none.
     *
     * @param counts whether nobody reads the node either, so that the rows become a multiplicity
     */
    record Intersect(
            Hop driver,
            Hop probe,
            boolean negated,
            @Nullable Symbol excluded,
            boolean counts) implements MatchOperator {
        @Override
        public Shape shape() {
            return new Shape(counts ? "IntersectCount" : "Intersect", ROW_WISE, READS_GRAPH)
                    .reads(driver.from(), probe.from(), excluded == null ? probe.from() : excluded)
                    .definesIf(!counts, driver.to())
                    .detail(() -> ExpressionText.of(driver)
                            + (negated ? " and not " : " and ")
                            + ExpressionText.of(probe)
                            + (excluded == null ? "" : " except " + excluded));
        }
    }

    /**
     * A part of a pattern that nobody reads: multiplies each row by the number of rows that {@code inner} gives for it.
     *
     * @param key if not null, the only symbol that {@code inner} reads, so that its count can be remembered
     * @param optional whether a row without matches stays, once
     * @param markers symbols of an optional part that are only counted: null without matches, and true otherwise
     */
    record Multiply(Plan inner, @Nullable Symbol key, boolean optional, List<Symbol> markers) implements MatchOperator {
        @Override
        public Shape shape() {
            return new Shape(optional ? "OptionalMultiply" : "Multiply", ROW_WISE)
                    .runs(inner, List.of(), List.of())
                    .defines(markers)
                    .detail(() -> key == null ? "" : "once for each " + key);
        }
    }

    /**
     * Pairs each row with the nodes of {@code build} whose key may equal the row's. A filter after it tests equality.
     *
     * @param build reads no symbol of the enclosing plan
     */
    record HashJoin(Plan build, Symbol symbol, Expression buildKey, Expression probeKey) implements MatchOperator {
        @Override
        public Shape shape() {
            return new Shape("HashJoin", ROW_WISE)
                    .runs(build, List.of(), List.of())
                    .definesIf(true, symbol)
                    .evaluates(List.of(probeKey))
                    .detail(() -> ExpressionText.of(buildKey) + " = " + ExpressionText.of(probeKey));
        }
    }
}
