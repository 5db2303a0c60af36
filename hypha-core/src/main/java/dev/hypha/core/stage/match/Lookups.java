package dev.hypha.core.stage.match;

import dev.hypha.core.graph.IndexReader.IdStream;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.table.IntList;
import dev.hypha.core.vector.IdVector;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.value.Entity;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Joins each row of a frame with the ids that are looked up for it. */
final class Lookups implements Frames {
    static final int[] NO_IDS = {};
    static final IdStream NOTHING = _ -> NO_IDS;

    private final Frame input;
    private final Entity entity;
    private final int slot;
    private final int batchSize;
    private final IntFunction<IdStream> lookUp;
    private int row = -1;
    private @Nullable IdStream current;

    Lookups(Frame input, Entity entity, Symbol symbol, int batchSize, IntFunction<IdStream> lookUp) {
        this.input = input;
        this.entity = entity;
        this.slot = symbol.id();
        this.batchSize = batchSize;
        this.lookUp = lookUp;
    }

    static IdStream stream(int[] ids, int from, int to) {
        return new IdStream() {
            private int position = from;

            @Override
            public int[] next(int limit) {
                int first = position;
                position += Math.min(to - first, limit);
                if (first == position) {
                    return NO_IDS;
                }
                return position - first == ids.length ? ids : Arrays.copyOfRange(ids, first, position);
            }
        };
    }

    @Override
    public @Nullable Frame next() {
        IntList rows = null;
        IntList found = null;
        while ((found == null || found.size < batchSize) && (current != null || row + 1 < input.size)) {
            if (current == null) {
                current = lookUp.apply(++row);
            }
            int[] ids = current.next(batchSize);
            if (ids.length == 0) {
                current = null;
                continue;
            } else if (rows == null || found == null) {
                if (row + 1 == input.size || ids.length * 2 > batchSize) {
                    return input.repeat(row, ids.length).put(slot, new IdVector(entity, ids));
                }
                rows = new IntList();
                found = new IntList();
            }
            rows.addRepeated(row, ids.length);
            found.addAll(ids, ids.length);
        }
        return rows == null || found == null
                ? null
                : input.select(rows.values, rows.size).put(slot, new IdVector(entity, found.values));
    }
}
