package dev.hypha.cypher.value;

/** A node or a relationship, by its id. Ids are never negative. */
public sealed interface EntityRef permits NodeRef, RelationshipRef {
    Entity entity();

    int id();

    /** What {@code elementId()} gives. It has the three parts of Neo4j's, since some clients take it apart. */
    default String elementId() {
        return (entity() == Entity.NODE ? "4:hypha:" : "5:hypha:") + id();
    }
}
