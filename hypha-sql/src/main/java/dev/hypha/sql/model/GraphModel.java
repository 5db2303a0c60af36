package dev.hypha.sql.model;

/** The tables that hold one graph. */
public sealed interface GraphModel permits ManagedGraph, MappedGraph {}
