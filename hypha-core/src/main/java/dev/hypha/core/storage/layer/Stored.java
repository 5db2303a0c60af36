package dev.hypha.core.storage.layer;

import dev.hypha.core.storage.io.Block;
import dev.hypha.core.storage.io.BlockReferences;
import dev.hypha.core.storage.io.BlockSink;
import dev.hypha.core.storage.io.ByteReader;
import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.table.IntList;
import java.lang.foreign.MemorySegment;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A checkpoint's blocks of one kind, at most one for each group, each opened at its first use.
 *
 * <pre>for each group that has a block: varying group + 1, the block's reference; then 0</pre>
 *
 * @param <T> an opened block, whose final fields let threads share it without a lock
 */
public final class Stored<T> {
    private final Function<MemorySegment, T> opener;
    private final T absent;
    private final Slots<Block> blocks;
    private final int first;
    private final @Nullable Object[] opened;

    /** @param absent what stands for a group that has no block */
    public Stored(Function<MemorySegment, T> opener, T absent) {
        this(opener, absent, Slots.empty());
    }

    private Stored(Function<MemorySegment, T> opener, T absent, Slots<Block> blocks) {
        this.opener = opener;
        this.absent = absent;
        this.blocks = blocks;
        this.first = blocks.first();
        this.opened = new Object[blocks.end() - first];
    }

    public int firstGroup() {
        return first;
    }

    public int endGroup() {
        return blocks.end();
    }

    /** The size of a group's block, or 0 if it has none. */
    public int bytes(int group) {
        Block block = blocks.get(group);
        return block == null ? 0 : block.length();
    }

    @SuppressWarnings("unchecked") // Only open() and replace() store items.
    public T get(int group) {
        int slot = group - first;
        if (slot < 0 || slot >= opened.length) {
            return absent;
        }
        Object item = opened[slot];
        return item != null ? (T) item : open(group);
    }

    private T open(int group) {
        Block block = blocks.get(group);
        T item = block == null ? absent : opener.apply(block.bytes());
        opened[group - first] = item;
        return item;
    }

    /** These blocks, with those of some groups replaced or, where the replacement is null, dropped. */
    public Stored<T> replace(Map<Integer, @Nullable Block> replacements, BlockSink sink) {
        Edit edit = new Edit();
        Slots<Block> next = Slots.empty();
        IntList unmoved = new IntList();
        for (int group = first; group < endGroup(); group++) {
            Block block = blocks.get(group);
            if (block != null && !replacements.containsKey(group)) {
                Block kept = sink.keep(block);
                next = next.set(edit, group, kept);
                if (kept.equals(block)) {
                    unmoved.add(group);
                }
            }
        }
        for (Map.Entry<Integer, @Nullable Block> replacement : replacements.entrySet()) {
            Block block = replacement.getValue();
            if (block != null) {
                next = next.set(edit, replacement.getKey(), block);
            }
        }
        Stored<T> replaced = new Stored<>(opener, absent, next);
        for (int group : unmoved.toArray()) {
            replaced.opened[group - replaced.first] = opened[group - first];
        }
        return replaced;
    }

    public void write(ByteWriter out, BlockReferences references) {
        for (int group = first; group < endGroup(); group++) {
            Block block = blocks.get(group);
            if (block != null) {
                out.putVarying(group + 1L);
                references.write(out, block);
            }
        }
        out.putVarying(0);
    }

    /** Reads blocks of the same kind as these. */
    public Stored<T> read(ByteReader in, BlockReferences references) {
        Edit edit = new Edit();
        Slots<Block> found = Slots.empty();
        for (int next = in.getCount(); next != 0; next = in.getCount()) {
            found = found.set(edit, next - 1, references.read(in));
        }
        return new Stored<>(opener, absent, found);
    }
}
