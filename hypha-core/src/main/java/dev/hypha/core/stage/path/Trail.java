package dev.hypha.core.stage.path;

import dev.hypha.core.vector.IdVector;
import dev.hypha.cypher.value.RelationshipRef;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A path so far, as a link to the path one relationship shorter. Many trails share their beginnings. */
final class Trail {
    /** Up to this length, looking for a relationship along the links is faster than keeping a set. */
    private static final int SHORT = 32;

    private static final int SET_BITS = 4;
    private static final int SET_MASK = (1 << SET_BITS) - 1;

    /** The input row that it started from. */
    final int origin;

    final int node;
    final int length;
    private final @Nullable Trail before;
    private final int relationship;

    /** The relationships after the first {@link #SHORT}: a persistent trie, whose leaves are {@link Integer}s. */
    private final @Nullable Object later;

    private final @Nullable Trail firstPart;

    /** The value of each group's element, on the trail that ends a round. */
    @Nullable
    Object @Nullable [] elements;

    Trail(int origin, int node) {
        this.origin = origin;
        this.node = node;
        this.length = 0;
        this.before = null;
        this.relationship = IdVector.NULL;
        this.later = null;
        this.firstPart = null;
    }

    Trail(Trail before, int relationship, int node) {
        this.origin = before.origin;
        this.node = node;
        this.length = before.length + 1;
        this.before = before;
        this.relationship = relationship;
        this.later = length > SHORT ? with(before.later, relationship, 0) : null;
        this.firstPart = before.length == SHORT ? before : before.firstPart;
    }

    boolean uses(int candidate) {
        Object branch = later;
        for (int shift = 0; branch instanceof Object[] children; shift += SET_BITS) {
            branch = children[(candidate >>> shift) & SET_MASK];
        }
        if (branch instanceof Integer leaf && leaf == candidate) {
            return true;
        }
        for (Trail part = firstPart == null ? this : firstPart; part != null; part = part.before) {
            if (part.relationship == candidate) {
                return true;
            }
        }
        return false;
    }

    private static Object with(@Nullable Object branch, int added, int shift) {
        if (branch == null) {
            return added;
        }
        Object[] children = branch instanceof Object[] existing ? existing.clone() : new Object[1 << SET_BITS];
        if (branch instanceof Integer leaf) {
            children[(leaf >>> shift) & SET_MASK] = leaf;
        }
        int child = (added >>> shift) & SET_MASK;
        children[child] = with(children[child], added, shift + SET_BITS);
        return children;
    }

    /** From the last relationship back to the first. */
    List<@Nullable Object> relationshipsBackwards() {
        List<@Nullable Object> list = new ArrayList<>(length);
        for (Trail part = this; part.before != null; part = part.before) {
            list.add(new RelationshipRef(part.relationship));
        }
        return list;
    }

    /** One group's elements, from the last round back to the first. */
    List<@Nullable Object> elementsBackwards(int group) {
        List<@Nullable Object> list = new ArrayList<>();
        for (Trail part = this; part != null; part = part.before) {
            if (part.elements != null) {
                list.add(part.elements[group]);
            }
        }
        return list;
    }
}
