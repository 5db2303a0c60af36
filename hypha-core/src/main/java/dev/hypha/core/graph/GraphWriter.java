package dev.hypha.core.graph;

import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.value.Entity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A transaction's own version of a graph, for one thread at a time. Its reads see its writes. The caller passes only
 * entities that exist and values that can be stored. A deleted relationship's type and ends stay readable until commit.
 */
public interface GraphWriter extends Graph {
    /** Names the place in the statement that the next writes come from, for {@link #validate} to report. */
    void writeFor(Position position);

    /** Labels and keys are distinct. A null value is skipped. The arrays are not kept. */
    int createNode(List<String> labels, String[] keys, @Nullable Object[] values);

    int createRelationship(String type, int start, int end, String[] keys, @Nullable Object[] values);

    /** Null removes the property. Returns whether there was a value before. */
    boolean setProperty(Entity entity, int id, String key, @Nullable Object value);

    /** Adds or removes a label. Returns whether that changed anything. */
    boolean setLabel(int node, String label, boolean present);

    /** A node may still have relationships, which stay readable, and must be gone by the next {@link #validate}. */
    void delete(Entity entity, int id);

    /**
     * Builds the indexes that are new, drops those that are gone, and checks existing data against new constraints and
     * tables.
     */
    void setSchema(Schema schema);

    /** Throws unless everything written since the last call keeps the schema's rules and leaves no loose ends. */
    void validate();

    /**
     * The graph as it is now, unaffected by later writes. Its cost does not depend on the size of the transaction. A
     * graph in another database has no versions: it marks where the statement began, and gives itself.
     */
    Graph freeze();

    /** Undoes every write since {@link #freeze} returned {@code frozen}. */
    void restore(Graph frozen);
}
