package dev.hypha.core.storage;

import dev.hypha.core.storage.io.ByteReader;
import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.storage.io.ValueCodec;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.value.Entity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The writes of one transaction, as the log holds them: each is an operation byte and its operands. Ids are varying
 * numbers, an entity is a boolean that is true for a node, and properties are a varying count of strings and values.
 *
 * <pre>
 * 1 create node          id, strings labels, properties
 * 2 create relationship  id, string type, start id, end id, properties
 * 3 set property         entity, id, string key, value or null
 * 4 set label            id, string label, boolean present
 * 5 delete               entity, id
 * 6 set schema           as {@link SchemaCodec} reads it in format 1
 * 7 set schema           as {@link SchemaCodec} writes it
 * </pre>
 */
final class Redo {
    /** What a write adds to the work of recovery and of the next checkpoint, beside its bytes. */
    static final int WRITE_WEIGHT = 48;

    static final int INDEX_ENTRY_WEIGHT = 16;

    /** A new search index is so slow to build that it is always worth a checkpoint. */
    static final int SEARCH_INDEX_WEIGHT = 1 << 20;

    private static final int CREATE_NODE = 1;
    private static final int CREATE_RELATIONSHIP = 2;
    private static final int SET_PROPERTY = 3;
    private static final int SET_LABEL = 4;
    private static final int DELETE = 5;
    private static final int SET_SCHEMA_OF_FORMAT_1 = 6;
    private static final int SET_SCHEMA = 7;

    private final ByteWriter out = new ByteWriter();

    int size() {
        return out.size();
    }

    void truncate(int size) {
        out.truncate(size);
    }

    byte[] toArray() {
        return out.toArray();
    }

    void createNode(int id, List<String> labels, String[] keys, @Nullable Object[] values) {
        out.putByte(CREATE_NODE);
        out.putVarying(id);
        out.putStrings(labels);
        putProperties(keys, values);
    }

    void createRelationship(int id, String type, int start, int end, String[] keys, @Nullable Object[] values) {
        out.putByte(CREATE_RELATIONSHIP);
        out.putVarying(id);
        out.putString(type);
        out.putVarying(start);
        out.putVarying(end);
        putProperties(keys, values);
    }

    private void putProperties(String[] keys, @Nullable Object[] values) {
        out.putVarying(keys.length);
        for (int i = 0; i < keys.length; i++) {
            out.putString(keys[i]);
            ValueCodec.write(out, values[i]);
        }
    }

    void setProperty(Entity entity, int id, String key, @Nullable Object value) {
        out.putByte(SET_PROPERTY);
        out.putBoolean(entity == Entity.NODE);
        out.putVarying(id);
        out.putString(key);
        ValueCodec.write(out, value);
    }

    void setLabel(int node, String label, boolean present) {
        out.putByte(SET_LABEL);
        out.putVarying(node);
        out.putString(label);
        out.putBoolean(present);
    }

    void delete(Entity entity, int id) {
        out.putByte(DELETE);
        out.putBoolean(entity == Entity.NODE);
        out.putVarying(id);
    }

    void setSchema(Schema schema) {
        out.putByte(SET_SCHEMA);
        SchemaCodec.write(out, schema);
    }

    /** Makes a record's writes again, and returns their weight. */
    static long replay(byte[] record, Editor editor) {
        ByteReader in = new ByteReader(record, 0);
        long weight = record.length;
        for (; in.hasMore(); weight += WRITE_WEIGHT) {
            int operation = in.getByte();
            switch (operation) {
                case CREATE_NODE -> {
                    int id = in.getCount();
                    List<String> labels = in.getStrings();
                    String[] keys = new String[in.getLength()];
                    editor.createNode(id, labels, keys, readProperties(in, keys));
                }
                case CREATE_RELATIONSHIP -> {
                    int id = in.getCount();
                    String type = in.getString();
                    int start = in.getCount();
                    int end = in.getCount();
                    String[] keys = new String[in.getLength()];
                    editor.createRelationship(id, type, start, end, keys, readProperties(in, keys));
                }
                case SET_PROPERTY ->
                    editor.setProperty(readEntity(in), in.getCount(), in.getString(), ValueCodec.read(in));
                case SET_LABEL -> editor.setLabel(in.getCount(), in.getString(), in.getBoolean());
                case DELETE -> editor.delete(readEntity(in), in.getCount());
                case SET_SCHEMA_OF_FORMAT_1 -> weight += editor.setSchema(SchemaCodec.read(in, 1));
                case SET_SCHEMA -> weight += editor.setSchema(SchemaCodec.read(in, 2));
                default -> throw new IllegalStateException("Unknown log operation " + operation);
            }
        }
        return weight;
    }

    private static Entity readEntity(ByteReader in) {
        return in.getBoolean() ? Entity.NODE : Entity.RELATIONSHIP;
    }

    /** Fills {@code keys} and returns their values. */
    private static @Nullable Object[] readProperties(ByteReader in, String[] keys) {
        @Nullable Object[] values = new Object[keys.length];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = in.getString();
            values[i] = ValueCodec.read(in);
        }
        return values;
    }
}
