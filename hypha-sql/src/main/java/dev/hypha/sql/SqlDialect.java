package dev.hypha.sql;

import dev.hypha.HyphaException;
import dev.hypha.core.bridge.Bridge;
import dev.hypha.sql.mapping.Mapping;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.open.Translations;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Translates Cypher for a database that is not connected, such as a Spark cluster. */
public enum SqlDialect {
    SQLITE,
    POSTGRESQL,
    DUCKDB,
    SPARK;

    /**
     * One SQL statement that gives the rows of a query on a mapped graph, with the parameters' values written in it.
     *
     * @param definition a CREATE TABLE for each table, which gives its columns' types, and a CREATE PROPERTY GRAPH, with
     *     semicolons between them
     * @throws HyphaException that names the construct, if the query does not fit one statement
     */
    public String translate(String definition, String cypher, Map<String, ? extends @Nullable Object> parameters) {
        Product product = Product.valueOf(name());
        Mapping mapping =
                Bridge.get().reporting(HyphaException.Phase.COMPILE, definition, () -> Mapping.of(definition, product));
        return Translations.inline(product, mapping.graph(), cypher, parameters);
    }
}
