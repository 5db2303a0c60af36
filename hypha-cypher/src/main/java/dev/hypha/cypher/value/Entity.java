package dev.hypha.cypher.value;

/** The two things that a graph holds. */
public enum Entity {
    NODE,
    RELATIONSHIP;

    public EntityRef ref(int id) {
        return this == NODE ? new NodeRef(id) : new RelationshipRef(id);
    }
}
