package dev.hypha.core.storage.adjacency;

import java.util.Arrays;

/**
 * What has happened to one node's list since the checkpoint. A deletion is only counted: readers tell which entries are
 * gone by asking whether their relationships still exist. So both kinds of change take constant time.
 */
final class ListChanges {
    static final ListChanges NONE = new ListChanges(new int[] {-1}, 0, 0);

    final int added;
    final int deleted;

    /**
     * The number of pairs written so far, and then pairs of neighbour and relationship. Versions share the array, each
     * reading its own first {@link #added} pairs; one that is not the latest to have written must copy it to add more.
     */
    private final int[] pairs;

    private ListChanges(int[] pairs, int added, int deleted) {
        this.pairs = pairs;
        this.added = added;
        this.deleted = deleted;
    }

    int neighbour(int index) {
        return pairs[2 * index + 1];
    }

    int relationship(int index) {
        return pairs[2 * index + 2];
    }

    ListChanges add(int neighbour, int relationship) {
        boolean inPlace = pairs[0] == added && 2 * added + 3 <= pairs.length;
        int[] target = inPlace ? pairs : Arrays.copyOf(pairs, 4 * added + 3);
        target[0] = added + 1;
        target[2 * added + 1] = neighbour;
        target[2 * added + 2] = relationship;
        return new ListChanges(target, added + 1, deleted);
    }

    ListChanges delete() {
        return new ListChanges(pairs, added, deleted + 1);
    }
}
