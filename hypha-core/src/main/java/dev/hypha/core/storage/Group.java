package dev.hypha.core.storage;

import dev.hypha.core.storage.io.ByteReader;
import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.storage.layer.Bits;
import dev.hypha.core.storage.layer.Edit;
import dev.hypha.core.storage.layer.Names;
import java.util.List;

/**
 * What is known about one group of ids as a whole. Copy-on-write.
 *
 * <pre>string home, strings labels, strings keys</pre>
 */
final class Group {
    /** The label set or type whose new entities go here. */
    final String home;

    /** Includes every label that a member has. */
    Names<Boolean> labels = Names.empty();

    /** Includes every key for which a member has a value. */
    Names<Boolean> keys = Names.empty();

    private final Edit owner;

    /** The members at the checkpoint. Their offsets stay taken until the next one, even if they are deleted. */
    private final Bits stored;

    /** No offset below this one will be given out. */
    private int next;

    private Group(Edit owner, String home, Bits stored, int next) {
        this.owner = owner;
        this.home = home;
        this.stored = stored;
        this.next = next;
    }

    Group(Edit owner, String home) {
        this(owner, home, Bits.EMPTY, 0);
    }

    /** A group as a checkpoint leaves it. Its gaps are filled only once they outnumber its members. */
    static Group stored(String home, List<String> labels, List<String> keys, Bits members) {
        Edit edit = new Edit();
        Group group = new Group(edit, home, members, members.count() * 2 < members.limit() ? 0 : members.limit());
        for (String label : labels) {
            group.labels = group.labels.put(edit, label, true);
        }
        for (String key : keys) {
            group.keys = group.keys.put(edit, key, true);
        }
        return group;
    }

    Group editable(Edit edit) {
        if (owner == edit) {
            return this;
        }
        Group copy = new Group(edit, home, stored, next);
        copy.labels = labels;
        copy.keys = keys;
        return copy;
    }

    /** The offset for the next member. If it is not less than the group size, the group is full. */
    int freeOffset() {
        int offset = next;
        while (stored.contains(offset)) {
            offset++;
        }
        return offset;
    }

    /** The offset from which all are free. */
    int end() {
        return Math.max(next, stored.limit());
    }

    /** Gives up every offset below {@code end}. */
    void takeUpTo(int end) {
        next = Math.max(next, end);
    }

    void write(ByteWriter out) {
        out.putString(home);
        out.putStrings(labels.names());
        out.putStrings(keys.names());
    }

    static Group read(ByteReader in, Bits members) {
        return stored(in.getString(), in.getStrings(), in.getStrings(), members);
    }
}
