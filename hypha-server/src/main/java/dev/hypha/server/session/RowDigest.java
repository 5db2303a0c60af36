package dev.hypha.server.session;

import dev.hypha.GraphPath;
import dev.hypha.Node;
import dev.hypha.Relationship;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A 64-bit hash of values that covers all that a client sees of them. {@code hashCode} is too weak, and skips properties. */
final class RowDigest {
    private RowDigest() {}

    static long add(long digest, @Nullable Object value) {
        return switch (value) {
            case null -> mix(digest, 0);
            case Long number -> mix(mix(digest, 1), number);
            case Double number -> mix(mix(digest, 2), Double.doubleToLongBits(number));
            case String text -> text(mix(digest, 3), text);
            case List<?> list -> {
                long all = mix(mix(digest, 4), list.size());
                for (Object element : list) {
                    all = add(all, element);
                }
                yield all;
            }
            case Map<?, ?> map -> {
                // A sum, since a checkpoint may change the order of an entity's properties.
                long entries = 0;
                for (Map.Entry<?, ?> entry : map.entrySet()) {
                    entries += add(add(1, entry.getKey()), entry.getValue());
                }
                yield mix(mix(digest, 5), entries);
            }
            case Node node -> add(mix(digest, 6), List.of(node.id(), node.labels(), node.properties()));
            case Relationship link ->
                add(mix(digest, 7), List.of(link.id(), link.type(), link.startId(), link.endId(), link.properties()));
            case GraphPath path -> add(mix(digest, 8), List.of(path.nodes(), path.relationships()));
            default -> text(mix(digest, 9), value.toString());
        };
    }

    private static long text(long digest, String text) {
        long all = mix(digest, text.length());
        for (int i = 0; i < text.length(); i++) {
            all = mix(all, text.charAt(i));
        }
        return all;
    }

    private static long mix(long digest, long value) {
        long mixed = (digest + value + 1) * 0x9E3779B97F4A7C15L;
        return mixed ^ (mixed >>> 29);
    }
}
