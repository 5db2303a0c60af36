package dev.hypha.sql.translate;

import dev.hypha.cypher.value.Entity;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.SqlType.Basic;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A node or relationship, whose parts are fetched when they are first asked for. Those of a null one are null. */
final class Element implements Value {
    final Entity entity;

    /** The tables that it may be in. */
    final List<ElementTable> tables;

    private final Function<Part, Value> reader;
    private final Map<Part, Value> parts = new HashMap<>();

    Element(Entity entity, List<ElementTable> tables, Function<Part, Value> reader) {
        this.entity = entity;
        this.tables = tables;
        this.reader = reader;
    }

    static SqlType typeOf(Entity entity) {
        return entity == Entity.NODE ? Basic.NODE : Basic.RELATIONSHIP;
    }

    @Override
    public SqlType type() {
        return typeOf(entity);
    }

    Value read(Part part) {
        Value value = parts.get(part);
        if (value == null) {
            value = reader.apply(part);
            parts.put(part, value);
        }
        return value;
    }
}
