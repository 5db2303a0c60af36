package dev.hypha.core.storage.adjacency;

import dev.hypha.core.graph.Neighbours;
import dev.hypha.core.storage.io.Block;
import dev.hypha.core.storage.io.BlockReferences;
import dev.hypha.core.storage.io.BlockSink;
import dev.hypha.core.storage.io.ByteReader;
import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.storage.layer.Edit;
import dev.hypha.core.storage.layer.Folding;
import dev.hypha.core.storage.layer.IdSet;
import dev.hypha.core.storage.layer.Patch;
import dev.hypha.core.storage.layer.Stored;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Every node's relationships of one type in one direction. Copy-on-write.
 *
 * <pre>boolean single, the {@link Stored} {@link Csr} blocks</pre>
 */
public final class NeighbourLists {
    private static final Stored<Csr> NO_LISTS = new Stored<>(Csr::new, Csr.ABSENT);

    final StoredLists stored;
    Patch<ListChanges> changes;
    private final Edit owner;
    private @Nullable Folding<NeighbourLists> folding;

    private NeighbourLists(Edit owner, StoredLists stored, Patch<ListChanges> changes) {
        this.owner = owner;
        this.stored = stored;
        this.changes = changes;
    }

    private NeighbourLists(Stored<Csr> lists, int shift, boolean single) {
        this(Edit.NONE, new StoredLists(lists, shift, single), Patch.empty());
    }

    public static NeighbourLists empty(int shift) {
        return new NeighbourLists(NO_LISTS, shift, true);
    }

    public int degree(int node) {
        ListChanges changed = changesOf(node);
        return stored.of(node).degree(node) + changed.added - changed.deleted;
    }

    ListChanges changesOf(int node) {
        ListChanges changed = changes.get(node);
        return changed == null ? ListChanges.NONE : changed;
    }

    public NeighbourLists add(Edit edit, int node, int neighbour, int relationship) {
        return with(edit, node, changesOf(node).add(neighbour, relationship));
    }

    /** Notes that one of the node's relationships no longer exists. */
    public NeighbourLists delete(Edit edit, int node) {
        return with(edit, node, changesOf(node).delete());
    }

    private NeighbourLists with(Edit edit, int node, ListChanges changed) {
        NeighbourLists target = owner == edit ? this : new NeighbourLists(edit, stored, changes);
        target.changes = changes.put(edit, node, changed);
        target.folding = null;
        return target;
    }

    /** Appends a node's list, leaving out the relationships that are not {@code alive}. */
    void append(int node, int row, IdSet alive, Neighbours out) {
        ListChanges changed = changes.isEmpty() ? null : changes.get(node);
        if (changed == null) {
            stored.of(node).append(node, row, out);
        } else {
            appendChanged(node, row, changed, alive, out);
        }
    }

    private void appendChanged(int node, int row, ListChanges changed, IdSet alive, Neighbours out) {
        Csr csr = stored.of(node);
        if (changed.deleted == 0) {
            csr.append(node, row, out);
        } else {
            long range = csr.range(node);
            for (int entry = (int) range; entry < (int) (range >>> 32); entry++) {
                int relationship = csr.relationship(entry);
                if (alive.contains(relationship)) {
                    out.add(row, csr.neighbour(entry), relationship);
                }
            }
        }
        for (int i = 0; i < changed.added; i++) {
            if (changed.deleted == 0 || alive.contains(changed.relationship(i))) {
                out.add(row, changed.neighbour(i), changed.relationship(i));
            }
        }
    }

    /** Rewrites the lists of the groups that have changed. */
    public NeighbourLists compact(IdSet alive, BlockSink sink) {
        return rewrite(changes.groups(stored.shift), _ -> new Neighbours(true, true), alive, sink);
    }

    /**
     * Adds many relationships, whose ids count up from {@code firstRelationship}, to lists that have no changes.
     *
     * @param nodes for each relationship, the node to whose list it is added
     */
    public NeighbourLists addAll(int[] nodes, int[] neighbours, int firstRelationship, IdSet alive, BlockSink sink) {
        int[] sizes = countByGroup(nodes);
        int[] groups = IntStream.range(0, sizes.length)
                .filter(group -> sizes[group] > 0)
                .toArray();
        Neighbours[] entries = new Neighbours[sizes.length];
        for (int group : groups) {
            entries[group] = new Neighbours(true, true);
            entries[group].reserve(sizes[group]);
        }
        distribute(nodes, neighbours, firstRelationship, entries);
        return rewrite(groups, group -> entries[group], alive, sink);
    }

    private int[] countByGroup(int[] nodes) {
        int[] sizes = new int[0];
        for (int node : nodes) {
            int group = node >> stored.shift;
            if (group >= sizes.length) {
                sizes = Arrays.copyOf(sizes, 2 * group + 1);
            }
            sizes[group]++;
        }
        return sizes;
    }

    private void distribute(int[] nodes, int[] neighbours, int firstRelationship, Neighbours[] entries) {
        for (int i = 0; i < nodes.length; i++) {
            Neighbours target = entries[nodes[i] >> stored.shift];
            target.rows[target.size] = nodes[i];
            target.nodes[target.size] = neighbours[i];
            target.relationships[target.size++] = firstRelationship + i;
        }
    }

    private NeighbourLists rewrite(int[] groups, IntFunction<Neighbours> extra, IdSet alive, BlockSink sink) {
        Map<Integer, @Nullable Block> replacements = new TreeMap<>();
        boolean single = stored.single;
        for (int group : groups) {
            Neighbours entries = extra.apply(group);
            appendGroup(group, alive, entries);
            CsrWriter writer = entries.size == 0 ? null : new CsrWriter(entries);
            single &= writer == null || writer.isSingle();
            replacements.put(group, writer == null ? null : sink.add(writer.encode()));
        }
        return new NeighbourLists(stored.lists.replace(replacements, sink), stored.shift, single);
    }

    /** Appends the list of each of a group's nodes, with the node's id as the row. */
    private void appendGroup(int group, IdSet alive, Neighbours out) {
        Csr csr = stored.lists.get(group);
        out.reserve(csr.entries() + csr.entries() / 8);
        for (int row = 0; row < csr.rows; row++) {
            append(csr.first + row, csr.first + row, alive, out);
        }
        int last = (group << stored.shift) | ((1 << stored.shift) - 1);
        for (int node = changes.next(group << stored.shift, last); node >= 0; node = changes.next(node + 1L, last)) {
            if (!csr.covers(node)) {
                append(node, node, alive, out);
            }
        }
    }

    public void write(ByteWriter out, BlockReferences blocks) {
        out.putBoolean(stored.single);
        stored.lists.write(out, blocks);
    }

    public static NeighbourLists read(ByteReader in, BlockReferences blocks, int shift) {
        boolean single = in.getBoolean();
        return new NeighbourLists(NO_LISTS.read(in, blocks), shift, single);
    }

    /** These lists, or an equal copy without changes if one has been made. */
    NeighbourLists fastest() {
        Folding<NeighbourLists> known = folding;
        return Objects.requireNonNullElse(known == null ? null : known.folded(), this);
    }

    void noteRead(int rows, IdSet alive) {
        if (rows >= Folding.LEAST_ROWS && !changes.isEmpty()) {
            folding().noteRead(rows, () -> compact(alive, BlockSink.MEMORY));
        }
    }

    private Folding<NeighbourLists> folding() {
        Folding<NeighbourLists> known = folding;
        if (known == null) {
            known = new Folding<>(stored.lists, changes, stored.shift);
            folding = known;
        }
        return known;
    }
}
