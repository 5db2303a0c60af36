package dev.hypha.cypher.value;

/** A relationship inside a running query. */
public record RelationshipRef(int id) implements EntityRef {
    @Override
    public Entity entity() {
        return Entity.RELATIONSHIP;
    }
}
