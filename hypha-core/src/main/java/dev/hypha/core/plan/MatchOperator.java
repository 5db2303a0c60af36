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
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
     * @param taken matched hops whose relationships it must not use. Their types are among its own, and each points
     *     from left to right unless this hop is undirected.
     */
    record Degree(Hop hop, @Nullable Symbol excluded, List<Hop> taken) implements MatchOperator {
        @Override
        public Shape shape() {
            Shape shape = new Shape("Degree", ROW_WISE, READS_GRAPH)
                    .reads(hop.from(), excluded == null ? hop.from() : excluded);
            taken.forEach(other -> shape.reads(other.from(), other.relationship(), other.to()));
            return shape.detail(() -> ExpressionText.of(hop)
                    + (excluded == null ? "" : " except " + excluded)
                    + taken.stream()
                            .map(other -> " except " + other.relationship())
                            .collect(Collectors.joining()));
        }
    }

    /** Multiplies each row by several degrees of one node. An optional degree counts as at least 1. */
    record Degrees(List<Hop> required, List<Hop> optional) implements MatchOperator {
        @Override
        public Shape shape() {
            return new Shape("Degrees", ROW_WISE, READS_GRAPH)
                    .reads((required.isEmpty() ? optional : required).getFirst().from())
                    .detail(() -> Stream.concat(
                                    required.stream().map(ExpressionText::of),
                                    optional.stream().map(hop -> "optional " + ExpressionText.of(hop)))
                            .collect(Collectors.joining(", ")));
        }
    }

    /**
     * Two hops to the same unbound node. Each relationship of {@code driver} gives rows, as {@code join} says.
     *
     * @param counts whether nobody reads the node or the relationship, so that the rows become a multiplicity
     */
    record Intersect(
            Hop driver, Hop probe, Join join, @Nullable Symbol excluded, boolean counts, boolean listsRelationship)
            implements MatchOperator {
        /** How many rows that is. */
        public enum Join {
            /** One for each relationship of the probe. */
            EACH,
            /** One if the probe has any. */
            ANY,
            /** One if the probe has none. */
            NONE
        }

        @Override
        public Shape shape() {
            return new Shape(counts ? "IntersectCount" : "Intersect", ROW_WISE, READS_GRAPH)
                    .reads(driver.from(), probe.from(), excluded == null ? probe.from() : excluded)
                    .definesIf(!counts, driver.to())
                    .definesIf(listsRelationship, driver.relationship())
                    .detail(() -> ExpressionText.of(driver)
                            + (join == Join.NONE ? " and not " : " and ")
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
     * Pairs each row with the nodes of {@code build} whose keys may equal the row's. A filter after it tests equality.
     *
     * @param build reads no symbol of the enclosing plan
     */
    record HashJoin(Plan build, Symbol symbol, List<Expression> buildKeys, List<Expression> probeKeys)
            implements MatchOperator {
        @Override
        public Shape shape() {
            return new Shape("HashJoin", ROW_WISE)
                    .runs(build, List.of(), List.of())
                    .definesIf(true, symbol)
                    .evaluates(probeKeys)
                    .detail(() -> ExpressionText.of(buildKeys) + " = " + ExpressionText.of(probeKeys));
        }
    }
}
