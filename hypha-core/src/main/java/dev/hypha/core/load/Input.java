package dev.hypha.core.load;

import dev.hypha.cypher.value.Entity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Nodes or relationships that are ready to be read.
 *
 * @param labels the labels of all its nodes, or the type of the relationships whose rows give none
 * @param checksKeys whether a key that the database already has is a fault
 */
record Input(RowSource rows, Entity entity, List<String> labels, List<Field> fields, boolean checksKeys) {
    List<Field> fields(Field.Role role) {
        return fields.stream().filter(field -> field.role() == role).toList();
    }

    @Nullable
    Field field(Field.Role role) {
        return fields(role).stream().findFirst().orElse(null);
    }

    /** The columns that become properties. */
    List<Field> properties() {
        return fields.stream().filter(field -> !field.key().isEmpty()).toList();
    }
}
