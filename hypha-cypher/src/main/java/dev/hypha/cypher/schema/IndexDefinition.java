package dev.hypha.cypher.schema;

import dev.hypha.cypher.value.Entity;
import java.util.List;

/**
 * An ordered index of the entities that have {@code label} and a value for every one of {@code keys}.
 *
 * @param label a node label or a relationship type
 */
public record IndexDefinition(String name, Entity entity, String label, List<String> keys) {}
