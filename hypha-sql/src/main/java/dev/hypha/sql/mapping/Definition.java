package dev.hypha.sql.mapping;

import dev.hypha.sql.text.Token;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A CREATE PROPERTY GRAPH as it is written. A list that it leaves out is empty.
 *
 * @param nodes none if the whole graph is to be inferred
 * @param declarations the CREATE TABLE statements beside it, which are read only when there is no database to ask
 */
record Definition(Token name, List<Item> nodes, List<Item> edges, List<List<Token>> declarations) {
    /**
     * A node table or an edge table.
     *
     * @param table the parts of a qualified name
     * @param name its alias, or else the last of those
     */
    record Item(
            List<Token> table,
            Token name,
            List<Token> key,
            List<Token> labels,
            List<Exposed> properties,
            @Nullable End source,
            @Nullable End destination) {}

    /** {@code relied} says that the user vouches for the reference. */
    record End(List<Token> columns, Token node, List<Token> referenced, boolean relied) {}

    /** Some columns as properties. */
    sealed interface Exposed {}

    /** Every column of a type that Cypher has, but for some. */
    record AllColumns(List<Token> except) implements Exposed {}

    /** One column, under its own name or another. */
    record OneColumn(Token column, Token property) implements Exposed {}
}
