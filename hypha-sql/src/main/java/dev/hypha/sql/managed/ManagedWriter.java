package dev.hypha.sql.managed;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphWriter;
import dev.hypha.core.graph.SchemaRules;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.value.Entity;
import dev.hypha.sql.catalog.GraphCatalog;
import dev.hypha.sql.catalog.GraphShape;
import dev.hypha.sql.connection.SqlTransaction;
import dev.hypha.sql.graph.Element;
import dev.hypha.sql.graph.ElementCache;
import dev.hypha.sql.model.ManagedGraph;
import dev.hypha.sql.model.SqlType;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a managed graph for one statement. A write changes the cache at once and reaches the database in a batch, at
 * the latest when the statement is validated, which also brings the catalog up to date.
 */
final class ManagedWriter extends ManagedReader implements GraphWriter {
    private static final String SAVEPOINT = "hypha_statement";

    private final RowBatch nodeRows;
    private final RowBatch relationshipRows;
    private final Map<Integer, Element> deletedRelationships = new HashMap<>();

    /** The entities that a rule may concern, each with the place in the statement that wrote to it. */
    private final Map<Integer, Position> touchedNodes = new LinkedHashMap<>();

    private final Map<Integer, Position> touchedRelationships = new LinkedHashMap<>();

    /** The size of each table when the statement began, or when it last analysed it. */
    private final Map<Entity, Long> knownSizes = new EnumMap<>(Entity.class);

    private Position place = Position.NONE;
    private boolean censusChanged;
    private boolean shapeChanged;
    private boolean hasSavepoint;

    ManagedWriter(SqlTransaction sql, String name, GraphCatalog.Managed entry) {
        super(sql, name, entry);
        this.nodeRows = new RowBatch(sql, tables, Entity.NODE);
        this.relationshipRows = new RowBatch(sql, tables, Entity.RELATIONSHIP);
        for (Entity entity : Entity.values()) {
            knownSizes.put(entity, census.count(entity, null));
        }
    }

    RowBatch rows(Entity entity) {
        return entity == Entity.NODE ? nodeRows : relationshipRows;
    }

    @Override
    Stream<Element> waiting(Entity entity) {
        return rows(entity).waiting();
    }

    @Override
    protected void flush() {
        flush(Entity.NODE);
        flush(Entity.RELATIONSHIP);
    }

    /** SQLite never gathers statistics by itself, and PostgreSQL cannot see the rows of an open transaction. */
    @Override
    void flush(Entity entity) {
        rows(entity).send();
        long size = census.count(entity, null);
        if (magnitude(size) > magnitude(knownSizes.getOrDefault(entity, 0L))) {
            analyse(entity);
        }
    }

    void analyse(Entity entity) {
        knownSizes.put(entity, census.count(entity, null));
        tables.analyse(entity, census.count(entity, null));
    }

    /** Grows by one with each power of four. */
    private static int magnitude(long size) {
        return (Long.SIZE + 1 - Long.numberOfLeadingZeros(size)) / 2;
    }

    @Override
    protected @Nullable Element outline(int relationship) {
        Element deleted = deletedRelationships.get(relationship);
        return deleted == null ? super.outline(relationship) : deleted;
    }

    @Override
    public void writeFor(Position position) {
        place = position;
    }

    @Override
    public int createNode(List<String> labels, String[] keys, @Nullable Object[] values) {
        return create(Entity.NODE, labels, -1, -1, keys, values);
    }

    @Override
    public int createRelationship(String type, int start, int end, String[] keys, @Nullable Object[] values) {
        forgetLinks();
        return create(Entity.RELATIONSHIP, List.of(type), start, end, keys, values);
    }

    private int create(
            Entity entity, List<String> labels, int start, int end, String[] keys, @Nullable Object[] values) {
        Map<String, Object> properties = new LinkedHashMap<>();
        for (int i = 0; i < keys.length; i++) {
            Object value = values[i];
            if (value != null) {
                properties.put(keys[i], value);
            }
        }
        Element element = new Element(census.takeIds(entity, 1), List.copyOf(labels), properties, start, end);
        register(entity, element);
        addToScans(entity, element);
        cache(entity).trim();
        write(entity, element.id(), null, element);
        return element.id();
    }

    /** Tells the catalog about a new entity. */
    void register(Entity entity, Element element) {
        census.add(entity, element.labels(), 1);
        censusChanged = true;
        element.properties().forEach((key, value) -> noteType(entity, element.labels(), key, value));
    }

    @Override
    public boolean setProperty(Entity entity, int id, String key, @Nullable Object value) {
        Element element = require(entity, id);
        Object before = value == null
                ? element.properties().remove(key)
                : element.properties().put(key, value);
        if (value != null) {
            noteType(entity, element.labels(), key, value);
        }
        if (before != null || value != null) {
            write(entity, id, element, element);
        }
        return before != null;
    }

    @Override
    public boolean setLabel(int node, String label, boolean present) {
        Element before = require(Entity.NODE, node);
        if (before.labels().contains(label) == present) {
            return false;
        }
        List<String> labels = new ArrayList<>(before.labels());
        if (present) {
            labels.add(label);
            before.properties().forEach((key, value) -> noteType(Entity.NODE, List.of(label), key, value));
        } else {
            labels.remove(label);
        }
        census.add(Entity.NODE, label, present ? 1 : -1);
        forgetScans();
        write(Entity.NODE, node, before, Element.node(node, List.copyOf(labels), before.properties()));
        if (!present) {
            for (int relationship : SchemaRules.relationshipsThatNeed(this, label, node)) {
                touchedRelationships.putIfAbsent(relationship, place);
            }
        }
        return true;
    }

    @Override
    public void delete(Entity entity, int id) {
        Element element = cache(entity).get(id);
        if (element == null) {
            return;
        } else if (entity == Entity.NODE) {
            touchedNodes.put(id, place);
        } else {
            deletedRelationships.put(id, new Element(id, element.labels(), Map.of(), element.start(), element.end()));
            forgetLinks();
        }
        census.add(entity, element.labels(), -1);
        forgetScans();
        write(entity, id, element, null);
    }

    private Element require(Entity entity, int id) {
        Element element = cache(entity).get(id);
        if (element == null) {
            throw new CypherException(
                    ErrorCode.ENTITY_NOT_FOUND, SchemaRules.describe(entity, id) + " has been deleted");
        }
        return element;
    }

    private void write(Entity entity, int id, @Nullable Element before, @Nullable Element after) {
        cache(entity).put(id, after);
        rows(entity).add(id, before, after);
        censusChanged = true;
        if (after != null
                && (!schema.constraints().isEmpty() || !schema.tables().isEmpty())) {
            (entity == Entity.NODE ? touchedNodes : touchedRelationships).putIfAbsent(id, place);
        }
        if (rows(entity).size() >= ElementCache.BATCH) {
            flush(entity);
        }
    }

    private void noteType(Entity entity, List<String> labels, String key, Object value) {
        SqlType type = SqlType.of(value);
        widen(new ManagedGraph.Property(entity, "", key), type);
        for (String label : labels) {
            widen(new ManagedGraph.Property(entity, label, key), type);
        }
    }

    private void widen(ManagedGraph.Property property, SqlType type) {
        SqlType known = types.get(property);
        SqlType wider = known == null ? type : known.or(type);
        if (!wider.equals(known)) {
            changeShape();
            types.put(property, wider);
        }
    }

    /** The shape that was read is shared with other statements, so it is copied before its first change. */
    private void changeShape() {
        if (!shapeChanged) {
            types = new LinkedHashMap<>(types);
            shapeChanged = true;
        }
    }

    @Override
    public void setSchema(Schema wanted) {
        Schema before = schema;
        flush();
        adopt(wanted);
        RuleCheck check = new RuleCheck(this, ErrorCode.CONSTRAINT_CREATION_FAILED);
        RuleCheck.ruledLabels(wanted, before).forEach(label -> check.checkAll(label.getKey(), label.getValue(), 0));
    }

    /** Takes a new schema, gives the tables its indexes, and analyses those that gain one. */
    void adopt(Schema wanted) {
        tables.changeIndexes(schema, wanted);
        if (!wanted.equals(schema)) {
            changeShape();
            wanted.indexes().stream()
                    .filter(index -> !schema.indexes().contains(index))
                    .map(IndexDefinition::entity)
                    .distinct()
                    .forEach(this::analyse);
            schema = wanted;
        }
    }

    @Override
    public void validate() {
        place = Position.NONE;
        flush();
        RuleCheck check = new RuleCheck(this, ErrorCode.CONSTRAINT_VALIDATION_FAILED);
        check.check(Entity.NODE, touchedNodes);
        check.check(Entity.RELATIONSHIP, touchedRelationships);
        touchedNodes.clear();
        touchedRelationships.clear();
        GraphCatalog catalog = new GraphCatalog(sql);
        if (shapeChanged) {
            catalog.save(name, GraphShape.of(schema, types));
        }
        if (censusChanged) {
            catalog.save(name, census);
        }
        shapeChanged = censusChanged = false;
    }

    @Override
    public Graph freeze() {
        if (!hasSavepoint) {
            sql.savepoint(SAVEPOINT);
            hasSavepoint = true;
        }
        return this;
    }

    /** Undoes the statement. This is of no use afterwards, and the next statement gets a new one. */
    @Override
    public void restore(Graph frozen) {
        hasSavepoint = false;
        sql.rollBackTo(SAVEPOINT);
    }

    /** Says that another statement follows in the same transaction. */
    void end() {
        if (hasSavepoint) {
            hasSavepoint = false;
            sql.release(SAVEPOINT);
        }
    }
}
