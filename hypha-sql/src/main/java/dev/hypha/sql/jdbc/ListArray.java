package dev.hypha.sql.jdbc;

import java.sql.Array;
import java.util.List;

/** A list as an {@link Array}. */
final class ListArray extends Handler {
    private final List<?> elements;

    private ListArray(List<?> elements) {
        this.elements = elements;
    }

    static Array of(List<?> elements) {
        return Facade.of(Array.class, new ListArray(elements));
    }

    public Object getArray() {
        return elements.toArray();
    }

    public int getBaseType() {
        return ColumnType.of(elements.stream()).code;
    }

    public String getBaseTypeName() {
        return ColumnType.of(elements.stream()).title();
    }

    public void free() {}
}
