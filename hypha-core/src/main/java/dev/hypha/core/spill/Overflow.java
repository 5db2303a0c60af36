package dev.hypha.core.spill;

import dev.hypha.core.runtime.Execution;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.table.IntList;
import dev.hypha.core.table.Interner;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Sizes;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.VectorBuilder;
import dev.hypha.cypher.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The rows whose keys a full hash table has not seen. They are split by hash, so that each part needs a far smaller
 * table. A row gains its position as a last column, by which the parts' results get their order back.
 */
public final class Overflow implements AutoCloseable {
    private static final int PART_BITS = 6;

    private final Execution execution;
    private final int keys;
    private final int depth;
    private final SpillFile file;
    private final SpillFile results;
    private final Run[] parts = new Run[1 << PART_BITS];
    private VectorBuilder[] waiting = {};
    private long waitingBytes;
    private long position;

    /**
     * Begins with no rows.
     *
     * @param keys how many of the first columns are keys
     * @param depth 0, or one more than that of the overflow which these rows are a part of. They then have positions.
     */
    public Overflow(Execution execution, int keys, int depth) {
        this.execution = execution;
        this.keys = keys;
        this.depth = depth;
        this.file = new SpillFile(execution);
        this.results = new SpillFile(execution);
        Arrays.setAll(parts, _ -> new Run(file));
    }

    public void add(Vector[] columns, IntList rows) {
        if (waiting.length == 0) {
            waiting = new VectorBuilder[columns.length + (depth == 0 ? 1 : 0)];
            Arrays.setAll(waiting, _ -> new VectorBuilder());
        }
        for (int i = 0; i < waiting.length; i++) {
            Vector column = i < columns.length ? columns[i].gather(rows.values, rows.size) : positions(rows.size);
            waiting[i].append(column, rows.size);
            waitingBytes += Sizes.of(column, rows.size);
        }
        if (waitingBytes > 8 * Run.pageBytes(execution)) {
            distribute();
        }
    }

    private Vector positions(int count) {
        long[] positions = new long[count];
        Arrays.setAll(positions, _ -> position++);
        return new LongVector(LongVector.Kind.INTEGER, positions, null);
    }

    private void distribute() {
        Vector[] columns = Arrays.stream(waiting).map(VectorBuilder::build).toArray(Vector[]::new);
        IntList[] rows = new IntList[parts.length];
        Arrays.setAll(rows, _ -> new IntList());
        for (int row = 0; waiting.length > 0 && row < waiting[0].size(); row++) {
            long hash = depth;
            for (int key = 0; key < keys; key++) {
                hash = hash(columns[key].get(row), hash);
            }
            rows[(int) (hash >>> (Long.SIZE - PART_BITS))].add(row);
        }
        for (int part = 0; part < parts.length; part++) {
            IntList own = rows[part];
            if (own.size > 0) {
                parts[part].add(
                        Arrays.stream(columns)
                                .map(column -> column.gather(own.values, own.size))
                                .toArray(Vector[]::new),
                        own.size);
            }
        }
        waiting = new VectorBuilder[0];
        waitingBytes = 0;
    }

    /** Equal for values that DISTINCT takes for one. All 64 bits of an integer count, and each seed mixes anew. */
    public static long hash(@Nullable Object value, long seed) {
        Object key = Interner.canonical(value);
        long bits = (key instanceof Long integer ? integer : Values.hash(value)) + seed * 0xD1342543DE82EF95L;
        bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
        return bits ^ (bits >>> 31);
    }

    /**
     * Works on each part, and merges what that gives.
     *
     * @param work gives rows of {@code width} columns, in the order of the last, which is a position
     */
    public Frames finish(int width, UnaryOperator<Frames> work) {
        distribute();
        List<Run> done = new ArrayList<>();
        for (Run part : parts) {
            if (!part.isEmpty()) {
                try (Frames rows = work.apply(part.read())) {
                    done.add(new Run(results).addAll(rows, width));
                }
            }
        }
        file.close();
        return Merge.of(done, width, width - 1, new boolean[1], results);
    }

    @Override
    public void close() {
        file.close();
        results.close();
    }
}
