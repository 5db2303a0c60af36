package dev.hypha.core.load;

import dev.hypha.core.graph.Graph;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.value.Entity;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * An import's id spaces, and the indexes that it makes for them. An index's name says which space it serves, so that a
 * later import can attach relationships to the nodes of this one.
 */
final class IdSpaces {
    /** A file with a label column may have thousands of labels, and every index slows every later write a little. */
    private static final int MOST_INDEXES_PER_FILE = 100;

    private final Graph before;
    private final Map<String, IdSpace> spaces = new HashMap<>();
    private final List<IndexDefinition> added = new ArrayList<>();

    IdSpaces(Graph before) {
        this.before = before;
    }

    synchronized IdSpace get(String name) {
        return spaces.computeIfAbsent(
                name,
                _ -> new IdSpace(
                        name,
                        before.schema().indexes().stream()
                                .filter(index -> index.entity() == Entity.NODE
                                        && index.keys().size() == 1)
                                .filter(index -> index.name().startsWith(prefix(name))
                                        || (index.label().equals(name)
                                                && index.keys().contains("id")))
                                .map(before::index)
                                .toList()));
    }

    private static String prefix(String space) {
        return space.isEmpty() ? "import_ids_" : "import_" + space + "_ids_";
    }

    /** Asks for an index on an id column for each of its file's labels, unless there is one. */
    synchronized void index(Field id, Collection<String> labels) {
        List<String> keys = List.of(id.key());
        for (String label : labels.stream().limit(MOST_INDEXES_PER_FILE).toList()) {
            if (all().noneMatch(index -> index.entity() == Entity.NODE
                    && index.label().equals(label)
                    && index.keys().equals(keys))) {
                added.add(new IndexDefinition(
                        unusedName(prefix(id.space()) + label + "_" + id.key()), Entity.NODE, label, keys));
            }
        }
    }

    private String unusedName(String name) {
        boolean taken = all().anyMatch(index -> index.name().equals(name))
                || before.schema().constraints().stream()
                        .anyMatch(constraint -> constraint.name().equals(name));
        return taken ? unusedName(name + "_") : name;
    }

    private Stream<IndexDefinition> all() {
        return Stream.concat(before.schema().indexes().stream(), added.stream());
    }

    synchronized List<IndexDefinition> addedIndexes() {
        return added.stream()
                .sorted(Comparator.comparing(IndexDefinition::name))
                .toList();
    }

    /** Lets go of the ids, which are no longer needed once every file has been read. */
    synchronized void clear() {
        spaces.clear();
    }
}
