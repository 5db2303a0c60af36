package dev.hypha.core.storage.index;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.IdScan;
import dev.hypha.core.table.RadixSort;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.schema.IndexDefinition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads and sorts all the entries of an index. */
final class IndexBuilder {
    private static final int PART_SIZE = 1 << 14;

    private final Graph graph;
    private final IndexDefinition definition;
    private final IdScan scan;

    IndexBuilder(Graph graph, IndexDefinition definition) {
        this.graph = graph;
        this.definition = definition;
        this.scan = graph.scan(definition.entity(), definition.label(), PART_SIZE);
    }

    void writeTo(LeafWriter writer) {
        if (definition.keys().size() > 1 || !writeIntegers(writer)) {
            writer.add(sortedEntries());
        }
    }

    private List<Entry> sortedEntries() {
        List<Entry> entries = new ArrayList<>();
        Vector[] values = new Vector[definition.keys().size()];
        for (int part = 0; part < scan.parts(); part++) {
            int[] ids = scan.read(part);
            Arrays.setAll(
                    values,
                    key -> graph.property(definition.entity(), definition.keys().get(key), ids, ids.length));
            for (int row = 0; row < ids.length; row++) {
                Object[] key = keyAt(values, row);
                if (key != null) {
                    entries.add(new Entry(key, ids[row]));
                }
            }
        }
        Entry[] sorted = entries.toArray(new Entry[0]);
        Arrays.parallelSort(sorted);
        return Arrays.asList(sorted);
    }

    private static Object @Nullable [] keyAt(Vector[] values, int row) {
        Object[] key = new Object[values.length];
        for (int i = 0; i < key.length; i++) {
            Object value = values[i].get(row);
            if (value == null) {
                return null;
            }
            key[i] = value;
        }
        return key;
    }

    /** Writes nothing, and returns false, if some value is not an integer. */
    private boolean writeIntegers(LeafWriter writer) {
        int most = (int) graph.statistics().count(definition.entity(), definition.label());
        long[] keys = new long[most];
        int[] owners = new int[most];
        int count = 0;
        for (int part = 0; part < scan.parts(); part++) {
            int[] ids = scan.read(part);
            Vector values =
                    graph.property(definition.entity(), definition.keys().getFirst(), ids, ids.length);
            for (int row = 0; row < ids.length; row++) {
                if (values.isNull(row)) {
                    continue;
                }
                if (!(values instanceof LongVector numbers) || numbers.kind != LongVector.Kind.INTEGER) {
                    return false;
                }
                keys[count] = numbers.values[row];
                owners[count++] = ids[row];
            }
        }
        RadixSort.sort(keys, owners, count);
        writer.add(keys, owners, count);
        return true;
    }
}
