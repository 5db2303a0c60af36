package dev.hypha.core.load;

import dev.hypha.core.table.IntList;

/** The relationships of one type from one file, with their ends found. */
final class RelationshipRows {
    final String type;
    final IntList starts = new IntList();
    final IntList ends = new IntList();
    final Columns columns;

    RelationshipRows(String type, Columns columns) {
        this.type = type;
        this.columns = columns;
    }

    int size() {
        return starts.size();
    }
}
