package dev.hypha.sql.translate;

import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.SqlType.Basic;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** A path, or the list of relationships that a repeated pattern matched. Its length alone needs no list to be built. */
record Route(SqlType type, Function<Part, Value> reader) implements Value {
    static final SqlType.ListOf NODES = new SqlType.ListOf(Basic.NODE, false);
    static final SqlType.ListOf RELATIONSHIPS = new SqlType.ListOf(Basic.RELATIONSHIP, false);

    /** Each part is worked out once. */
    static Route of(SqlType type, Function<Part, Value> reader) {
        Map<Part, Lazy<Value>> parts = new HashMap<>();
        return new Route(
                type,
                part -> parts.computeIfAbsent(part, _ -> new Lazy<>(() -> reader.apply(part)))
                        .get());
    }

    Value read(Part part) {
        return reader.apply(part);
    }
}
