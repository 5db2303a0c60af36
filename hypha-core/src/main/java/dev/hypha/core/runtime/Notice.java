package dev.hypha.core.runtime;

import dev.hypha.cypher.error.Position;

/** Something that the user should know about a statement, and that did not stop it. */
public record Notice(String code, String message, Position position) {}
