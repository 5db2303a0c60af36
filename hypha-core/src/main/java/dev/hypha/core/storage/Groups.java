package dev.hypha.core.storage;

import dev.hypha.core.storage.layer.Edit;
import dev.hypha.core.storage.layer.Names;
import dev.hypha.core.storage.layer.Slots;
import dev.hypha.core.table.IntList;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The groups of nodes or of relationships, and the choice of an id for a new entity. Copy-on-write. */
final class Groups {
    /** The home of unlabelled nodes, and of every new label set or type once a quarter of the groups are taken. */
    private static final String SHARED = "";

    private final Edit owner;
    private final int shift;

    /** The groups that were unused or had room at the checkpoint. */
    private final int[] vacant;

    private Slots<Group> groups = Slots.empty();
    private int count;

    /** For each home, the group that last took a new member. */
    private Names<Integer> filling = Names.empty();

    private Groups(Edit owner, int shift, int[] vacant) {
        this.owner = owner;
        this.shift = shift;
        this.vacant = vacant;
    }

    /** @param stored the groups of a checkpoint by number, with null for those that are unused */
    static Groups of(List<@Nullable Group> stored, int shift) {
        IntList vacant = new IntList();
        for (int number = 0; number < stored.size(); number++) {
            Group group = stored.get(number);
            if (group == null || group.freeOffset() < 1 << shift) {
                vacant.add(number);
            }
        }
        Edit edit = new Edit();
        Groups all = new Groups(edit, shift, vacant.toArray());
        all.count = stored.size();
        for (int number = 0; number < stored.size(); number++) {
            Group group = stored.get(number);
            if (group != null) {
                all.groups = all.groups.set(edit, number, group);
                all.filling = all.filling.put(edit, group.home, number);
            }
        }
        return all;
    }

    /** One more than the greatest number of a group. */
    int count() {
        return count;
    }

    @Nullable
    Group get(int number) {
        return groups.get(number);
    }

    /** An id that is free for a new entity with these labels. */
    int freeId(List<String> labels) {
        String home = homeOf(labels);
        Integer current = filling.get(home);
        int id = current == null ? -1 : freeIdIn(current, home);
        for (int i = 0; id < 0 && i < vacant.length; i++) {
            id = freeIdIn(vacant[i], home);
        }
        for (int i = 0; id < 0 && i < vacant.length; i++) {
            id = groups.get(vacant[i]) == null ? vacant[i] << shift : -1;
        }
        return id >= 0 ? id : firstUnusedId(1);
    }

    private int freeIdIn(int number, String home) {
        Group group = groups.get(number);
        if (group == null || !group.home.equals(home)) {
            return -1;
        }
        int offset = group.freeOffset();
        return offset < 1 << shift ? number << shift | offset : -1;
    }

    /** The first of {@code needed} consecutive free ids. They start a group, or fit in the last if groups are scarce. */
    int freeRange(int needed) {
        Group last = areScarce() ? groups.get(count - 1) : null;
        return last != null && needed <= (1 << shift) - last.end()
                ? (count - 1) << shift | last.end()
                : firstUnusedId(needed);
    }

    private boolean areScarce() {
        return count > (Integer.MAX_VALUE >> shift) / 4;
    }

    /** The first of {@code needed} consecutive ids after the last group. */
    private int firstUnusedId(int needed) {
        if (count + (long) Math.ceilDiv(needed, 1 << shift) > Integer.MAX_VALUE >> shift) {
            throw new CypherException(
                    ErrorCode.STORAGE_FAILED,
                    "The database is full: it has no ids left for more nodes or relationships");
        }
        return count << shift;
    }

    private String homeOf(List<String> labels) {
        String home = labels.size() == 1 ? labels.getFirst() : String.join(":", new TreeSet<>(labels));
        return areScarce() && filling.get(home) == null ? SHARED : home;
    }

    /** Marks {@code size} consecutive ids of one group as taken, opening the group if it is unused. */
    Groups take(Edit edit, int first, int size, List<String> labels) {
        int number = first >> shift;
        Group known = groups.get(number);
        Group group = known == null ? new Group(edit, homeOf(labels)) : known.editable(edit);
        group.takeUpTo((first & ((1 << shift) - 1)) + size);
        Groups target = with(edit, number, group);
        if (filling.getOrDefault(group.home, -1) != number) {
            target.filling = filling.put(edit, group.home, number);
        }
        return target;
    }

    Groups noteLabel(Edit edit, int id, String label) {
        Group group = Objects.requireNonNull(groups.get(id >> shift));
        if (group.labels.get(label) != null) {
            return this;
        }
        group = group.editable(edit);
        group.labels = group.labels.put(edit, label, true);
        return with(edit, id >> shift, group);
    }

    Groups noteKey(Edit edit, int id, String key) {
        Group group = Objects.requireNonNull(groups.get(id >> shift));
        if (group.keys.get(key) != null) {
            return this;
        }
        group = group.editable(edit);
        group.keys = group.keys.put(edit, key, true);
        return with(edit, id >> shift, group);
    }

    private Groups with(Edit edit, int number, Group group) {
        Groups target = owner == edit ? this : new Groups(edit, shift, vacant);
        target.groups = groups.set(edit, number, group);
        target.count = Math.max(count, number + 1);
        target.filling = filling;
        return target;
    }
}
