package dev.hypha.core.storage.column;

import dev.hypha.core.storage.io.Block;
import dev.hypha.core.storage.io.BlockReferences;
import dev.hypha.core.storage.io.BlockSink;
import dev.hypha.core.storage.io.ByteReader;
import dev.hypha.core.storage.layer.Runs;
import dev.hypha.core.storage.layer.Spread;
import dev.hypha.core.storage.layer.Stored;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.ObjectVector;
import dev.hypha.core.vector.TextVector;
import dev.hypha.core.vector.Vector;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The checkpointed columns of one key. A batch that spans groups stays typed as long as their columns agree. */
final class StoredColumns {
    private static final Stored<Column> NONE = new Stored<>(Column::open, Column.Absent.COLUMN);

    /** A smaller batch is not worth merging dictionaries for. */
    private static final int LEAST_FOR_MERGING = 64;

    final Stored<Column> columns;
    final int shift;
    private final SharedDictionary shared = new SharedDictionary();

    StoredColumns(int shift) {
        this(NONE, shift);
    }

    private StoredColumns(Stored<Column> columns, int shift) {
        this.columns = columns;
        this.shift = shift;
    }

    /** These columns, with some replaced or, where the replacement is null, dropped. */
    StoredColumns replace(Map<Integer, @Nullable Block> replacements, BlockSink sink) {
        return new StoredColumns(columns.replace(replacements, sink), shift);
    }

    /** Reads columns that each cover as many ids as these do. */
    StoredColumns read(ByteReader in, BlockReferences blocks) {
        return new StoredColumns(columns.read(in, blocks), shift);
    }

    Column of(int id) {
        return columns.get(id >> shift);
    }

    /** The values of at least one id, in a vector that the caller may still change. */
    Vector read(int[] ids, int count, Spread spread) {
        if (spread != Spread.SCATTERED) {
            return of(ids[0]).read(ids, count, spread == Spread.STRETCHES);
        }
        Runs runs = new Runs(ids, 0, count, shift);
        Column example = Column.Absent.COLUMN;
        for (int run = 0; run < runs.count(); run++) {
            Column column = of(runs.id(run));
            if (example instanceof Column.Absent) {
                example = column;
            } else if (!(column instanceof Column.Absent) && column.form != example.form) {
                return readBoxed(ids, count);
            }
        }
        Vector typed = null;
        if (example instanceof NumberColumn numbers) {
            typed = readNumbers(ids, runs, numbers.kind);
        } else if (example instanceof TextColumn) {
            typed = readText(ids, runs);
        } else if (example instanceof DictionaryColumn && count >= LEAST_FOR_MERGING) {
            typed = shared.read(this, ids, runs);
        } else if (example instanceof Column.Absent) {
            typed = Vector.NULLS;
        }
        return typed != null ? typed : readBoxed(ids, count);
    }

    private Vector readNumbers(int[] ids, Runs runs, LongVector.Kind kind) {
        long[] bits = new long[runs.rows.length];
        boolean[] nulls = null;
        for (int run = 0; run < runs.count(); run++) {
            Column column = of(runs.id(run));
            if (column instanceof NumberColumn numbers && numbers.readRun(ids, runs, run, bits)) {
                continue;
            }
            nulls = nulls == null ? new boolean[bits.length] : nulls;
            for (int i = runs.start(run); i < runs.start(run + 1); i++) {
                int row = runs.rows[i];
                nulls[row] = !(column instanceof NumberColumn numbers)
                        || !column.covers(ids[row])
                        || numbers.isNull(bits[row]);
            }
        }
        return new LongVector(kind, bits, nulls);
    }

    private Vector readText(int[] ids, Runs runs) {
        int[] starts = new int[runs.rows.length];
        int[] lengths = new int[starts.length];
        Arrays.fill(lengths, -1);
        long size = 0;
        for (int run = 0; run < runs.count(); run++) {
            if (of(runs.id(run)) instanceof TextColumn text) {
                for (int i = runs.start(run); i < runs.start(run + 1); i++) {
                    int row = runs.rows[i];
                    lengths[row] = text.length(ids[row]);
                    size += Math.max(lengths[row], 0);
                }
            }
        }
        byte[] bytes = new byte[Math.toIntExact(size)];
        int at = 0;
        for (int row = 0; row < starts.length; row++) {
            starts[row] = at;
            if (lengths[row] > 0 && of(ids[row]) instanceof TextColumn text) {
                text.copy(text.start(ids[row]), lengths[row], bytes, at);
                at += lengths[row];
            }
        }
        return new TextVector(bytes, starts, lengths);
    }

    private Vector readBoxed(int[] ids, int count) {
        @Nullable Object[] values = new Object[count];
        for (int i = 0; i < count; i++) {
            values[i] = of(ids[i]).get(ids[i]);
        }
        return new ObjectVector(values);
    }
}
