package dev.hypha.tck;

import dev.hypha.GraphPath;
import dev.hypha.Node;
import dev.hypha.Relationship;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Values as the TCK sees them: entities without their ids, temporal values as ISO 8601 text, and one zero. */
final class Shapes {
    private Shapes() {}

    record NodeShape(Set<String> labels, Object properties) {}

    record RelationshipShape(String type, Object properties) {}

    /** Nodes and relationships in turn, and for each relationship whether it points along the path. */
    record PathShape(List<Object> elements, List<Boolean> forward) {}

    /** A string, which prints in quotes so that a failure tells {@code '1'} from {@code 1}. */
    private record Text(String text) {
        @Override
        public String toString() {
            return "'" + text + "'";
        }
    }

    /** The shape of a result's value or of what {@link ValueReader} gives. Equal shapes are what the TCK calls a match. */
    static Object of(Object value, boolean listsUnordered) {
        return switch (value) {
            case null -> null;
            case String _, Temporal _, TemporalAmount _ -> new Text(value.toString());
            case Double number -> number + 0.0;
            case List<?> list -> listsUnordered ? bag(each(list, true)) : each(list, false);
            case Map<?, ?> map -> {
                Map<String, Object> entries = new TreeMap<>();
                map.forEach((key, entry) -> entries.put((String) key, of(entry, listsUnordered)));
                yield entries;
            }
            case Node node -> of(new NodeShape(new TreeSet<>(node.labels()), node.properties()), listsUnordered);
            case Relationship link -> of(new RelationshipShape(link.type(), link.properties()), listsUnordered);
            case GraphPath path -> of(unroll(path), listsUnordered);
            case NodeShape node -> new NodeShape(node.labels(), of(node.properties(), listsUnordered));
            case RelationshipShape link -> new RelationshipShape(link.type(), of(link.properties(), listsUnordered));
            case PathShape path -> new PathShape(each(path.elements(), listsUnordered), path.forward());
            default -> value;
        };
    }

    /** How often each item occurs. */
    static Map<Object, Integer> bag(List<Object> items) {
        Map<Object, Integer> counts = new LinkedHashMap<>();
        items.forEach(item -> counts.merge(item, 1, Integer::sum));
        return counts;
    }

    private static List<Object> each(List<?> values, boolean listsUnordered) {
        return values.stream().map(value -> of(value, listsUnordered)).toList();
    }

    private static PathShape unroll(GraphPath path) {
        PathShape shape = new PathShape(new ArrayList<>(), new ArrayList<>());
        shape.elements().add(path.nodes().getFirst());
        for (int index = 0; index < path.relationships().size(); index++) {
            Relationship link = path.relationships().get(index);
            shape.elements().add(link);
            shape.elements().add(path.nodes().get(index + 1));
            shape.forward().add(link.startId() == path.nodes().get(index).id());
        }
        return shape;
    }
}
