package dev.hypha.core.expression;

import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.table.IntList;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.Vectors;
import dev.hypha.cypher.error.Position;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code x IN list} of a loop. The elements of all the rows' lists become the rows of new frames. */
public record Elements(int slot, Evaluator list, Position position) {
    /** Each row's list. Null stays null, and any other value that is not a list is a list of one. */
    public @Nullable List<?>[] lists(Frame frame, Context context) {
        Vector vector = list.evaluate(frame, context);
        @Nullable List<?>[] lists = new List<?>[frame.size];
        for (int row = 0; row < lists.length; row++) {
            Object value = vector.get(row);
            lists[row] = value == null || value instanceof List<?> ? (List<?>) value : List.of(value);
        }
        return lists;
    }

    /** Walks the lists in order. A list that is set to null on the way is left at once. */
    public Walk walk(Frame frame, @Nullable List<?>[] lists) {
        return new Walk(slot, frame, lists);
    }

    /** A position among the elements. */
    public static final class Walk {
        private final int slot;
        private final Frame frame;
        private final @Nullable List<?>[] lists;
        private int row;
        private int index;

        /** For each row of the last frame, the row whose list it came from. */
        int[] origins = {};

        private Walk(int slot, Frame frame, @Nullable List<?>[] lists) {
            this.slot = slot;
            this.frame = frame;
            this.lists = lists;
        }

        /** A row for each of up to {@code limit} more elements, or null at the end. */
        public @Nullable Frame next(int limit) {
            IntList rows = new IntList();
            List<@Nullable Object> values = new ArrayList<>();
            while (row < lists.length && rows.size < limit) {
                List<?> list = lists[row];
                if (list == null || index >= list.size()) {
                    row++;
                    index = 0;
                } else {
                    rows.add(row);
                    values.add(list.get(index++));
                }
            }
            origins = rows.values;
            return rows.size == 0
                    ? null
                    : frame.select(origins, rows.size).put(slot, Vectors.pack(values.toArray(), rows.size));
        }
    }
}
