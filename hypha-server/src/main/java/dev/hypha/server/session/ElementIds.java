package dev.hypha.server.session;

import dev.hypha.cypher.value.Entity;

/** What {@code elementId()} gives for an id. */
public final class ElementIds {
    private ElementIds() {}

    public static String ofNode(long id) {
        return Entity.NODE.ref((int) id).elementId();
    }

    public static String ofRelationship(long id) {
        return Entity.RELATIONSHIP.ref((int) id).elementId();
    }
}
