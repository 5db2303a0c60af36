package dev.hypha.cypher.binder;

import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;

/** A bound query, with the variable that holds each of its columns, in their order. */
record BoundQuery(List<Clause> clauses, SequencedMap<String, Typed> columns) {
    Query query() {
        List<Query.Column> named = new ArrayList<>(columns.size());
        for (Map.Entry<String, Typed> column : columns.entrySet()) {
            named.add(new Query.Column(column.getKey(), column.getValue().symbol()));
        }
        return new Query(List.copyOf(clauses), List.copyOf(named));
    }
}
