package dev.hypha.core.load;

import dev.hypha.core.table.IntList;
import dev.hypha.core.vector.Vector;

/** The relationships of one type from one file, with their ends found. */
final class RelationshipRows {
    final String type;
    final IntList starts = new IntList();
    final IntList ends = new IntList();
    final ColumnBuffer[] columns;

    RelationshipRows(String type, ColumnBuffer[] columns) {
        this.type = type;
        this.columns = columns;
    }

    int size() {
        return starts.size();
    }

    Vector values(String key) {
        for (ColumnBuffer column : columns) {
            if (column.field.key().equals(key)) {
                return column.vector();
            }
        }
        return Vector.NULLS;
    }
}
