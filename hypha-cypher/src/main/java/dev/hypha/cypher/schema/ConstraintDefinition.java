package dev.hypha.cypher.schema;

import dev.hypha.cypher.type.CypherType;
import dev.hypha.cypher.value.Entity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rule that holds at the end of every statement. A {@code UNIQUE} or {@code KEY} constraint owns the index of its
 * own name.
 *
 * @param type the type that a {@code TYPE} constraint asks for, otherwise null
 */
public record ConstraintDefinition(
        String name,
        Kind kind,
        Entity entity,
        String label,
        List<String> keys,
        @Nullable CypherType type) {
    /** What is asked of the keys. {@code KEY} is both {@code UNIQUE} and {@code NOT_NULL}. */
    public enum Kind {
        UNIQUE,
        NOT_NULL,
        KEY,
        TYPE
    }

    public boolean ownsIndex() {
        return kind == Kind.UNIQUE || kind == Kind.KEY;
    }

    /** The index that it {@linkplain #ownsIndex owns}. */
    public IndexDefinition index() {
        return new IndexDefinition(name, entity, label, keys);
    }
}
