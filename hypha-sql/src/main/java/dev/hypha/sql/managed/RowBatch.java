package dev.hypha.sql.managed;

import dev.hypha.core.table.IntList;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.value.Entity;
import dev.hypha.sql.connection.SqlTransaction;
import dev.hypha.sql.graph.Element;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.model.ValueJson;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Changes to the rows of one table, and of SQLite's label table with it, which are sent together. */
final class RowBatch {
    /**
     * A change to one row.
     *
     * @param stored the labels that the database has for it, or null if it has no such row
     * @param wanted null to delete it
     */
    private record RowChange(
            int id, @Nullable List<String> stored, @Nullable Element wanted) {}

    private final SqlTransaction sql;
    private final ManagedTables tables;
    private final Entity entity;
    private Map<Integer, RowChange> changes = new LinkedHashMap<>();

    RowBatch(SqlTransaction sql, ManagedTables tables, Entity entity) {
        this.sql = sql;
        this.tables = tables;
        this.entity = entity;
    }

    /** Notes a change. Null for {@code before} says that the row is new, and for {@code after} that it is gone. */
    void add(int id, @Nullable Element before, @Nullable Element after) {
        RowChange earlier = changes.get(id);
        changes.put(
                id,
                new RowChange(id, earlier != null ? earlier.stored : before == null ? null : before.labels(), after));
    }

    int size() {
        return changes.size();
    }

    /** The rows that are waiting to be written. */
    Stream<Element> waiting() {
        return changes.values().stream().map(RowChange::wanted).filter(Objects::nonNull);
    }

    void send() {
        if (changes.isEmpty()) {
            return;
        }
        Collection<RowChange> all = changes.values();
        changes = new LinkedHashMap<>();
        List<Element> added = new ArrayList<>();
        List<Element> changed = new ArrayList<>();
        IntList deleted = new IntList();
        for (RowChange change : all) {
            if (change.wanted != null) {
                (change.stored == null ? added : changed).add(change.wanted);
            } else if (change.stored != null) {
                deleted.add(change.id);
            }
        }
        if (deleted.size > 0) {
            sql.update(
                    "DELETE FROM " + tables.of(entity) + " WHERE " + IdLists.contains(sql.product(), "id"),
                    IdLists.value(sql.product(), deleted.toArray()));
        }
        write(added, "");
        write(
                changed,
                " ON CONFLICT (id) DO UPDATE SET properties = excluded.properties"
                        + (entity == Entity.NODE ? ", labels = excluded.labels" : ""));
        if (sql.product() == Product.SQLITE && entity == Entity.NODE) {
            writeLabels(all);
        }
    }

    private void write(List<Element> rows, String onConflict) {
        if (rows.isEmpty()) {
            return;
        }
        boolean nodes = entity == Entity.NODE;
        String insert = "INSERT INTO " + tables.of(entity)
                + (nodes ? " (id, labels, properties) " : " (id, type, start_id, end_id, properties) ");
        String[] properties =
                rows.stream().map(row -> ValueJson.write(row.properties())).toArray(String[]::new);
        Map<List<String>, String> spelled = new HashMap<>();
        String[] labels = rows.stream()
                .map(row -> spelled.computeIfAbsent(row.labels(), this::spell))
                .toArray(String[]::new);
        long[] ids = rows.stream().mapToLong(Element::id).toArray();
        if (sql.product() == Product.SQLITE) {
            List<Object[]> values = new ArrayList<>(rows.size());
            for (int i = 0; i < ids.length; i++) {
                values.add(
                        nodes
                                ? new Object[] {ids[i], labels[i], properties[i]}
                                : new Object[] {
                                    ids[i],
                                    labels[i],
                                    rows.get(i).start(),
                                    rows.get(i).end(),
                                    properties[i]
                                });
            }
            sql.updateEach(insert + (nodes ? "VALUES (?, ?, ?)" : "VALUES (?, ?, ?, ?, ?)") + onConflict, values);
        } else if (nodes) {
            sql.update(
                    insert
                            + "SELECT i, l::text[], p::jsonb FROM unnest(?::bigint[], ?::text[], ?::text[]) AS u(i, l, p)"
                            + onConflict,
                    ids,
                    labels,
                    properties);
        } else {
            sql.update(
                    insert + "SELECT i, t, s, e, p::jsonb FROM unnest(?::bigint[], ?::text[], ?::bigint[], ?::bigint[],"
                            + " ?::text[]) AS u(i, t, s, e, p)" + onConflict,
                    ids,
                    labels,
                    rows.stream().mapToLong(Element::start).toArray(),
                    rows.stream().mapToLong(Element::end).toArray(),
                    properties);
        }
    }

    /** A relationship's type, or a node's labels as SQLite's JSON or PostgreSQL's text for an array. */
    private String spell(List<String> labels) {
        if (!labels.stream().allMatch(ValueJson::isPlainText)) {
            throw new CypherException(ErrorCode.INVALID_TOKEN_NAME, "In SQL, a label or type must be valid Unicode");
        } else if (entity == Entity.RELATIONSHIP) {
            return labels.getFirst();
        } else if (sql.product() == Product.SQLITE) {
            return labels.stream().map(ValueJson::name).collect(Collectors.joining(",", "[", "]"));
        }
        return labels.stream()
                .map(label -> '"' + label.replace("\\", "\\\\").replace("\"", "\\\"") + '"')
                .collect(Collectors.joining(",", "{", "}"));
    }

    private void writeLabels(Collection<RowChange> all) {
        List<Object[]> lost = new ArrayList<>();
        List<Object[]> gained = new ArrayList<>();
        for (RowChange change : all) {
            List<String> before = change.stored == null ? List.of() : change.stored;
            List<String> after = change.wanted == null ? List.of() : change.wanted.labels();
            addMissing(before, after, change.id, lost);
            addMissing(after, before, change.id, gained);
        }
        sql.updateEach("DELETE FROM " + tables.labels() + " WHERE label = ? AND node_id = ?", lost);
        sql.updateEach("INSERT INTO " + tables.labels() + " (label, node_id) VALUES (?, ?)", gained);
    }

    private static void addMissing(List<String> labels, List<String> from, int node, List<Object[]> rows) {
        for (String label : labels) {
            if (!from.contains(label)) {
                rows.add(new Object[] {label, node});
            }
        }
    }
}
