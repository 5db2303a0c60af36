package dev.hypha.cypher.value;

import java.util.List;

/** A path inside a running query. It has one node more than it has relationships. */
public record PathRef(List<NodeRef> nodes, List<RelationshipRef> relationships) {}
