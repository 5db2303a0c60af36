package dev.hypha.sql.graph;

import dev.hypha.core.backend.Delegation;
import dev.hypha.core.backend.ExternalGraph;
import dev.hypha.core.graph.Adjacency;
import dev.hypha.core.graph.IdScan;
import dev.hypha.core.table.IntList;
import dev.hypha.core.vector.IdVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.Vectors;
import dev.hypha.cypher.bound.Query;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.value.Direction;
import dev.hypha.cypher.value.Entity;
import dev.hypha.sql.connection.SqlTransaction;
import dev.hypha.sql.model.GraphModel;
import dev.hypha.sql.model.ValueJson;
import dev.hypha.sql.translate.Translator;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One statement's view of a graph in SQL tables. A subclass says how its rows are read. */
public abstract class SqlGraph implements ExternalGraph, ValueJson.Entities {
    /** Takes one relationship, seen from one of its ends. */
    public interface LinkSink {
        void accept(int node, int neighbour, int relationship);
    }

    protected final SqlTransaction sql;
    private final ElementCache nodes = new ElementCache(ids -> read(Entity.NODE, ids), this::flush);
    private final ElementCache relationships = new ElementCache(ids -> read(Entity.RELATIONSHIP, ids), this::flush);
    private final Map<List<Object>, SqlAdjacency> adjacencies = new HashMap<>();

    /** What {@link #members} has given, by the entity and then the label, if there is one. */
    private final Map<List<Object>, IntList> scans = new HashMap<>();

    protected SqlGraph(SqlTransaction sql) {
        this.sql = sql;
    }

    public abstract GraphModel model();

    /** Reads the rows with some ids, and offers them to the {@link #cache}. */
    protected abstract void read(Entity entity, int[] ids);

    /** The ids that have a label or, for null, all of them, ascending. */
    protected abstract IntList members(Entity entity, @Nullable String label);

    /**
     * Reads the relationships of some types, or of any, that start (or else end) at some distinct nodes.
     *
     * @param neighbours if not null, relationships to other nodes than these may be left out
     */
    protected abstract void links(
            List<String> types, boolean outgoing, int[] at, int @Nullable [] neighbours, LinkSink sink);

    /** The id that the executor knows for one in a JSON row. */
    protected abstract int idOf(Entity entity, @Nullable Object id);

    /** Sends any writes that the database has not seen. */
    protected void flush() {}

    /** A relationship whose type and ends can be read, as those of one that the statement has deleted can. */
    protected @Nullable Element outline(int relationship) {
        return relationships.get(relationship);
    }

    public final ElementCache cache(Entity entity) {
        return entity == Entity.NODE ? nodes : relationships;
    }

    protected final void forgetLinks() {
        adjacencies.values().forEach(SqlAdjacency::clear);
    }

    /** Keeps the scans up to date with a new entity, which has the highest id. MERGE scans again for each row. */
    protected final void addToScans(Entity entity, Element element) {
        scans.forEach((key, ids) -> {
            if (key.getFirst() == entity && (key.size() == 1 || element.labels().contains(key.getLast()))) {
                ids.add(element.id());
            }
        });
    }

    protected final void forgetScans() {
        scans.clear();
    }

    @Override
    public final int intern(Entity entity, Map<String, @Nullable Object> fields) {
        int id = idOf(entity, fields.get("id"));
        Map<String, Object> properties = Element.propertiesOf(fields.get("properties"));
        cache(entity)
                .offer(
                        entity == Entity.NODE
                                ? Element.node(id, Element.labelsOf(fields.get("labels")), properties)
                                : new Element(
                                        id,
                                        List.of(String.valueOf(fields.get("label"))),
                                        properties,
                                        idOf(Entity.NODE, fields.get("start_id")),
                                        idOf(Entity.NODE, fields.get("end_id"))));
        return id;
    }

    @Override
    public final Delegation delegate(Query query, Map<String, @Nullable Object> parameters, Instant now) {
        return new TranslatedQuery(new Translator(sql.product(), model(), parameters, now).split(query), this, sql);
    }

    @Override
    public final void hold(Entity entity, int[] ids) {
        cache(entity).load(ids, ids.length);
    }

    @Override
    public final boolean mayStream() {
        return sql.streams();
    }

    @Override
    public final IdScan scan(Entity entity, @Nullable String label, int partSize) {
        List<Object> key = label == null ? List.of(entity) : List.of(entity, label);
        IntList ids = scans.computeIfAbsent(key, _ -> members(entity, label));
        int size = ids.size;
        return new IdScan() {
            @Override
            public int parts() {
                return Math.ceilDiv(size, partSize);
            }

            @Override
            public int[] read(int part) {
                int from = part * partSize;
                int[] some = Arrays.copyOfRange(ids.values, from, from + Math.min(partSize, size - from));
                cache(entity).expect(some);
                return some;
            }
        };
    }

    @Override
    public final boolean exists(Entity entity, int id) {
        return cache(entity).get(id) != null;
    }

    @Override
    public final boolean[] hasLabel(Entity entity, String label, int[] ids, int count) {
        cache(entity).load(ids, count);
        boolean[] found = new boolean[count];
        for (int i = 0; i < count; i++) {
            Element element = entity == Entity.NODE ? nodes.get(ids[i]) : outline(ids[i]);
            found[i] = element != null && element.labels().contains(label);
        }
        return found;
    }

    @Override
    public final boolean isMember(Entity entity, String label, int id) {
        Element element = cache(entity).get(id);
        return element != null && element.labels().contains(label);
    }

    @Override
    public final Vector property(Entity entity, String key, int[] ids, int count) {
        cache(entity).load(ids, count);
        @Nullable Object[] values = new Object[count];
        for (int i = 0; i < count; i++) {
            values[i] = property(entity, key, ids[i]);
        }
        return Vectors.pack(values, count);
    }

    @Override
    public final @Nullable Object property(Entity entity, String key, int id) {
        Element element = cache(entity).get(id);
        return element == null ? null : element.properties().get(key);
    }

    @Override
    public final int[] endpoints(boolean start, int[] ids, int count) {
        relationships.load(ids, count);
        int[] ends = new int[count];
        for (int i = 0; i < count; i++) {
            Element element = outline(ids[i]);
            ends[i] = element == null ? IdVector.NULL : start ? element.start() : element.end();
        }
        return ends;
    }

    @Override
    public final List<String> labels(int node) {
        Element element = nodes.get(node);
        return element == null ? List.of() : element.labels();
    }

    @Override
    public final String type(int relationship) {
        Element element = outline(relationship);
        if (element == null) {
            throw new CypherException(ErrorCode.ENTITY_NOT_FOUND, "There is no relationship with id " + relationship);
        }
        return element.labels().getFirst();
    }

    @Override
    public final Map<String, Object> properties(Entity entity, int id) {
        Element element = cache(entity).get(id);
        return element == null ? new LinkedHashMap<>() : new LinkedHashMap<>(element.properties());
    }

    @Override
    public final Adjacency adjacency(List<String> types, Direction direction) {
        return adjacencies.computeIfAbsent(List.of(types, direction), _ -> new SqlAdjacency(this, types, direction));
    }
}
