package dev.hypha.core.load;

import dev.hypha.core.storage.BulkLoad;
import dev.hypha.core.storage.layer.IntList;
import dev.hypha.core.vector.ObjectVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.value.Entity;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes all the new relationships of one type, sorted by their ends so that lists and columns are read in step. */
final class RelationshipType {
    private final List<RelationshipRows> parts;
    private final int size;

    RelationshipType(List<RelationshipRows> parts) {
        this.parts = parts;
        this.size =
                Math.toIntExact(parts.stream().mapToLong(RelationshipRows::size).sum());
    }

    int size() {
        return size;
    }

    void writeTo(BulkLoad load) {
        int[] starts = join(part -> part.starts);
        int[] ends = join(part -> part.ends);
        int[] order = sort(starts, ends);
        List<String> keys = parts.stream()
                .flatMap(part -> Arrays.stream(part.columns))
                .map(column -> column.field.key())
                .distinct()
                .toList();
        int first = load.addRelationships(parts.getFirst().type, starts, ends, keys);
        for (String key : keys) {
            Vector values = values(key);
            for (int from = 0; from < size; from += load.groupSize()) {
                int[] rows = Arrays.copyOfRange(order, from, from + Math.min(load.groupSize(), size - from));
                load.setColumn(Entity.RELATIONSHIP, key, first + from, values.gather(rows, rows.length), rows.length);
            }
        }
    }

    private int[] join(Function<RelationshipRows, IntList> side) {
        int[] joined = new int[size];
        int at = 0;
        for (RelationshipRows part : parts) {
            IntList nodes = side.apply(part);
            for (int i = 0; i < nodes.size(); i++) {
                joined[at++] = nodes.get(i);
            }
        }
        return joined;
    }

    /** Sorts both arrays by start and then by end, and returns the row that each entry came from. */
    private int[] sort(int[] starts, int[] ends) {
        long[] keyed = new long[size];
        for (int row = 0; row < size; row++) {
            keyed[row] = (long) starts[row] << 32 | row;
        }
        Arrays.sort(keyed);
        for (int i = 0; i < size; i++) {
            int row = (int) keyed[i];
            starts[i] = (int) (keyed[i] >>> 32);
            keyed[i] = (long) ends[row] << 32 | row;
        }
        int from = 0;
        for (int to = 1; to <= size; to++) {
            if (to == size || starts[to] != starts[from]) {
                if (to - from > 1) {
                    Arrays.sort(keyed, from, to);
                }
                from = to;
            }
        }
        int[] order = new int[size];
        for (int i = 0; i < size; i++) {
            ends[i] = (int) (keyed[i] >>> 32);
            order[i] = (int) keyed[i];
        }
        return order;
    }

    private Vector values(String key) {
        if (parts.size() == 1) {
            return parts.getFirst().values(key);
        }
        @Nullable Object[] joined = new Object[size];
        int at = 0;
        for (RelationshipRows part : parts) {
            Vector values = part.values(key);
            for (int row = 0; row < part.size(); row++) {
                joined[at++] = values.get(row);
            }
        }
        return new ObjectVector(joined);
    }
}
