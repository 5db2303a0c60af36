package dev.hypha.sql.translate;

import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.value.Entity;
import dev.hypha.sql.dialect.Dialect;
import dev.hypha.sql.dialect.Dialect.Trait;
import dev.hypha.sql.dialect.Json;
import dev.hypha.sql.dialect.Lists;
import dev.hypha.sql.model.GraphModel;
import dev.hypha.sql.model.ManagedGraph;
import dev.hypha.sql.model.MappedGraph;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.tree.Names;
import dev.hypha.sql.tree.Select;
import dev.hypha.sql.tree.Sql;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What all the parts of one statement share. */
final class Context {
    /** A property that is read straight from a managed graph's row, and is in an index. */
    record Indexed(String row, String key) {}

    final Dialect dialect;
    final GraphModel graph;
    final Map<String, @Nullable Object> parameters;
    final Instant now;

    /** Whether the executor reads the rows, and can take over what SQL would do badly. */
    final boolean forExecutor;

    final Names names = new Names();
    final Json json;
    final Lists lists;
    final Casts casts = new Casts(this);
    final Elements elements = new Elements(this);
    final Map<Sql, Indexed> indexed = new HashMap<>();

    /** The results of integer arithmetic, each with its form that has no check for overflow. */
    final Map<Sql, Sql> unchecked = new HashMap<>();

    /** The link that each relationship or trail was last matched in. */
    final Map<Symbol, Link> links = new HashMap<>();

    private final List<ElementTable> nodeTables;
    private final List<ElementTable> edgeTables;
    private final List<Supplier<Sql>> steps = new ArrayList<>();
    private boolean recursive;
    private int lastSymbol;

    Context(
            Product product,
            GraphModel graph,
            Map<String, @Nullable Object> parameters,
            Instant now,
            boolean forExecutor) {
        this.dialect = Dialect.of(product);
        this.graph = graph;
        this.parameters = parameters;
        this.now = now;
        this.forExecutor = forExecutor;
        this.json = new Json(dialect, names);
        this.lists = new Lists(dialect, json, names);
        this.nodeTables = makeTables(Entity.NODE);
        this.edgeTables = makeTables(Entity.RELATIONSHIP);
    }

    List<ElementTable> tables(Entity entity) {
        return entity == Entity.NODE ? nodeTables : edgeTables;
    }

    /** The tables in any of some lists, in the graph's own order. */
    List<ElementTable> union(Entity entity, List<List<ElementTable>> lists) {
        return tables(entity).stream()
                .filter(table -> lists.stream().anyMatch(list -> list.contains(table)))
                .toList();
    }

    /** A symbol that the query does not have. */
    Symbol newSymbol(String name) {
        return new Symbol(--lastSymbol, name);
    }

    /** The keyword of an inner join. */
    String join() {
        return dialect.has(Trait.WRITTEN_JOIN_ORDER) && graph instanceof ManagedGraph ? "CROSS JOIN" : "JOIN";
    }

    /** Adds an entry to the statement's WITH clause. */
    void addStep(Supplier<Sql> definition, boolean readsItself) {
        steps.add(definition);
        recursive |= readsItself;
    }

    Sql statement(Select last) {
        return steps.isEmpty()
                ? last.print()
                : Sql.of(
                        recursive ? "WITH RECURSIVE #0\n#1" : "WITH #0\n#1",
                        Sql.list(steps.stream().map(Supplier::get).toList()),
                        last.print());
    }

    private List<ElementTable> makeTables(Entity entity) {
        return switch (graph) {
            case ManagedGraph managed -> List.of(new ManagedTable(this, managed, entity));
            case MappedGraph mapped ->
                mapped.tables(entity).stream()
                        .<ElementTable>map(table -> new MappedTable(this, table))
                        .toList();
        };
    }
}
