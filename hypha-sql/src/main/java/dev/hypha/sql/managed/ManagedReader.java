package dev.hypha.sql.managed;

import dev.hypha.core.graph.GraphStatistics;
import dev.hypha.core.table.IntList;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.value.Entity;
import dev.hypha.sql.catalog.Census;
import dev.hypha.sql.catalog.GraphCatalog;
import dev.hypha.sql.connection.SqlTransaction;
import dev.hypha.sql.graph.CountedStatistics;
import dev.hypha.sql.graph.Element;
import dev.hypha.sql.graph.Estimates;
import dev.hypha.sql.graph.SqlGraph;
import dev.hypha.sql.model.ManagedGraph;
import dev.hypha.sql.model.ManagedSql;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.ValueJson;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a managed graph for one statement. */
class ManagedReader extends SqlGraph {
    final String name;
    final ManagedTables tables;
    final Census census;
    final Product product;
    private final Map<String, List<String>> labelSets = new HashMap<>();
    private final Map<IndexDefinition, ManagedIndex> indexes = new HashMap<>();

    /** A writer replaces these as it goes. */
    Schema schema;

    Map<ManagedGraph.Property, SqlType> types;

    ManagedReader(SqlTransaction sql, String name, GraphCatalog.Managed entry) {
        super(sql);
        this.name = name;
        this.product = sql.product();
        this.tables = new ManagedTables(sql, name);
        this.census = entry.census();
        this.schema = entry.shape().schema();
        this.types = entry.shape().types();
    }

    @Override
    public final ManagedGraph model() {
        return new ManagedGraph(name, schema, types);
    }

    @Override
    public final Schema schema() {
        return schema;
    }

    /** The rows that have been written and not yet sent. */
    Stream<Element> waiting(Entity entity) {
        return Stream.empty();
    }

    /** Sends the waiting writes to one table. */
    void flush(Entity entity) {}

    @Override
    protected final int idOf(Entity entity, @Nullable Object id) {
        return Math.toIntExact((Long) Objects.requireNonNull(id));
    }

    @Override
    protected final void read(Entity entity, int[] ids) {
        select(entity, IdLists.contains(product, "id"), List.of(IdLists.value(product, ids)), cache(entity)::offer);
    }

    /** Reads the stored rows that meet a condition. */
    final void select(Entity entity, String condition, List<?> values, Consumer<Element> sink) {
        boolean nodes = entity == Entity.NODE;
        String columns = !nodes ? "type, start_id, end_id" : product == Product.SQLITE ? "labels" : "to_jsonb(labels)";
        sql.forEach(
                "SELECT id, properties, " + columns + " FROM " + tables.of(entity) + " WHERE " + condition,
                values,
                row -> {
                    Map<String, Object> properties = Element.propertiesOf(ValueJson.read(row.getString(2)));
                    sink.accept(
                            nodes
                                    ? Element.node(
                                            row.getInt(1),
                                            labelSets.computeIfAbsent(
                                                    row.getString(3), json -> Element.labelsOf(ValueJson.read(json))),
                                            properties)
                                    : new Element(
                                            row.getInt(1),
                                            List.of(row.getString(3)),
                                            properties,
                                            row.getInt(4),
                                            row.getInt(5)));
                });
    }

    /** The ids of the stored rows that meet a condition. */
    final IntList selectIds(Entity entity, String condition, List<?> values) {
        return ids("SELECT id FROM " + tables.of(entity) + " WHERE " + condition, values);
    }

    private IntList ids(String query, List<?> values) {
        IntList ids = new IntList();
        sql.forEach(query, values, row -> ids.add(row.getInt(1)));
        Arrays.sort(ids.values, 0, ids.size);
        return ids;
    }

    @Override
    protected final IntList members(Entity entity, @Nullable String label) {
        flush(entity);
        String column = product == Product.SQLITE && entity == Entity.NODE && label != null ? "node_id" : "id";
        return ids("SELECT " + column + fromMembers(entity, label), List.of());
    }

    private String fromMembers(Entity entity, @Nullable String label) {
        if (label == null || !ValueJson.isPlainText(label)) {
            return " FROM " + tables.of(entity) + (label == null ? "" : " WHERE 1 = 0");
        }
        return product == Product.SQLITE && entity == Entity.NODE
                ? " FROM " + tables.labels() + " WHERE label = " + product.literal(label)
                : " FROM " + tables.of(entity) + " WHERE " + ManagedSql.hasLabel(product, entity, "", label);
    }

    @Override
    protected final void links(
            List<String> wanted, boolean outgoing, int[] at, int @Nullable [] neighbours, LinkSink sink) {
        flush(Entity.RELATIONSHIP);
        String near = outgoing ? "start_id" : "end_id";
        String far = outgoing ? "end_id" : "start_id";
        List<Object> values = new ArrayList<>(List.of(IdLists.value(product, at)));
        String condition = IdLists.contains(product, near);
        List<String> storable = wanted.stream().filter(ValueJson::isPlainText).toList();
        if (storable.size() < wanted.size() && storable.isEmpty()) {
            return;
        } else if (!wanted.isEmpty()) {
            condition += " AND type IN (" + String.join(", ", Collections.nCopies(storable.size(), "?")) + ")";
            values.addAll(storable);
        }
        // With many nodes on both sides, the database would probe its index for every pair.
        if (neighbours != null && (at.length == 1 || neighbours.length == 1)) {
            condition += " AND " + IdLists.contains(product, far);
            values.add(IdLists.value(product, neighbours));
        }
        sql.forEach(
                "SELECT " + near + ", " + far + ", id FROM " + tables.edgesFrom(outgoing) + " WHERE " + condition
                        + " ORDER BY +id",
                values,
                row -> sink.accept(row.getInt(1), row.getInt(2), row.getInt(3)));
    }

    @Override
    public final ManagedIndex index(IndexDefinition index) {
        return indexes.computeIfAbsent(index, _ -> new ManagedIndex(this, index));
    }

    @Override
    public final GraphStatistics statistics() {
        return new CountedStatistics(this) {
            @Override
            public long count(Entity entity, @Nullable String label) {
                flush(entity);
                return sql.number("SELECT count(*)" + fromMembers(entity, label), List.of());
            }

            @Override
            public List<String> labels(Entity entity) {
                return census.labels(entity).stream()
                        .filter(label -> census.count(entity, label) > 0)
                        .toList();
            }
        };
    }

    @Override
    public final GraphStatistics estimates() {
        return new Estimates(schema) {
            @Override
            public long count(Entity entity, @Nullable String label) {
                return census.count(entity, label);
            }

            @Override
            public List<String> labels(Entity entity) {
                return census.labels(entity);
            }

            @Override
            public List<String> propertyKeys() {
                return types.keySet().stream()
                        .map(ManagedGraph.Property::key)
                        .distinct()
                        .toList();
            }
        };
    }
}
