package dev.hypha.core.storage.layer;

import dev.hypha.core.graph.IdScan;
import dev.hypha.core.storage.io.BlockReferences;
import dev.hypha.core.storage.io.BlockSink;
import dev.hypha.core.storage.io.ByteReader;
import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.table.IntList;
import java.util.Arrays;

/**
 * A copy-on-write set of ids, such as the nodes that have a label.
 *
 * <pre>for each group that has members: varying group + 1, {@link Bits}; then 0</pre>
 */
public final class IdSet {
    private final Edit owner;
    private final int shift;
    private Slots<Bits> groups;
    private long count;

    private IdSet(Edit owner, int shift, Slots<Bits> groups, long count) {
        this.owner = owner;
        this.shift = shift;
        this.groups = groups;
        this.count = count;
    }

    public static IdSet empty(int shift) {
        return new IdSet(Edit.NONE, shift, Slots.empty(), 0);
    }

    public long count() {
        return count;
    }

    public Bits group(int group) {
        Bits bits = groups.get(group);
        return bits == null ? Bits.EMPTY : bits;
    }

    public boolean contains(int id) {
        return group(id >> shift).contains(id & ((1 << shift) - 1));
    }

    public boolean[] containsEach(int[] ids, int size) {
        boolean[] found = new boolean[size];
        if (size > 0 && Spread.of(ids, 0, size, shift) != Spread.SCATTERED) {
            Bits bits = group(ids[0] >> shift);
            int mask = (1 << shift) - 1;
            for (int i = 0; i < size; i++) {
                found[i] = bits.contains(ids[i] & mask);
            }
        } else {
            for (int i = 0; i < size; i++) {
                found[i] = contains(ids[i]);
            }
        }
        return found;
    }

    /** Adds {@code size} consecutive ids of one group, none of which is in the set. */
    public IdSet add(Edit edit, int first, int size) {
        int offset = first & ((1 << shift) - 1);
        return with(edit, first >> shift, group(first >> shift).add(edit, offset, offset + size), size);
    }

    /** Removes an id that is in the set. */
    public IdSet remove(Edit edit, int id) {
        return with(edit, id >> shift, group(id >> shift).remove(edit, id & ((1 << shift) - 1)), -1);
    }

    private IdSet with(Edit edit, int group, Bits bits, int added) {
        IdSet target = owner == edit ? this : new IdSet(edit, shift, groups, count);
        target.groups = groups.set(edit, group, bits);
        target.count += added;
        return target;
    }

    public IdScan scan(int partSize) {
        IntList scanned = new IntList();
        IntList firstParts = new IntList();
        int parts = 0;
        for (int group = groups.first(); group < groups.end(); group++) {
            Bits bits = group(group);
            if (bits.count() > 0) {
                scanned.add(group);
                firstParts.add(parts);
                parts += Math.ceilDiv(bits.limit(), partSize);
            }
        }
        return new Scan(scanned.toArray(), firstParts.toArray(), parts, partSize);
    }

    public IdSet compact(BlockSink sink) {
        Edit edit = new Edit();
        IdSet compacted = empty(shift);
        for (int group = groups.first(); group < groups.end(); group++) {
            Bits bits = group(group);
            if (bits.count() > 0) {
                compacted = compacted.with(edit, group, bits.compact(sink), bits.count());
            }
        }
        return compacted;
    }

    public void write(ByteWriter out, BlockReferences blocks) {
        for (int group = groups.first(); group < groups.end(); group++) {
            if (group(group).count() > 0) {
                out.putVarying(group + 1L);
                group(group).write(out, blocks);
            }
        }
        out.putVarying(0);
    }

    public static IdSet read(ByteReader in, BlockReferences blocks, int shift) {
        Edit edit = new Edit();
        IdSet set = empty(shift);
        for (int next = in.getCount(); next != 0; next = in.getCount()) {
            Bits bits = Bits.read(in, blocks);
            set = set.with(edit, next - 1, bits, bits.count());
        }
        return set;
    }

    private final class Scan implements IdScan {
        private final int[] scanned;
        private final int[] firstParts;
        private final int parts;
        private final int partSize;

        Scan(int[] scanned, int[] firstParts, int parts, int partSize) {
            this.scanned = scanned;
            this.firstParts = firstParts;
            this.parts = parts;
            this.partSize = partSize;
        }

        @Override
        public int parts() {
            return parts;
        }

        @Override
        public int[] read(int part) {
            int found = Arrays.binarySearch(firstParts, part);
            int index = found >= 0 ? found : -found - 2;
            Bits bits = group(scanned[index]);
            int from = (part - firstParts[index]) * partSize;
            return bits.ids(scanned[index] << shift, from, from + Math.min(partSize, bits.limit() - from));
        }
    }
}
