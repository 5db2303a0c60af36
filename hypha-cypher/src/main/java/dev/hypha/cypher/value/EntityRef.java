package dev.hypha.cypher.value;

/** A node or a relationship, by its id. Ids are never negative. */
public sealed interface EntityRef permits NodeRef, RelationshipRef {
    Entity entity();

    int id();
}
