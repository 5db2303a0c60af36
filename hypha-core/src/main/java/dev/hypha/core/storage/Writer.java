package dev.hypha.core.storage;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphWriter;
import dev.hypha.core.graph.SchemaRules;
import dev.hypha.core.table.IntList;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.value.Entity;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A transaction's graph. It chooses ids, records each write for the log, and remembers what it must validate. */
final class Writer extends VersionReader implements GraphWriter {
    private final Editor editor;
    private final Redo redo = new Redo();

    /** The entities that a rule may concern: a node as its id, a relationship as its id's complement. */
    private final IntList touched = new IntList();

    /** For each of {@link #touched}, the offset of the place in the statement that wrote to it. */
    private final IntList places = new IntList();

    private Position place = Position.NONE;
    private int validated;
    private long extraWeight;

    Writer(Version version) {
        editor = new Editor(version);
    }

    @Override
    Version version() {
        return editor.version();
    }

    /** The log record of the writes so far. It is empty if there were none. */
    byte[] record() {
        return redo.toArray();
    }

    /** A measure of the memory and the recovery time that the writes cost until a checkpoint takes them in. */
    long weight() {
        return redo.size() + extraWeight;
    }

    @Override
    public void writeFor(Position position) {
        place = position;
    }

    @Override
    public int createNode(List<String> labels, String[] keys, @Nullable Object[] values) {
        int id = version().nodes.groups.freeId(labels);
        redo.createNode(id, labels, keys, values);
        editor.createNode(id, labels, keys, values);
        wrote(Entity.NODE, id);
        return id;
    }

    @Override
    public int createRelationship(String type, int start, int end, String[] keys, @Nullable Object[] values) {
        require(Entity.NODE, start);
        require(Entity.NODE, end);
        int id = version().relationships.groups.freeId(List.of(type));
        redo.createRelationship(id, type, start, end, keys, values);
        editor.createRelationship(id, type, start, end, keys, values);
        wrote(Entity.RELATIONSHIP, id);
        return id;
    }

    @Override
    public boolean setProperty(Entity entity, int id, String key, @Nullable Object value) {
        require(entity, id);
        boolean had = version().table(entity).property(key).get(id) != null;
        if (had || value != null) {
            redo.setProperty(entity, id, key, value);
            editor.setProperty(entity, id, key, value);
            wrote(entity, id);
        }
        return had;
    }

    @Override
    public boolean setLabel(int node, String label, boolean present) {
        require(Entity.NODE, node);
        if (version().nodes.members(label).contains(node) == present) {
            return false;
        }
        redo.setLabel(node, label, present);
        editor.setLabel(node, label, present);
        wrote(Entity.NODE, node);
        if (!present) {
            for (int relationship : SchemaRules.relationshipsThatNeed(this, label, node)) {
                touch(~relationship);
            }
        }
        return true;
    }

    @Override
    public void delete(Entity entity, int id) {
        if (exists(entity, id)) {
            redo.delete(entity, id);
            editor.delete(entity, id);
            extraWeight += Redo.WRITE_WEIGHT;
            if (entity == Entity.NODE) {
                touch(id);
            }
        }
    }

    /** A write to an entity that is gone would reach the log and corrupt the graph, so callers are not trusted. */
    private void require(Entity entity, int id) {
        if (!exists(entity, id)) {
            throw new CypherException(
                    ErrorCode.ENTITY_NOT_FOUND, SchemaRules.describe(entity, id) + " has been deleted");
        }
    }

    private void wrote(Entity entity, int id) {
        extraWeight += Redo.WRITE_WEIGHT;
        if (!schema().constraints().isEmpty()
                || !schema().tables().isEmpty()
                || !schema().searchIndexes().isEmpty()) {
            int mark = entity == Entity.NODE ? id : ~id;
            if (touched.size() == validated || touched.get(touched.size() - 1) != mark) {
                touch(mark);
            }
        }
    }

    private void touch(int mark) {
        touched.add(mark);
        places.add(place.offset());
    }

    @Override
    public void setSchema(Schema schema) {
        Frozen before = freeze();
        try {
            extraWeight += editor.setSchema(schema);
            new SchemaRules(this, ErrorCode.CONSTRAINT_CREATION_FAILED).checkAddedSince(before.schema());
            redo.setSchema(schema);
            settleDimensions();
            VectorRules.checkAddedSince(before.schema(), version(), ErrorCode.CONSTRAINT_CREATION_FAILED);
        } catch (RuntimeException e) {
            restore(before);
            throw e;
        }
    }

    private void settleDimensions() {
        Schema settled = VectorRules.withDimensions(version());
        if (!settled.searchIndexes().equals(schema().searchIndexes())) {
            extraWeight += editor.setSchema(settled);
            redo.setSchema(settled);
        }
    }

    @Override
    public void validate() {
        settleDimensions();
        place = Position.NONE;
        SchemaRules rules = new SchemaRules(this, ErrorCode.CONSTRAINT_VALIDATION_FAILED);
        for (; validated < touched.size(); validated++) {
            int mark = touched.get(validated);
            try {
                Entity entity = mark >= 0 ? Entity.NODE : Entity.RELATIONSHIP;
                int id = mark >= 0 ? mark : ~mark;
                if (exists(entity, id)) {
                    rules.check(entity, id);
                    VectorRules.check(version(), entity, id, ErrorCode.CONSTRAINT_VALIDATION_FAILED);
                } else if (entity == Entity.NODE) {
                    checkDisconnected(id);
                }
            } catch (CypherException e) {
                throw e.at(new Position(places.get(validated)));
            }
        }
    }

    private void checkDisconnected(int node) {
        for (Map.Entry<String, Links> type : version().links.entries()) {
            if (type.getValue().outgoing.degree(node) > 0
                    || type.getValue().incoming.degree(node) > 0) {
                throw SchemaRules.stillConnected(node, type.getKey());
            }
        }
    }

    @Override
    public Frozen freeze() {
        return new Frozen(editor.freeze(), redo.size(), touched.size(), validated, extraWeight);
    }

    @Override
    public void restore(Graph frozen) {
        Frozen point = (Frozen) frozen;
        editor.restore(point.version());
        redo.truncate(point.redoSize);
        touched.truncate(point.touchedSize);
        places.truncate(point.touchedSize);
        place = Position.NONE;
        validated = point.validated;
        extraWeight = point.extraWeight;
    }

    /** A version, with the state that the writer had on reaching it. */
    static final class Frozen extends Snapshot {
        private final int redoSize;
        private final int touchedSize;
        private final int validated;
        private final long extraWeight;

        private Frozen(Version version, int redoSize, int touchedSize, int validated, long extraWeight) {
            super(version);
            this.redoSize = redoSize;
            this.touchedSize = touchedSize;
            this.validated = validated;
            this.extraWeight = extraWeight;
        }
    }
}
