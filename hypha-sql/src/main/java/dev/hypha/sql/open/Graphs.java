package dev.hypha.sql.open;

import dev.hypha.HyphaException;
import dev.hypha.core.bridge.Bridge;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.value.ValueText;
import dev.hypha.sql.catalog.GraphCatalog;
import dev.hypha.sql.connection.Connector;
import dev.hypha.sql.connection.SqlTransaction;
import dev.hypha.sql.graph.SqlBackend;
import dev.hypha.sql.managed.ManagedBackend;
import dev.hypha.sql.managed.ManagedTables;
import dev.hypha.sql.mapped.MappedBackend;
import dev.hypha.sql.mapping.Mapping;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The graphs of one database. A failure is a {@link CypherException}, unless it has a place in a definition. */
public record Graphs(Connector connector) {
    public static final String DEFAULT = "graph";

    public List<String> names() {
        return connector.run(false, sql -> new GraphCatalog(sql).names());
    }

    public void create(String name) {
        connector.run(true, sql -> {
            new ManagedTables(sql, name).create();
            return name;
        });
    }

    /** Checks a definition against the tables, and lists it in the catalog. Returns the graph's name. */
    public String map(String definition) {
        return connector.run(true, sql -> {
            GraphCatalog catalog = new GraphCatalog(sql);
            catalog.lockNames();
            Mapping mapping = resolve(definition, sql);
            catalog.add(mapping.graph().name(), new GraphCatalog.Mapped(mapping.definition()));
            return mapping.graph().name();
        });
    }

    public String infer(String name) {
        return connector.run(false, sql -> Mapping.infer(name, sql));
    }

    public void drop(String name) {
        connector.run(true, sql -> {
            if (new GraphCatalog(sql).remove(name) instanceof GraphCatalog.Managed) {
                new ManagedTables(sql, name).drop();
            }
            return name;
        });
    }

    /** Drops a graph only if it is a mapped one, so that no data is lost. */
    public void unmap(String name) {
        connector.run(true, sql -> {
            if (new GraphCatalog(sql).remove(name) instanceof GraphCatalog.Managed) {
                throw new CypherException(
                        ErrorCode.INVALID_INPUT,
                        "The graph " + ValueText.name(name)
                                + " is a managed one, with data of its own. Use drop_graph()");
            }
            return name;
        });
    }

    /** {@code onDemand} lets a first write make the graph, as it always may the default one. */
    public SqlBackend open(String name, boolean onDemand) {
        return connector.run(false, sql -> open(name, find(name, onDemand, sql), sql));
    }

    /** The catalog's row for a graph, or null if it has none and may be made on demand. */
    public static GraphCatalog.@Nullable Entry find(String name, boolean onDemand, SqlTransaction sql) {
        GraphCatalog catalog = new GraphCatalog(sql);
        return (onDemand || name.equals(DEFAULT)) && !catalog.has(name) ? null : catalog.get(name);
    }

    /** {@code entry} is what {@link #find} gave. */
    public SqlBackend open(String name, GraphCatalog.@Nullable Entry entry, SqlTransaction sql) {
        return switch (entry) {
            case null -> new OnDemandBackend(connector, name, name.equals(DEFAULT));
            case GraphCatalog.Managed managed -> new ManagedBackend(connector, name, managed.shape());
            case GraphCatalog.Mapped mapped ->
                new MappedBackend(connector, resolve(mapped.definition(), sql).graph());
        };
    }

    /** A mapped graph that is not in the catalog. */
    public SqlBackend openDefined(String definition) {
        return connector.run(
                false,
                sql -> new MappedBackend(connector, resolve(definition, sql).graph()));
    }

    private static Mapping resolve(String definition, SqlTransaction sql) {
        return Bridge.get().reporting(HyphaException.Phase.COMPILE, definition, () -> Mapping.of(definition, sql));
    }
}
