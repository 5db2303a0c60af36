package dev.hypha.core.load;

import dev.hypha.core.graph.GraphLoader;
import dev.hypha.core.storage.layer.PairSort;
import dev.hypha.core.table.IntList;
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

    void writeTo(GraphLoader load) {
        int[] starts = join(part -> part.starts);
        int[] ends = join(part -> part.ends);
        int[] order = PairSort.sort(starts, ends);
        List<String> keys = parts.stream()
                .flatMap(part -> part.columns.keys().stream())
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
        load.endColumns();
    }

    private int[] join(Function<RelationshipRows, IntList> side) {
        int[] joined = new int[size];
        int at = 0;
        for (RelationshipRows part : parts) {
            side.apply(part).copyTo(joined, at);
            at += part.size();
        }
        return joined;
    }

    private Vector values(String key) {
        if (parts.size() == 1) {
            return parts.getFirst().columns.values(key);
        }
        @Nullable Object[] joined = new Object[size];
        int at = 0;
        for (RelationshipRows part : parts) {
            Vector values = part.columns.values(key);
            for (int row = 0; row < part.size(); row++) {
                joined[at++] = values.get(row);
            }
        }
        return new ObjectVector(joined);
    }
}
