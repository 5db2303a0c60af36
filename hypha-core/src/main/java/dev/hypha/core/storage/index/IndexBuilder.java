package dev.hypha.core.storage.index;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.IdScan;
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
    private static final int DIGIT_BITS = 11;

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
        sort(keys, owners, count);
        writer.add(keys, owners, count);
        return true;
    }

    /** A radix sort. It is stable, so equal keys stay in the order of their ids. */
    private static void sort(long[] keys, int[] ids, int count) {
        long differences = 0;
        boolean sorted = true;
        for (int i = 1; i < count; i++) {
            differences |= keys[i] ^ keys[0];
            sorted &= keys[i - 1] <= keys[i];
        }
        if (sorted) {
            return;
        }
        long[] movedKeys = new long[count];
        int[] movedIds = new int[count];
        for (int shift = 0; shift < Long.SIZE && differences >>> shift != 0; shift += DIGIT_BITS) {
            int[] starts = new int[(1 << DIGIT_BITS) + 1];
            for (int i = 0; i < count; i++) {
                starts[digit(keys[i], shift) + 1]++;
            }
            for (int digit = 1; digit < starts.length; digit++) {
                starts[digit] += starts[digit - 1];
            }
            for (int i = 0; i < count; i++) {
                int at = starts[digit(keys[i], shift)]++;
                movedKeys[at] = keys[i];
                movedIds[at] = ids[i];
            }
            System.arraycopy(movedKeys, 0, keys, 0, count);
            System.arraycopy(movedIds, 0, ids, 0, count);
        }
    }

    private static int digit(long key, int shift) {
        return (int) ((key ^ Long.MIN_VALUE) >>> shift) & ((1 << DIGIT_BITS) - 1);
    }
}
