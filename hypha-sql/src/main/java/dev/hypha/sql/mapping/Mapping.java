package dev.hypha.sql.mapping;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.sql.catalog.GraphCatalog;
import dev.hypha.sql.connection.SqlTransaction;
import dev.hypha.sql.model.MappedGraph;
import dev.hypha.sql.model.Product;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A mapped graph and the text that defines it. A fault's position is in the text that was given.
 *
 * @param definition what was given or, if that listed no tables, what was inferred
 */
public record Mapping(String definition, MappedGraph graph) {
    /** Over the tables of a database. */
    public static Mapping of(String definition, SqlTransaction sql) {
        return of(
                definition,
                DefinitionParser.parse(sql.product(), definition),
                LiveTables.of(sql),
                () -> new GraphCatalog(sql).ownTables());
    }

    /** Over the tables that the definition's own CREATE TABLE statements describe. */
    public static Mapping of(String definition, Product product) {
        Definition parsed = DefinitionParser.parse(product, definition);
        return of(definition, parsed, new DeclaredTables(product, parsed.declarations()), Set::of);
    }

    /** The definition that the keys of a database's tables suggest. */
    public static String infer(String name, SqlTransaction sql) {
        return Inference.definition(name, LiveTables.of(sql), new GraphCatalog(sql).ownTables());
    }

    private static Mapping of(String text, Definition parsed, Tables tables, Supplier<Set<String>> ignored) {
        if (!parsed.nodes().isEmpty()) {
            return new Mapping(text, Resolver.resolve(parsed, tables));
        }
        String inferred = Inference.definition(parsed.name().value(), tables, ignored.get());
        try {
            return new Mapping(inferred, Resolver.resolve(DefinitionParser.parse(tables.product(), inferred), tables));
        } catch (CypherException e) {
            throw new CypherException(
                    e.code(),
                    "The inferred graph cannot be used. " + e.getMessage(),
                    parsed.name().position(),
                    e);
        }
    }
}
