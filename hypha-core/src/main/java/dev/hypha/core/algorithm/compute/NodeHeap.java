package dev.hypha.core.algorithm.compute;

/** A binary heap of nodes, least key first, in which a node's key can be lowered. */
final class NodeHeap {
    private final int[] nodes;
    private final double[] keys;

    /** Each node's position plus one, or 0 if it is not in the heap. */
    private final int[] positions;

    private int size;

    NodeHeap(int capacity) {
        nodes = new int[capacity];
        keys = new double[capacity];
        positions = new int[capacity];
    }

    boolean isEmpty() {
        return size == 0;
    }

    void clear() {
        while (size > 0) {
            positions[nodes[--size]] = 0;
        }
    }

    /** Adds a node, or gives it a lower key. */
    void offer(int node, double key) {
        int at = positions[node] > 0 ? positions[node] - 1 : size++;
        while (at > 0 && keys[(at - 1) / 2] > key) {
            int parent = (at - 1) / 2;
            place(at, nodes[parent], keys[parent]);
            at = parent;
        }
        place(at, node, key);
    }

    int poll() {
        int least = nodes[0];
        int last = nodes[--size];
        double key = keys[size];
        int at = 0;
        while (at < size / 2) {
            int child = 2 * at + 1;
            child += child + 1 < size && keys[child + 1] < keys[child] ? 1 : 0;
            if (keys[child] >= key) {
                break;
            }
            place(at, nodes[child], keys[child]);
            at = child;
        }
        place(at, last, key);
        positions[least] = 0;
        return least;
    }

    private void place(int at, int node, double key) {
        nodes[at] = node;
        keys[at] = key;
        positions[node] = at + 1;
    }
}
