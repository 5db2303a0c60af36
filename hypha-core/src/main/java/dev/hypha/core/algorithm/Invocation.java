package dev.hypha.core.algorithm;

import dev.hypha.core.algorithm.projection.Projection;
import dev.hypha.core.algorithm.projection.Projections;
import dev.hypha.core.algorithm.projection.Selection;
import dev.hypha.core.algorithm.projection.Topology;
import dev.hypha.core.algorithm.projection.Workers;
import dev.hypha.core.graph.Graph;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Options;
import dev.hypha.core.vector.IdVector;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Spelling;
import dev.hypha.cypher.value.Direction;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.NodeRef;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One call of an algorithm: its options, the part of the graph that they choose, and the columns of its answer. */
final class Invocation {
    private static final List<String> DIRECTIONS = List.of("OUTGOING", "INCOMING", "BOTH");

    final Options options;
    final Workers workers;
    final Projection projection;
    final Graph graph;
    final int batchSize;

    Invocation(Options options, Context context, Projections projections) {
        this.options = options;
        this.workers = new Workers(context.execution);
        this.graph = context.graph();
        this.batchSize = context.batchSize;
        Selection selection = new Selection(
                names("labels", Entity.NODE),
                names("types", Entity.RELATIONSHIP),
                options.has("weight") ? options.text("weight") : null);
        this.projection = projections.of(selection, context, workers);
    }

    /** A name that is not in use is a mistake, unless a table declares it or the graph has no such names at all. */
    private List<String> names(String key, Entity entity) {
        if (!options.has(key)) {
            return List.of();
        }
        List<String> used = graph.statistics().labels(entity);
        Set<String> names = new TreeSet<>();
        for (Object given : options.oneOrMore(key)) {
            if (!(given instanceof String name)) {
                throw options.invalid(key, "a string or a list of strings");
            } else if (!used.isEmpty()
                    && !used.contains(name)
                    && graph.schema().tables().stream()
                            .noneMatch(table -> table.name().equals(name))) {
                throw CypherException.argument(
                        (entity == Entity.NODE ? "No node has the label `" : "No relationship has the type `") + name
                                + "`" + Spelling.hint(name, used));
            }
            names.add(name);
        }
        return List.copyOf(names);
    }

    Direction direction() {
        return Direction.valueOf(options.choice("direction", DIRECTIONS));
    }

    Topology topology(Direction direction) {
        return projection.topology(direction, workers);
    }

    int node(String key) {
        return projection.nodes.resolve(options.value(key), graph);
    }

    NodeRef ref(int number) {
        return new NodeRef(projection.nodes.ids[number]);
    }

    @Nullable
    Object userId(NodeRef node) {
        return projection.nodes.userId(node, graph);
    }

    /** A row for each node: the node, and then its values. */
    Frames perNode(Columns.Column... values) {
        List<Columns.Column> columns = new ArrayList<>(List.of(values));
        columns.addFirst(nodes(row -> row));
        return rows(projection.nodes.count(), columns.toArray(Columns.Column[]::new));
    }

    Columns.Column nodes(IntUnaryOperator numbers) {
        int[] ids = projection.nodes.ids;
        return (from, count) -> {
            int[] some = new int[count];
            Arrays.setAll(some, i -> ids[numbers.applyAsInt(from + i)]);
            return new IdVector(Entity.NODE, some);
        };
    }

    Frames rows(int count, Columns.Column... columns) {
        return new Columns(count, batchSize, columns);
    }
}
