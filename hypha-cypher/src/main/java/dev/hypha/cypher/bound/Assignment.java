package dev.hypha.cypher.bound;

/** Defines a symbol as the value of an expression. */
public record Assignment(Symbol symbol, Expression value) {}
