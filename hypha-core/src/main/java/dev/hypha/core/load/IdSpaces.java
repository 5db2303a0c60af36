package dev.hypha.core.load;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphLoader;
import dev.hypha.core.graph.IdScan;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.value.Entity;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An import's id spaces, and the indexes that it makes for them. An index's name says which space it serves, so that a
 * later import can attach relationships to the nodes of this one. An index that holds the ids of several spaces serves
 * none, since it cannot tell them apart.
 */
final class IdSpaces {
    /** A file with a label column may have thousands of labels, and every index slows every later write a little. */
    private static final int MOST_INDEXES_PER_FILE = 100;

    private static final Pattern IMPORTED = Pattern.compile("(?s)import_(.*_)?ids_");

    private static final int[] NONE = {};

    private final GraphLoader load;
    private final Map<List<String>, Boolean> searched = new HashMap<>();
    private final Graph before;
    private final Map<String, IdSpace> spaces = new HashMap<>();
    private final List<IndexDefinition> kept;
    private final List<IndexDefinition> added = new ArrayList<>();

    IdSpaces(GraphLoader load) {
        this.load = load;
        this.before = load.before();
        this.kept = new ArrayList<>(before.schema().indexes());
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
                                .map(load::finder)
                                .toList()));
    }

    /**
     * Lets a space find the nodes that have a label by a key, with or without an index, and says whether there may be any.
     * This must come before any node is added.
     */
    boolean findBy(String space, String label, String key) {
        return searched.computeIfAbsent(List.of(space, label, key), _ -> {
            Function<Object, int[]> finder = finder(label, key);
            if (finder != null) {
                // The key decides, and not whichever indexes an earlier import has named after the space.
                spaces.computeIfAbsent(space, _ -> new IdSpace(space, List.of()))
                        .alsoFindWith(finder);
            }
            return finder != null;
        });
    }

    private @Nullable Function<Object, int[]> finder(String label, String key) {
        if (before.statistics().count(Entity.NODE, label) == 0) {
            return null;
        }
        Optional<IndexDefinition> index = indexesOf(label)
                .filter(candidate -> candidate.keys().contains(key))
                .findFirst();
        return index.isPresent() ? load.finder(index.get()) : scan(label, key);
    }

    private @Nullable Function<Object, int[]> scan(String label, String key) {
        Map<Object, int[]> nodes = new HashMap<>();
        IdScan scan = before.scan(Entity.NODE, label, load.groupSize());
        for (int part = 0; part < scan.parts(); part++) {
            int[] ids = scan.read(part);
            Vector values = before.property(Entity.NODE, key, ids, ids.length);
            for (int i = 0; i < ids.length; i++) {
                Object value = values.get(i);
                if (value != null) {
                    nodes.merge(value, new int[] {ids[i]}, (one, other) -> new int[] {one[0], other[0]});
                }
            }
        }
        return nodes.isEmpty() ? null : value -> nodes.getOrDefault(value, NONE);
    }

    private Stream<IndexDefinition> indexesOf(String label) {
        return before.schema().indexes().stream()
                .filter(index -> index.entity() == Entity.NODE
                        && index.label().equals(label)
                        && index.keys().size() == 1);
    }

    /** The labels that the database has, each with its key: that of an import or else of a constraint, or else id. */
    Map<String, String> earlierKeys() {
        Map<String, String> keys = new TreeMap<>();
        for (String label : before.statistics().labels(Entity.NODE)) {
            keys.put(
                    label,
                    Stream.concat(
                                    indexesOf(label)
                                            .filter(index -> IMPORTED.matcher(index.name())
                                                    .lookingAt()),
                                    indexesOf(label).filter(index -> isConstraint(index.name())))
                            .map(index -> index.keys().getFirst())
                            .findFirst()
                            .orElse("id"));
        }
        return keys;
    }

    List<String> earlierProperties() {
        return before.statistics().propertyKeys();
    }

    private static String prefix(String space) {
        return space.isEmpty() ? "import_ids_" : "import_" + space + "_ids_";
    }

    /** Asks for an index on an id column for each of its file's labels, unless there is one. */
    synchronized void index(Field id, Collection<String> labels) {
        List<String> keys = List.of(id.key());
        Predicate<IndexDefinition> holdsTheIds =
                index -> index.entity() == Entity.NODE && index.keys().equals(keys) && labels.contains(index.label());
        for (List<IndexDefinition> indexes : List.of(kept, added)) {
            for (int i = 0; i < indexes.size(); i++) {
                IndexDefinition index = indexes.get(i);
                if (holdsTheIds.test(index) && servesAnotherSpace(index, id.space())) {
                    indexes.set(i, define("shared_", index.label(), id));
                }
            }
        }
        for (String label : labels.stream().limit(MOST_INDEXES_PER_FILE).toList()) {
            if (all().filter(holdsTheIds).noneMatch(index -> index.label().equals(label))) {
                added.add(define(prefix(id.space()), label, id));
            }
        }
    }

    private boolean servesAnotherSpace(IndexDefinition index, String space) {
        return IMPORTED.matcher(index.name()).lookingAt()
                && !index.name().startsWith(prefix(space))
                && !isConstraint(index.name());
    }

    private IndexDefinition define(String prefix, String label, Field id) {
        return new IndexDefinition(unusedName(prefix + label + "_" + id.key()), Entity.NODE, label, List.of(id.key()));
    }

    private String unusedName(String name) {
        boolean taken = all().anyMatch(index -> index.name().equals(name)) || isConstraint(name);
        return taken ? unusedName(name + "_") : name;
    }

    private boolean isConstraint(String name) {
        return before.schema().constraints().stream()
                .anyMatch(constraint -> constraint.name().equals(name));
    }

    private Stream<IndexDefinition> all() {
        return Stream.concat(kept.stream(), added.stream());
    }

    /** The database's schema after the import. It is the same object if nothing has changed, so plans stay cached. */
    synchronized Schema schema() {
        Schema earlier = before.schema();
        List<IndexDefinition> indexes =
                Stream.concat(kept.stream(), addedIndexes().stream()).toList();
        return indexes.equals(earlier.indexes()) ? earlier : earlier.withIndexes(indexes);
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
