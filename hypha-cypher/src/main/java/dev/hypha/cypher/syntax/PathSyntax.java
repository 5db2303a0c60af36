package dev.hypha.cypher.syntax;

import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.value.Direction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One path pattern as it was written.
 *
 * @param elements from left to right. A relationship always stands between two nodes, and two nodes never touch.
 */
public record PathSyntax(
        Term.@Nullable Name variable, @Nullable Selector selector, List<Element> elements, Position position) {
    /** A part of a path. */
    public sealed interface Element {
        Position position();
    }

    /** What stands inside a node's parentheses or a relationship's brackets. */
    public record Filler(
            Term.@Nullable Name variable,
            @Nullable LabelSyntax labels,
            @Nullable Term properties,
            @Nullable Term where) {
        public static final Filler EMPTY = new Filler(null, null, null, null);
    }

    /** {@code (n:Label {key: value} WHERE condition)}. */
    public record Node(Filler filler, Position position) implements Element {}

    /** {@code -[r:TYPE]->}. {@code repetition} comes from a star inside the brackets or a quantifier after them. */
    public record Relationship(
            Filler filler, Direction direction, @Nullable Repetition repetition, Position position)
            implements Element {}

    /** A path in parentheses. One that does not repeat is the only element of its own path. */
    public record Group(
            PathSyntax path, @Nullable Term where, @Nullable Repetition repetition, Position position)
            implements Element {}

    /** How often something repeats; {@code max} is {@link Integer#MAX_VALUE} for no limit. */
    public record Repetition(int min, int max) {}

    /**
     * Keeps the {@code count} shortest paths or, if {@code groups}, all those of the {@code count} shortest lengths.
     *
     * @param function whether it was written as {@code shortestPath} or {@code allShortestPaths}
     */
    public record Selector(long count, boolean groups, boolean function) {}
}
