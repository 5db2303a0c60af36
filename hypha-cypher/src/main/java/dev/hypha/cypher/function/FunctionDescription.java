package dev.hypha.cypher.function;

/** One row of SHOW FUNCTIONS. */
public record FunctionDescription(
        String name, String category, String signature, String description, boolean aggregating) {}
