package dev.hypha.sql.mapping;

import dev.hypha.sql.model.MappedGraph;
import dev.hypha.sql.text.Token;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is known about a table or view.
 *
 * @param identity the same for every spelling of its name
 * @param source its name as SQL
 * @param rowId the pseudo-column that tells its rows apart, if it has one
 */
record TableInfo(
        String identity,
        String source,
        List<Field> fields,
        List<String> primaryKey,
        List<ForeignKey> foreignKeys,
        @Nullable Field rowId) {
    /** {@code column} is null if Cypher has no type for it. */
    record Field(String name, String declared, MappedGraph.@Nullable Column column) {}

    /**
     * A reference to the table with the identity {@code target}.
     *
     * @param referenced empty for its primary key
     * @param enforced whether the database has checked every row
     */
    record ForeignKey(List<String> columns, String target, List<String> referenced, boolean enforced) {}

    List<String> fieldNames() {
        return fields.stream().map(Field::name).toList();
    }

    @Nullable
    Field field(Token name) {
        int index = fieldNames().indexOf(Objects.requireNonNullElse(Tables.pick(name, fieldNames()), ""));
        return index >= 0
                ? fields.get(index)
                : rowId != null && rowId.name.equalsIgnoreCase(name.value()) ? rowId : null;
    }
}
