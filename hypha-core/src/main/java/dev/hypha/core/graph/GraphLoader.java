package dev.hypha.core.graph;

import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.value.Entity;
import java.util.List;
import java.util.function.Function;

/**
 * Adds nodes and relationships in bulk, all the nodes first. Nothing is visible until {@link #commit}, and closing
 * without it leaves the graph as it was.
 */
public interface GraphLoader extends AutoCloseable {
    /** The most entities that one call may give values for. */
    int groupSize();

    /** Whether several threads may add at once. */
    default boolean allowsThreads() {
        return true;
    }

    /** The graph that is added to. */
    Graph before();

    /** Finds the entities that had a value before the load, by an index on one key. */
    default Function<Object, int[]> finder(IndexDefinition index) {
        IndexReader reader = before().index(index);
        return value -> reader.find(new Object[] {value});
    }

    /** Adds at most a group of nodes, which may get values for {@code keys}. Returns the first of their ids. */
    int addNodes(List<List<String>> labels, List<String> keys);

    /** Adds all the new relationships of one type. Returns the first of their ids. */
    int addRelationships(String type, int[] starts, int[] ends, List<String> keys);

    /** Gives one group of the entities that were just added their values for a key. */
    void setColumn(Entity entity, String key, int firstId, Vector values, int count);

    /** Says that the entities which were just added have all their values, whose vectors may now be reused. */
    default void endColumns() {}

    /** Builds the indexes of a schema that has the same rules as before, checks the rules, and publishes the load. */
    void commit(Schema schema);

    @Override
    void close();
}
