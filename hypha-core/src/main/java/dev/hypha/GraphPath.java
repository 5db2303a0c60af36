package dev.hypha;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A path. Relationship i joins nodes i and i + 1, and may point either way. */
public final class GraphPath {
    private final List<Node> nodes;
    private final List<Relationship> relationships;

    GraphPath(List<Node> nodes, List<Relationship> relationships) {
        this.nodes = nodes;
        this.relationships = relationships;
    }

    public List<Node> nodes() {
        return nodes;
    }

    public List<Relationship> relationships() {
        return relationships;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof GraphPath path && path.nodes.equals(nodes) && path.relationships.equals(relationships);
    }

    @Override
    public int hashCode() {
        return Objects.hash(nodes, relationships);
    }

    @Override
    public String toString() {
        return DisplayText.of(this);
    }
}
