package dev.hypha.core.storage.index;

import dev.hypha.core.storage.column.Column;
import dev.hypha.core.storage.column.ColumnWriter;
import dev.hypha.core.storage.io.Block;
import dev.hypha.core.storage.io.BlockReferences;
import dev.hypha.core.storage.io.BlockSink;
import dev.hypha.core.storage.io.ByteReader;
import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.storage.io.Bytes;
import dev.hypha.core.storage.io.ValueCodec;
import dev.hypha.core.storage.layer.Packed;
import dev.hypha.core.vector.Vector;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Some consecutive entries of an index. The manifest holds enough to choose a leaf without opening it.
 *
 * <pre>
 * in the manifest  varying size, varying distinct keys, the first entry's values and varying id, the block's reference
 * in the block     the ids, {@link Packed}; then for each key an int length and a {@link Column} whose ids are rows
 * </pre>
 */
final class Leaf {
    final Entry first;
    final int size;
    final int distinct;
    private final Block block;
    private @Nullable Content content;

    private Leaf(Entry first, int size, int distinct, Block block) {
        this.first = first;
        this.size = size;
        this.distinct = distinct;
        this.block = block;
    }

    /** @param keys a vector for each key, with a value for each of the ids, which are in index order */
    static Leaf of(Vector[] keys, int[] ids, int distinct, BlockSink sink) {
        ByteWriter out = new ByteWriter();
        Packed.write(out, ids, 0, ids.length);
        Object[] firstKey = new Object[keys.length];
        for (int i = 0; i < keys.length; i++) {
            ByteWriter column = Objects.requireNonNull(ColumnWriter.encode(keys[i], ids.length, 0));
            out.putInt(column.size());
            out.putBytes(column.array(), 0, column.size());
            firstKey[i] = Objects.requireNonNull(keys[i].get(0));
        }
        return new Leaf(new Entry(firstKey, ids[0]), ids.length, distinct, sink.add(out));
    }

    Content content() {
        Content opened = content;
        if (opened == null) {
            opened = new Content(block.bytes(), first.key.length);
            content = opened;
        }
        return opened;
    }

    Leaf keep(BlockSink sink) {
        Block kept = sink.keep(block);
        return kept.equals(block) ? this : new Leaf(first, size, distinct, kept);
    }

    void write(ByteWriter out, BlockReferences blocks) {
        out.putVarying(size);
        out.putVarying(distinct);
        for (Object value : first.key) {
            ValueCodec.write(out, value);
        }
        out.putVarying(first.id);
        blocks.write(out, block);
    }

    static Leaf read(ByteReader in, BlockReferences blocks, int keyCount) {
        int size = in.getCount();
        int distinct = in.getCount();
        Object[] key = new Object[keyCount];
        for (int i = 0; i < keyCount; i++) {
            key[i] = Objects.requireNonNull(ValueCodec.read(in));
        }
        return new Leaf(new Entry(key, in.getCount()), size, distinct, blocks.read(in));
    }

    /** An opened block. Its final fields let threads share it without a lock. */
    static final class Content {
        private final Packed ids;
        private final Column[] columns;

        private Content(MemorySegment bytes, int keyCount) {
            ids = new Packed(bytes, 0);
            columns = new Column[keyCount];
            long at = ids.end();
            for (int i = 0; i < keyCount; i++) {
                int length = bytes.get(Bytes.INT, at);
                columns[i] = Column.open(bytes.asSlice(at + Integer.BYTES, length));
                at += Integer.BYTES + (long) length;
            }
        }

        int id(int row) {
            return (int) ids.get(row);
        }

        Entry entry(int row) {
            Object[] key = new Object[columns.length];
            for (int i = 0; i < key.length; i++) {
                key[i] = Objects.requireNonNull(columns[i].get(row));
            }
            return new Entry(key, id(row));
        }

        /** Compares a row's key with a value for each key. */
        int compareKey(int row, @Nullable Object[] values) {
            int order = columns[0].compare(row, values[0]);
            for (int i = 1; order == 0 && i < columns.length; i++) {
                order = columns[i].compare(row, values[i]);
            }
            return order;
        }

        int compare(int row, Entry entry) {
            int order = compareKey(row, entry.key);
            return order != 0 ? order : Integer.compare(id(row), entry.id);
        }
    }
}
