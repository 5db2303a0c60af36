package dev.hypha.core.algorithm.projection;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.IdScan;
import dev.hypha.core.table.IdTable;
import dev.hypha.core.table.IntList;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.NodeRef;
import dev.hypha.cypher.value.Values;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The chosen nodes, numbered from 0 in the order of their ids. */
public final class Nodes {
    static final int BATCH = 1 << 16;

    /** The property that holds a user's own id for a node. */
    private static final String USER_ID = "id";

    /** Each number's node. It must not be changed. */
    public final int[] ids;

    private final IdTable numbers = new IdTable();
    private final List<String> labels;
    private volatile Vector @Nullable [] userIds;

    Nodes(Graph graph, List<String> labels) {
        IntList found = new IntList();
        for (String label : labels.isEmpty() ? Collections.<@Nullable String>singletonList(null) : labels) {
            IdScan scan = graph.scan(Entity.NODE, label, BATCH);
            for (int part = 0; part < scan.parts(); part++) {
                int[] some = scan.read(part);
                found.addAll(some, some.length);
            }
        }
        int[] sorted = found.values;
        Arrays.sort(sorted, 0, found.size);
        int count = 0;
        for (int i = 0; i < found.size; i++) {
            if (count == 0 || sorted[i] != sorted[count - 1]) {
                sorted[count++] = sorted[i];
                numbers.set(sorted[i], count);
            }
        }
        found.truncate(count);
        this.ids = found.toArray();
        this.labels = labels;
    }

    public int count() {
        return ids.length;
    }

    /** -1 for a node that was not chosen. */
    public int numberOf(int id) {
        return numbers.get(id) - 1;
    }

    /** The number of the node that an argument names: by being it, or by being the value of its {@code id} property. */
    public int resolve(@Nullable Object given, Graph graph) {
        String among = labels.isEmpty() ? "" : " with one of the labels " + labels;
        if (given instanceof NodeRef node) {
            if (numberOf(node.id()) < 0) {
                throw new CypherException(ErrorCode.ENTITY_NOT_FOUND, "There is no node " + node.id() + among);
            }
            return numberOf(node.id());
        }
        Vector[] batches = userIds(graph);
        int found = -1;
        for (int number = 0; number < ids.length; number++) {
            if (holds(batches[number / BATCH], number % BATCH, given)) {
                if (found >= 0) {
                    throw CypherException.argument("Several nodes" + among + " have the id " + Values.describe(given)
                            + ". Pass the node itself, or choose with the option `labels`");
                }
                found = number;
            }
        }
        if (found < 0) {
            throw new CypherException(
                    ErrorCode.ENTITY_NOT_FOUND,
                    "There is no node" + among + " whose id property is " + Values.describeWithType(given));
        }
        return found;
    }

    private static boolean holds(Vector batch, int row, @Nullable Object wanted) {
        if (batch instanceof LongVector longs
                && longs.kind == LongVector.Kind.INTEGER
                && wanted instanceof Long number) {
            return longs.values[row] == number && !longs.isNull(row);
        }
        return Boolean.TRUE.equals(Values.equal(batch.get(row), wanted));
    }

    /** The {@code id} property of a chosen node. */
    public @Nullable Object userId(NodeRef node, Graph graph) {
        int number = numberOf(node.id());
        return userIds(graph)[number / BATCH].get(number % BATCH);
    }

    private Vector[] userIds(Graph graph) {
        Vector[] known = userIds;
        if (known == null) {
            known = read(USER_ID, graph);
            userIds = known;
        }
        return known;
    }

    /** Each node's value for a key, or NaN where that is not a number. */
    public double[] numbers(String key, Graph graph) {
        Vector[] batches = read(key, graph);
        double[] values = new double[ids.length];
        Arrays.setAll(
                values, i -> batches[i / BATCH].get(i % BATCH) instanceof Number n ? n.doubleValue() : Double.NaN);
        return values;
    }

    private Vector[] read(String key, Graph graph) {
        Vector[] batches = new Vector[Math.ceilDiv(ids.length, BATCH)];
        for (int i = 0; i < batches.length; i++) {
            int[] some = Arrays.copyOfRange(ids, i * BATCH, (int) Math.min(ids.length, (i + 1L) * BATCH));
            batches[i] = graph.property(Entity.NODE, key, some, some.length);
        }
        return batches;
    }
}
