package dev.hypha.core.load;

import dev.hypha.cypher.value.Entity;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Input whose values have types of their own. It is read several times. */
public sealed interface Document {
    /** What a message calls a place in it. */
    default String unit() {
        return "line";
    }

    /** Nodes and relationships, whose ids serve only to connect them. */
    non-sealed interface Graph extends Document {
        /** Documents that give the same name may connect each other's nodes. */
        String idSpace();

        void read(Entity wanted, Elements elements) throws IOException;
    }

    /** Rows of named values, like those of a CSV file with a plain header. */
    non-sealed interface Records extends Document {
        void read(Rows rows) throws IOException;
    }

    /** Takes what cannot be read, if the reader can carry on after it. */
    interface Faults {
        void reject(long place, String problem, String text);
    }

    /** The values are those that a property can hold. */
    interface Elements extends Faults {
        void node(long place, String id, List<String> labels, Map<String, Object> properties);

        void relationship(long place, String start, String end, @Nullable String type, Map<String, Object> properties);
    }

    /** The values are those that a property can hold, or null. The receiver may change the map. */
    interface Rows extends Faults {
        void row(long place, Map<String, @Nullable Object> values);
    }
}
