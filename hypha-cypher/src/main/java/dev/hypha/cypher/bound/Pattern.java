package dev.hypha.cypher.bound;

import java.util.List;

/**
 * A graph pattern. A node or relationship symbol that an earlier clause defined constrains the match; the others are
 * defined by it. All the relationships that one pattern matches differ from each other.
 *
 * @param nodes every node symbol, once; those inside a {@link Link.Repeat} or {@link Link.Shortest} are not listed
 * @param conditions labels, property maps and WHERE, split at AND. Each label of {@code :A:B} is its own condition,
 *     and a path variable is replaced by its {@link Expression.PathOf}.
 */
public record Pattern(List<Symbol> nodes, List<Link> links, List<Expression> conditions) {}
