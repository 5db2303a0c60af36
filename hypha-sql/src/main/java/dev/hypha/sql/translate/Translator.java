package dev.hypha.sql.translate;

import dev.hypha.cypher.bound.Query;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.sql.model.GraphModel;
import dev.hypha.sql.model.Product;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Translates queries for one graph, with one set of parameter values. */
public final class Translator {
    /**
     * How a query is shared between the database and the executor.
     *
     * @param clauses how many of its first clauses run in SQL
     * @param outputs the symbols that the rest reads, one for each column of {@code translation}
     * @param translation null if all of it is left to the executor
     * @param reason why the next clause does not run in SQL; null if the whole query does
     */
    public record Split(
            int clauses, List<Symbol> outputs, @Nullable Translation translation, @Nullable Untranslatable reason) {}

    public Translator(Product product, GraphModel graph, Map<String, @Nullable Object> parameters, Instant now) {}

    /**
     * The whole query, with columns for people and for other SQL: numbers, strings and booleans as they are, temporal
     * values in ISO 8601, and the rest as JSON.
     *
     * @throws Untranslatable if it does not fit one statement
     */
    public Translation whole(Query query) {
        throw new Untranslatable("a query");
    }

    /** As much of the start of a query as SQL does well, with columns for {@link Translation#read}. */
    public Split split(Query query) {
        return new Split(0, List.of(), null, new Untranslatable("a query"));
    }
}
