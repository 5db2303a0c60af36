package dev.hypha.core.storage.index;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.IndexReader;
import dev.hypha.core.storage.io.BlockReferences;
import dev.hypha.core.storage.io.BlockSink;
import dev.hypha.core.storage.io.ByteReader;
import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.storage.layer.Edit;
import dev.hypha.core.storage.layer.Patch;
import dev.hypha.core.table.IntList;
import dev.hypha.cypher.schema.IndexDefinition;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One version of an index. Copy-on-write.
 *
 * <pre>varying count, that many {@link Leaf} descriptions</pre>
 */
public final class Index implements IndexReader {
    private final Edit owner;
    private final IndexDefinition definition;
    private final Leaves leaves;

    /** The stored entries that no longer hold, by id. */
    private Patch<Entry> gone = Patch.empty();

    private @Nullable Treap added;
    private int addedCount;

    private Index(Edit owner, IndexDefinition definition, Leaves leaves) {
        this.owner = owner;
        this.definition = definition;
        this.leaves = leaves;
    }

    public static Index build(IndexDefinition definition, Graph graph, int groupSize, BlockSink sink) {
        LeafWriter writer = new LeafWriter(groupSize, sink);
        new IndexBuilder(graph, definition).writeTo(writer);
        return new Index(Edit.NONE, definition, writer.finish());
    }

    public IndexDefinition definition() {
        return definition;
    }

    @Override
    public int[] find(@Nullable Object[] values) {
        IntList ids = new IntList();
        if (!KeyRange.matchesNothing(values)) {
            leaves.find(values, gone, ids);
            Treap.find(added, values, ids);
        }
        return ids.toArray();
    }

    @Override
    public IdStream seek(@Nullable Object[] prefix, Range range, boolean descending) {
        return KeyRange.matchesNothing(prefix)
                ? new Seek(Leaves.NONE, gone, null, KeyRange.ALL, false)
                : new Seek(leaves, gone, added, new KeyRange(prefix, range), descending);
    }

    @Override
    public long size() {
        return leaves.size - gone.size() + addedCount;
    }

    /** Supposes that added entries repeat their keys as often as the stored ones do. */
    @Override
    public long distinctKeys() {
        return leaves.size == 0 ? size() : (long) Math.ceil((double) size() * leaves.distinct / leaves.size);
    }

    /** Adds an entity that is not in the index. The array is kept. */
    public Index add(Edit edit, Object[] key, int id) {
        Index target = editable(edit);
        target.added = Treap.insert(edit, added, new Entry(key, id));
        target.addedCount++;
        return target;
    }

    /** Removes an entity that is in the index under this key. */
    public Index remove(Edit edit, Object[] key, int id) {
        Index target = editable(edit);
        Entry entry = new Entry(key, id);
        if (Treap.contains(added, entry)) {
            target.added = Treap.remove(edit, added, entry);
            target.addedCount--;
        } else {
            target.gone = gone.put(edit, id, entry);
        }
        return target;
    }

    private Index editable(Edit edit) {
        if (owner == edit) {
            return this;
        }
        Index copy = new Index(edit, definition, leaves);
        copy.gone = gone;
        copy.added = added;
        copy.addedCount = addedCount;
        return copy;
    }

    /** Rewrites the leaves that have changed. One that has become small takes in the next. */
    public Index compact(int groupSize, BlockSink sink) {
        BitSet shrunk = new BitSet();
        for (int id = gone.next(0, Integer.MAX_VALUE); id >= 0; id = gone.next(id + 1L, Integer.MAX_VALUE)) {
            shrunk.set(leaves.leafOf(Objects.requireNonNull(gone.get(id))));
        }
        LeafWriter writer = new LeafWriter(groupSize, sink);
        Treap.Cursor recent = new Treap.Cursor(added, KeyRange.ALL, false);
        List<Entry> pending = new ArrayList<>();
        for (int number = 0; number < leaves.count(); number++) {
            Leaf leaf = leaves.get(number);
            Entry limit = number + 1 < leaves.count() ? leaves.get(number + 1).first : null;
            if (pending.isEmpty() && !shrunk.get(number) && !isBefore(recent.peek(), limit)) {
                writer.keep(leaf);
                continue;
            }
            for (int row = 0; row < leaf.size; row++) {
                Entry entry = leaf.content().entry(row);
                takeBefore(entry, recent, pending);
                if (!gone.contains(entry.id)) {
                    pending.add(entry);
                }
            }
            takeBefore(limit, recent, pending);
            if (pending.size() >= writer.leafSize / 4) {
                writer.add(pending);
                pending.clear();
            }
        }
        takeBefore(null, recent, pending);
        writer.add(pending);
        return new Index(Edit.NONE, definition, writer.finish());
    }

    private static boolean isBefore(@Nullable Entry entry, @Nullable Entry limit) {
        return entry != null && (limit == null || entry.compareTo(limit) < 0);
    }

    private static void takeBefore(@Nullable Entry limit, Treap.Cursor source, List<Entry> target) {
        for (Entry next = source.peek(); next != null && isBefore(next, limit); next = source.peek()) {
            target.add(next);
            source.advance();
        }
    }

    public void write(ByteWriter out, BlockReferences blocks) {
        out.putVarying(leaves.count());
        for (int leaf = 0; leaf < leaves.count(); leaf++) {
            leaves.get(leaf).write(out, blocks);
        }
    }

    public static Index read(ByteReader in, BlockReferences blocks, IndexDefinition definition) {
        List<Leaf> leaves = new ArrayList<>();
        for (int count = in.getCount(); count > 0; count--) {
            leaves.add(Leaf.read(in, blocks, definition.keys().size()));
        }
        return new Index(Edit.NONE, definition, new Leaves(leaves));
    }
}
