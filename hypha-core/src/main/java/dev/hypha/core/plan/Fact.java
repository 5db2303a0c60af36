package dev.hypha.core.plan;

import dev.hypha.core.graph.GraphStatistics;
import dev.hypha.cypher.value.Entity;
import org.jspecify.annotations.Nullable;

/** Something true of the graph that a plan was made for. The plan is not used on a graph where it is false. */
public sealed interface Fact {
    boolean holds(GraphStatistics statistics);

    /** Every relationship of a type starts (or else ends) at a node with a label. */
    record EndsHaveLabel(String type, boolean start, String label) implements Fact {
        @Override
        public boolean holds(GraphStatistics statistics) {
            return statistics.countEndpoints(type, start, label) == statistics.count(Entity.RELATIONSHIP, type);
        }
    }

    /** No relationship of a type leads from a node to itself. */
    record NoSelfLoops(String type) implements Fact {
        @Override
        public boolean holds(GraphStatistics statistics) {
            return statistics.countSelfLoops(type) == 0;
        }
    }

    /** A label or type is about as common as it was. If not, the plan is still right but may be slow. */
    record SizeNear(Entity entity, @Nullable String label, long count) implements Fact {
        @Override
        public boolean holds(GraphStatistics statistics) {
            long now = statistics.count(entity, label);
            return now <= 2 * count + 64 && count <= 2 * now + 64;
        }
    }
}
