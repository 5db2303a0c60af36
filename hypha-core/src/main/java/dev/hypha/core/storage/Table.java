package dev.hypha.core.storage;

import dev.hypha.core.storage.column.Property;
import dev.hypha.core.storage.io.BlockReferences;
import dev.hypha.core.storage.io.BlockSink;
import dev.hypha.core.storage.io.ByteReader;
import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.storage.layer.Bits;
import dev.hypha.core.storage.layer.Edit;
import dev.hypha.core.storage.layer.IdSet;
import dev.hypha.core.storage.layer.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All the nodes or all the relationships, with their labels and properties. A type is a relationship's one label. The
 * methods that take an {@link Edit} need a table that {@link #editable} returned for it.
 *
 * <pre>
 * alive       {@link IdSet}
 * labels      varying count, then a string and an {@link IdSet} for each
 * properties  varying count, then a string and a {@link Property} for each
 * groups      varying count, then a {@link Group} for each number at which something is alive
 * </pre>
 */
final class Table {
    /** A group with a column this large takes no new members, which keeps its blocks far below their limit of 2 GB. */
    private static final int LARGE_COLUMN = 1 << 27;

    Groups groups;
    IdSet alive;
    Names<IdSet> labels = Names.empty();
    Names<Property> properties = Names.empty();

    private final Edit owner;
    private final int shift;
    private final IdSet nobody;
    private final Property nothing;

    Table(int shift) {
        owner = Edit.NONE;
        this.shift = shift;
        nobody = IdSet.empty(shift);
        nothing = Property.empty(shift);
        groups = Groups.of(List.of(), shift);
        alive = nobody;
    }

    private Table(Edit owner, Table original) {
        this.owner = owner;
        shift = original.shift;
        nobody = original.nobody;
        nothing = original.nothing;
        groups = original.groups;
        alive = original.alive;
        labels = original.labels;
        properties = original.properties;
    }

    Table editable(Edit edit) {
        return owner == edit ? this : new Table(edit, this);
    }

    /** The entities with a label, or with null all of them. */
    IdSet members(@Nullable String label) {
        return label == null ? alive : labels.getOrDefault(label, nobody);
    }

    Property property(String key) {
        return properties.getOrDefault(key, nothing);
    }

    List<String> labelsOf(int id) {
        Group group = groups.get(id >> shift);
        List<String> found = new ArrayList<>(2);
        if (group != null) {
            for (String label : group.labels.names()) {
                if (members(label).contains(id)) {
                    found.add(label);
                }
            }
        }
        return found;
    }

    Map<String, Object> propertiesOf(int id) {
        Group group = groups.get(id >> shift);
        Map<String, Object> found = new LinkedHashMap<>();
        if (group != null) {
            for (String key : group.keys.names()) {
                Object value = property(key).get(id);
                if (value != null) {
                    found.put(key, value);
                }
            }
        }
        return found;
    }

    /** An entity's value for each key, or null if it lacks one. */
    Object @Nullable [] valuesOf(int id, List<String> keys) {
        Object[] values = new Object[keys.size()];
        for (int i = 0; i < values.length; i++) {
            Object value = property(keys.get(i)).get(id);
            if (value == null) {
                return null;
            }
            values[i] = value;
        }
        return values;
    }

    /** Brings {@code size} consecutive ids of one group to life. */
    void create(Edit edit, int first, int size, List<String> newLabels) {
        groups = groups.take(edit, first, size, newLabels);
        alive = alive.add(edit, first, size);
        for (String label : newLabels) {
            addLabel(edit, first, size, label);
        }
    }

    void addLabel(Edit edit, int first, int size, String label) {
        groups = groups.noteLabel(edit, first, label);
        IdSet before = members(label);
        IdSet after = before.add(edit, first, size);
        if (after != before) {
            labels = labels.put(edit, label, after);
        }
    }

    void removeLabel(Edit edit, int id, String label) {
        labels = labels.put(edit, label, members(label).remove(edit, id));
    }

    void setProperty(Edit edit, int id, String key, @Nullable Object value) {
        groups = groups.noteKey(edit, id, key);
        Property before = property(key);
        Property after = before.set(edit, id, value);
        if (after != before) {
            properties = properties.put(edit, key, after);
        }
    }

    Table compact(BlockSink sink) {
        Edit edit = new Edit();
        Table compacted = new Table(shift);
        compacted.alive = alive.compact(sink);
        for (Map.Entry<String, IdSet> label : labels.entries()) {
            if (label.getValue().count() > 0) {
                compacted.labels = compacted.labels.put(
                        edit, label.getKey(), label.getValue().compact(sink));
            }
        }
        for (Map.Entry<String, Property> property : properties.entries()) {
            compacted.properties = compacted.properties.put(
                    edit, property.getKey(), property.getValue().compact(compacted.alive, sink));
        }
        List<@Nullable Group> kept = new ArrayList<>();
        for (int number = 0; number < groups.count(); number++) {
            Group group = groups.get(number);
            kept.add(group == null || alive.group(number).count() == 0 ? null : compacted.prune(group, number));
        }
        compacted.setStoredGroups(kept);
        return compacted;
    }

    private Group prune(Group group, int number) {
        return Group.stored(
                group.home,
                group.labels.names().stream()
                        .filter(label -> members(label).group(number).count() > 0)
                        .toList(),
                group.keys.names().stream()
                        .filter(key -> property(key).isStoredFor(number))
                        .toList(),
                alive.group(number));
    }

    private void setStoredGroups(List<@Nullable Group> stored) {
        while (!stored.isEmpty() && stored.getLast() == null) {
            stored.removeLast();
        }
        for (int number = 0; number < stored.size(); number++) {
            Group group = stored.get(number);
            if (group != null) {
                for (String key : group.keys.names()) {
                    if (property(key).storedBytes(number) >= LARGE_COLUMN) {
                        group.takeUpTo(1 << shift);
                    }
                }
            }
        }
        groups = Groups.of(stored, shift);
    }

    void write(ByteWriter out, BlockReferences blocks) {
        alive.write(out, blocks);
        out.putVarying(labels.names().size());
        for (Map.Entry<String, IdSet> label : labels.entries()) {
            out.putString(label.getKey());
            label.getValue().write(out, blocks);
        }
        out.putVarying(properties.names().size());
        for (Map.Entry<String, Property> property : properties.entries()) {
            out.putString(property.getKey());
            property.getValue().write(out, blocks);
        }
        out.putVarying(groups.count());
        for (int number = 0; number < groups.count(); number++) {
            if (alive.group(number).count() > 0) {
                Objects.requireNonNull(groups.get(number)).write(out);
            }
        }
    }

    static Table read(ByteReader in, BlockReferences blocks, int shift, int format) {
        Edit edit = new Edit();
        Table table = new Table(shift);
        table.alive = IdSet.read(in, blocks, shift);
        for (int count = in.getCount(); count > 0; count--) {
            table.labels = table.labels.put(edit, in.getString(), IdSet.read(in, blocks, shift));
        }
        for (int count = in.getCount(); count > 0; count--) {
            table.properties = table.properties.put(edit, in.getString(), Property.read(in, blocks, shift, format));
        }
        List<@Nullable Group> stored = new ArrayList<>();
        for (int count = in.getCount(); stored.size() < count; ) {
            Bits members = table.alive.group(stored.size());
            stored.add(members.count() == 0 ? null : Group.read(in, members));
        }
        table.setStoredGroups(stored);
        return table;
    }
}
