package dev.hypha.core.algorithm.compute;

import java.util.SplittableRandom;

/** The order in which community searches visit nodes. In the order of creation, one community would flood a chain. */
final class Shuffle {
    private Shuffle() {}

    static int[] of(int size, SplittableRandom random) {
        int[] order = new int[size];
        for (int node = 0; node < size; node++) {
            int place = random.nextInt(node + 1);
            order[node] = order[place];
            order[place] = node;
        }
        return order;
    }
}
