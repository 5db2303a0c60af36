package dev.hypha.core.algorithm.compute;

import dev.hypha.core.vector.Gather;
import java.util.concurrent.atomic.AtomicIntegerArray;

/** Union-find that threads may share. A set's root is its least member, so the result does not depend on their timing. */
final class DisjointSets {
    private final AtomicIntegerArray parents;

    DisjointSets(int size) {
        parents = new AtomicIntegerArray(Gather.range(0, size));
    }

    void join(int one, int other) {
        int a = root(one);
        int b = root(other);
        while (a != b && !parents.compareAndSet(Math.max(a, b), Math.max(a, b), Math.min(a, b))) {
            a = root(a);
            b = root(b);
        }
    }

    /** Halves the path as it goes. Any ancestor is a right parent, so racing writes do no harm. */
    private int root(int member) {
        int node = member;
        for (int parent; (parent = parents.getOpaque(node)) != node; ) {
            int grandparent = parents.getOpaque(parent);
            if (grandparent != parent) {
                parents.setOpaque(node, grandparent);
            }
            node = grandparent;
        }
        return node;
    }

    /** Each member's set, numbered from 0 in the order of their least members. */
    int[] numbered() {
        int[] sets = new int[parents.length()];
        int count = 0;
        for (int node = 0; node < sets.length; node++) {
            int parent = parents.getPlain(node);
            sets[node] = parent == node ? count++ : sets[parent];
        }
        return sets;
    }
}
