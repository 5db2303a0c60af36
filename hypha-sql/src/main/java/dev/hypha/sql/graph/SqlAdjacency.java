package dev.hypha.sql.graph;

import dev.hypha.core.graph.Adjacency;
import dev.hypha.core.graph.Neighbours;
import dev.hypha.core.table.IntList;
import dev.hypha.cypher.value.Direction;
import dev.hypha.cypher.value.Entity;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Neighbour lists that are read for many nodes at a time, and kept, since a path search asks for them again. */
final class SqlAdjacency implements Adjacency {
    private static final int CAPACITY = 4_000_000;

    /** What a list costs beside its entries, in entries. */
    private static final int OVERHEAD = 10;

    private static final IntList NONE = new IntList();

    private final SqlGraph graph;
    private final List<String> types;
    private final Direction direction;

    /** For each node, a neighbour and then the relationship, over and over. */
    private Map<Integer, IntList> lists = new HashMap<>();

    private long weight;

    SqlAdjacency(SqlGraph graph, List<String> types, Direction direction) {
        this.graph = graph;
        this.types = types;
        this.direction = direction;
    }

    void clear() {
        if (weight > 0) {
            lists = new HashMap<>();
            weight = 0;
        }
    }

    @Override
    public void degrees(int[] nodes, int count, int[] degrees) {
        for (int i = 0; i < count; i++) {
            degrees[i] = list(nodes, i, count).size / 2;
        }
    }

    @Override
    public int expand(int[] nodes, int from, int to, int limit, Neighbours out) {
        int first = out.size;
        int row = from;
        do {
            IntList list = list(nodes, row, to);
            for (int i = 0; i < list.size; i += 2) {
                out.add(row, list.values[i], list.values[i + 1]);
            }
        } while (++row < to && out.size < limit);
        graph.cache(Entity.NODE).expect(Arrays.copyOfRange(out.nodes, first, out.size));
        if (out.wantsRelationships) {
            graph.cache(Entity.RELATIONSHIP).expect(Arrays.copyOfRange(out.relationships, first, out.size));
        }
        return row;
    }

    /** A list that is not here is read only in part, since one node may have millions of relationships. */
    @Override
    public void connect(int[] nodes, int[] others, int count, Neighbours out) {
        for (int from = 0; from < count; from += ElementCache.BATCH) {
            int to = Math.min(count, from + ElementCache.BATCH);
            Map<Integer, IntList> partial = read(
                    missing(nodes, from, to),
                    Arrays.stream(others, from, to).distinct().toArray());
            for (int row = from; row < to; row++) {
                IntList list = lists.getOrDefault(nodes[row], partial.getOrDefault(nodes[row], NONE));
                for (int i = 0; i < list.size; i += 2) {
                    if (list.values[i] == others[row]) {
                        out.add(row, others[row], list.values[i + 1]);
                    }
                }
            }
        }
    }

    /** The list of one node. If it is not here, those of the next nodes are read with it. */
    private IntList list(int[] nodes, int row, int end) {
        if (nodes[row] >= 0 && !lists.containsKey(nodes[row])) {
            if (weight > CAPACITY) {
                clear();
            }
            int[] wanted = missing(nodes, row, Math.min(end, row + ElementCache.BATCH));
            Map<Integer, IntList> found = read(wanted, null);
            for (int node : wanted) {
                IntList list = found.getOrDefault(node, NONE);
                lists.put(node, list);
                weight += OVERHEAD + list.size / 2;
            }
        }
        return lists.getOrDefault(nodes[row], NONE);
    }

    private int[] missing(int[] nodes, int from, int to) {
        return Arrays.stream(nodes, from, to)
                .filter(node -> node >= 0 && !lists.containsKey(node))
                .distinct()
                .toArray();
    }

    private Map<Integer, IntList> read(int[] nodes, int @Nullable [] neighbours) {
        Map<Integer, IntList> found = new HashMap<>();
        SqlGraph.LinkSink add = (node, neighbour, relationship) -> {
            IntList list = found.computeIfAbsent(node, _ -> new IntList());
            list.add(neighbour);
            list.add(relationship);
        };
        if (nodes.length > 0 && direction != Direction.INCOMING) {
            graph.links(types, true, nodes, neighbours, add);
        }
        if (nodes.length > 0 && direction != Direction.OUTGOING) {
            graph.links(types, false, nodes, neighbours, (node, neighbour, relationship) -> {
                if (direction == Direction.INCOMING || node != neighbour) {
                    add.accept(node, neighbour, relationship);
                }
            });
        }
        return found;
    }
}
