package dev.hypha.core.storage.index;

import dev.hypha.core.storage.layer.Edit;
import dev.hypha.core.table.IntList;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A copy-on-write search tree of entries, kept balanced by priorities hashed from their ids. Null is the empty tree. */
final class Treap {
    private final Edit owner;
    private final Entry entry;
    private @Nullable Treap left;
    private @Nullable Treap right;

    private Treap(Edit owner, Entry entry, @Nullable Treap left, @Nullable Treap right) {
        this.owner = owner;
        this.entry = entry;
        this.left = left;
        this.right = right;
    }

    private int priority() {
        int hash = entry.id * 0x9E3779B9;
        hash = (hash ^ (hash >>> 16)) * 0x85EBCA6B;
        return hash ^ (hash >>> 13);
    }

    private Treap with(Edit edit, @Nullable Treap newLeft, @Nullable Treap newRight) {
        if (owner != edit) {
            return new Treap(edit, entry, newLeft, newRight);
        }
        left = newLeft;
        right = newRight;
        return this;
    }

    static Treap insert(Edit edit, @Nullable Treap tree, Entry entry) {
        if (tree == null) {
            return new Treap(edit, entry, null, null);
        }
        if (entry.compareTo(tree.entry) < 0) {
            Treap child = insert(edit, tree.left, entry);
            return child.priority() > tree.priority()
                    ? child.with(edit, child.left, tree.with(edit, child.right, tree.right))
                    : tree.with(edit, child, tree.right);
        }
        Treap child = insert(edit, tree.right, entry);
        return child.priority() > tree.priority()
                ? child.with(edit, tree.with(edit, tree.left, child.left), child.right)
                : tree.with(edit, tree.left, child);
    }

    static boolean contains(@Nullable Treap tree, Entry entry) {
        Treap node = tree;
        while (node != null) {
            int order = entry.compareTo(node.entry);
            if (order == 0) {
                return true;
            }
            node = order < 0 ? node.left : node.right;
        }
        return false;
    }

    static @Nullable Treap remove(Edit edit, @Nullable Treap tree, Entry entry) {
        if (tree == null) {
            return null;
        }
        int order = entry.compareTo(tree.entry);
        if (order == 0) {
            return join(edit, tree.left, tree.right);
        }
        return order < 0
                ? tree.with(edit, remove(edit, tree.left, entry), tree.right)
                : tree.with(edit, tree.left, remove(edit, tree.right, entry));
    }

    private static @Nullable Treap join(Edit edit, @Nullable Treap low, @Nullable Treap high) {
        if (low == null || high == null) {
            return low == null ? high : low;
        }
        return low.priority() > high.priority()
                ? low.with(edit, low.left, join(edit, low.right, high))
                : high.with(edit, join(edit, low, high.left), high.right);
    }

    /** Adds the ids of the entries whose keys are equivalent to {@code values}. */
    static void find(@Nullable Treap tree, @Nullable Object[] values, IntList ids) {
        Treap node = tree;
        while (node != null) {
            int order = node.entry.compareKey(values);
            if (order == 0) {
                find(node.left, values, ids);
                ids.add(node.entry.id);
            }
            node = order > 0 ? node.left : node.right;
        }
    }

    /** Walks the entries in a range. */
    static final class Cursor {
        private final Deque<Treap> path = new ArrayDeque<>();
        private final KeyRange range;
        private final boolean descending;

        Cursor(@Nullable Treap tree, KeyRange range, boolean descending) {
            this.range = range;
            this.descending = descending;
            descend(tree);
        }

        private void descend(@Nullable Treap tree) {
            Treap node = tree;
            while (node != null) {
                int side = range.side(node.entry);
                if (side == 0) {
                    path.push(node);
                }
                node = side > 0 || (side == 0 && !descending) ? node.left : node.right;
            }
        }

        /** The next entry, or null at the end. */
        @Nullable
        Entry peek() {
            return path.isEmpty() ? null : path.getFirst().entry;
        }

        void advance() {
            Treap node = path.pop();
            descend(descending ? node.left : node.right);
        }
    }
}
