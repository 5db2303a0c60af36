package dev.hypha.core.storage.search;

import dev.hypha.core.search.Providers;
import dev.hypha.core.search.SearchProvider;
import dev.hypha.core.storage.io.Block;
import dev.hypha.core.storage.io.BlockReferences;
import dev.hypha.core.storage.io.BlockSink;
import dev.hypha.core.storage.io.ByteReader;
import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.storage.io.Bytes;
import dev.hypha.cypher.schema.SearchIndexDefinition;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some entries of an index, numbered in the order of their entities' ids. Only the set of deleted ones ever changes.
 *
 * <pre>
 * size, live  varying, the entries and those of them that are not deleted
 * ids         a block of ints
 * deleted     a block with a bit for each entry; only if there are any
 * content     varying count, the provider's blocks
 * </pre>
 */
final class Segment {
    final int size;
    final int live;

    /** False until a checkpoint has taken it in. */
    final boolean stored;

    private final Block ids;
    private final @Nullable Block deleted;
    private final Content content;

    /** The provider's blocks, opened at their first use. */
    private static final class Content {
        final List<Block> blocks;
        volatile SearchProvider.@Nullable Opened opened;

        Content(List<Block> blocks) {
            this.blocks = blocks;
        }
    }

    private Segment(int size, int live, boolean stored, Block ids, @Nullable Block deleted, Content content) {
        this.size = size;
        this.live = live;
        this.stored = stored;
        this.ids = ids;
        this.deleted = deleted;
        this.content = content;
    }

    /** A segment in memory. The ids are ascending. */
    static Segment of(int[] ids, List<Block> content) {
        Block block = Block.allocate((long) ids.length * Integer.BYTES);
        MemorySegment.copy(ids, 0, block.bytes(), Bytes.INT, 0, ids.length);
        return new Segment(ids.length, ids.length, false, block, null, new Content(content));
    }

    int id(int entry) {
        return ids.bytes().getAtIndex(Bytes.INT, entry);
    }

    boolean isLive(int entry) {
        return deleted == null || (deleted.bytes().get(Bytes.BYTE, entry >> 3) >> (entry & 7) & 1) == 0;
    }

    IntStream liveIds() {
        return IntStream.range(0, size).filter(this::isLive).map(this::id);
    }

    SearchProvider.Opened open(SearchIndexDefinition definition) {
        SearchProvider.Opened opened = content.opened;
        if (opened == null) {
            opened = Providers.find(definition)
                    .open(definition, content.blocks.stream().map(Block::bytes).toList());
            content.opened = opened;
        }
        return opened;
    }

    /** This segment, with the entries of some entities deleted. */
    Segment without(int[] entities) {
        int[] entries = Arrays.stream(entities)
                .map(this::entryOf)
                .filter(entry -> entry >= 0 && isLive(entry))
                .toArray();
        if (entries.length == 0) {
            return this;
        }
        Block more = Block.allocate(Math.ceilDiv(size, Byte.SIZE));
        MemorySegment bits = deleted == null ? more.bytes() : more.bytes().copyFrom(deleted.bytes());
        for (int entry : entries) {
            bits.set(Bytes.BYTE, entry >> 3, (byte) (bits.get(Bytes.BYTE, entry >> 3) | 1 << (entry & 7)));
        }
        return new Segment(size, live - entries.length, stored, ids, more, content);
    }

    private int entryOf(int id) {
        int low = 0;
        for (int high = size; low < high; ) {
            int middle = (low + high) >>> 1;
            if (id(middle) < id) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low < size && id(low) == id ? low : -1;
    }

    Segment keep(BlockSink sink) {
        List<Block> blocks = content.blocks.stream().map(sink::keep).toList();
        return new Segment(
                size,
                live,
                true,
                sink.keep(ids),
                deleted == null ? null : sink.keep(deleted),
                blocks.equals(content.blocks) ? content : new Content(blocks));
    }

    void write(ByteWriter out, BlockReferences references) {
        out.putVarying(size);
        out.putVarying(live);
        references.write(out, ids);
        if (deleted != null) {
            references.write(out, deleted);
        }
        out.putVarying(content.blocks.size());
        content.blocks.forEach(block -> references.write(out, block));
    }

    static Segment read(ByteReader in, BlockReferences references) {
        int size = in.getCount();
        int live = in.getCount();
        Block ids = references.read(in);
        Block deleted = live == size ? null : references.read(in);
        List<Block> blocks = new ArrayList<>();
        for (int count = in.getCount(); count > 0; count--) {
            blocks.add(references.read(in));
        }
        return new Segment(size, live, true, ids, deleted, new Content(blocks));
    }
}
