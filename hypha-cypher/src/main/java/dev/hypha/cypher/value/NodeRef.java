package dev.hypha.cypher.value;

/** A node inside a running query. Its labels and properties are read from the graph when they are needed. */
public record NodeRef(int id) implements EntityRef {
    @Override
    public Entity entity() {
        return Entity.NODE;
    }
}
