package dev.hypha.sql.catalog;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.error.Spelling;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.value.ValueText;
import dev.hypha.sql.connection.SqlTransaction;
import dev.hypha.sql.model.ManagedGraph;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.model.ValueJson;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The table {@code hypha_graphs}, which has a row for each graph.
 *
 * <pre>
 * name        the graph's
 * format      1
 * definition  a mapped graph's CREATE PROPERTY GRAPH; null for a managed one, which has the other columns
 * version     a random number that is replaced whenever shape is
 * shape       the schema and the types of the properties, as {@link GraphShape} writes them
 * census      the next ids and the size of each label and type, as {@link Census} writes them
 * </pre>
 *
 * A writer locks its graph's row, and changes it in every statement that writes.
 */
public final class GraphCatalog {
    private static final int FORMAT = 1;

    /** "hypha" in ASCII, as the key of the PostgreSQL lock under which graphs are made and dropped. */
    private static final long ADVISORY_LOCK = 0x6879706861L;

    /** One row. */
    public sealed interface Entry {}

    /** A graph in Hypha's own tables. */
    public record Managed(GraphShape shape, Census census) implements Entry {}

    /** A graph over existing tables. */
    public record Mapped(String definition) implements Entry {}

    private final SqlTransaction sql;

    public GraphCatalog(SqlTransaction sql) {
        this.sql = sql;
    }

    private boolean exists() {
        return sql.product() != Product.SPARK && hasTable("hypha_graphs");
    }

    /** Whether an unqualified name is taken by a table, view or index. */
    public boolean hasTable(String name) {
        String query = switch (sql.product()) {
            case SQLITE -> "SELECT count(*) FROM sqlite_master WHERE name = ? COLLATE NOCASE";
            case POSTGRESQL -> "SELECT count(*) FROM pg_class WHERE relname = ?::name AND pg_table_is_visible(oid)";
            case DUCKDB, SPARK ->
                "SELECT count(*) FROM information_schema.tables WHERE table_name = ?"
                        + " AND table_schema = current_schema() AND table_catalog = current_database()";
        };
        return sql.number(query, List.of(name)) > 0;
    }

    public List<String> names() {
        return exists()
                ? sql.list("SELECT name FROM hypha_graphs", List.of(), row -> row.getString(1)).stream()
                        .sorted()
                        .toList()
                : List.of();
    }

    public boolean has(String name) {
        return names().contains(name);
    }

    /** The names of the tables that Hypha has made. */
    public Set<String> ownTables() {
        Set<String> tables = new HashSet<>(Set.of("hypha_graphs"));
        if (exists()) {
            sql.forEach(
                    "SELECT name FROM hypha_graphs WHERE definition IS NULL",
                    List.of(),
                    row -> tables.addAll(
                            new ManagedGraph(row.getString(1), Schema.EMPTY, Map.of()).tables(sql.product())));
        }
        return tables;
    }

    /** The row of a graph, in a database that may have no catalog. */
    public Entry get(String name) {
        if (!ValueJson.isPlainText(name) || !exists()) {
            throw unknown(name);
        }
        return read(name, null, false);
    }

    /**
     * The row of a managed graph.
     *
     * @param known a shape that need not be read again if it is still the current one
     * @param lock whether to wait for the writer's turn first
     */
    public Managed managed(String name, @Nullable GraphShape known, boolean lock) {
        if (read(name, known, lock) instanceof Managed managed) {
            return managed;
        }
        throw readOnly(name);
    }

    /** In SQLite, takes the lock that a transaction which is not Hypha's may lack. It must not have read before. */
    private void lockSqlite() {
        sql.attempt(connection -> {
            try (PreparedStatement write = connection.prepareStatement("UPDATE hypha_graphs SET name = name WHERE 0")) {
                return write.executeUpdate();
            }
        });
    }

    private Entry read(String name, @Nullable GraphShape known, boolean lock) {
        if (lock && sql.product() == Product.SQLITE) {
            lockSqlite();
        }
        List<Entry> found = sql.list(
                "SELECT format, definition, version, CASE WHEN version = ? THEN NULL ELSE shape END, census"
                        + " FROM hypha_graphs WHERE name = ?"
                        + (lock && sql.product() == Product.POSTGRESQL ? " FOR UPDATE" : ""),
                List.of(known == null ? 0L : known.version(), name),
                row -> entry(name, row, known));
        if (found.isEmpty()) {
            throw unknown(name);
        }
        return found.getFirst();
    }

    private static Entry entry(String name, ResultSet row, @Nullable GraphShape known) throws SQLException {
        int format = row.getInt(1);
        if (format > FORMAT) {
            throw new CypherException(
                    ErrorCode.DATABASE_UNAVAILABLE,
                    "The graph " + ValueText.name(name) + " has format " + format + ", and this version of Hypha reads "
                            + "only format " + FORMAT + ". Use a newer one");
        }
        String definition = row.getString(2);
        if (definition != null) {
            return new Mapped(definition);
        }
        String shape = row.getString(4);
        try {
            return new Managed(
                    shape == null ? Objects.requireNonNull(known) : GraphShape.read(row.getLong(3), shape),
                    Census.read(row.getString(5)));
        } catch (RuntimeException e) {
            throw new CypherException(
                    ErrorCode.STORAGE_DAMAGED,
                    "The row for the graph " + ValueText.name(name) + " in hypha_graphs is damaged: " + e.getMessage(),
                    Position.NONE,
                    e);
        }
    }

    /** Waits until no other transaction is making or dropping a graph. */
    public void lockNames() {
        if (sql.product() == Product.POSTGRESQL) {
            sql.execute("SELECT pg_advisory_xact_lock(" + ADVISORY_LOCK + ")");
        } else if (sql.product() == Product.SQLITE) {
            lockSqlite();
        }
    }

    /** Adds a row, and the table if it is the first. */
    public void add(String name, Entry entry) {
        if (name.isEmpty() || !ValueJson.isPlainText(name)) {
            throw new CypherException(
                    ErrorCode.INVALID_INPUT, "A graph's name cannot be empty or hold a NUL character");
        } else if (sql.product() == Product.SPARK) {
            throw new CypherException(
                    ErrorCode.INVALID_INPUT,
                    "Spark cannot keep a graph's definition. Give it each time that the graph is opened");
        }
        lockNames();
        if (!exists()) {
            sql.execute("CREATE TABLE hypha_graphs (name TEXT NOT NULL PRIMARY KEY, format INTEGER NOT NULL,"
                    + " definition TEXT, version BIGINT, shape TEXT, census TEXT)");
        } else if (has(name)) {
            throw new CypherException(
                    ErrorCode.INVALID_INPUT, "There is a graph called " + ValueText.name(name) + " already");
        }
        switch (entry) {
            case Mapped mapped ->
                sql.update(
                        "INSERT INTO hypha_graphs (name, format, definition) VALUES (?, ?, ?)",
                        name,
                        FORMAT,
                        mapped.definition);
            case Managed managed -> {
                sql.update("INSERT INTO hypha_graphs (name, format) VALUES (?, ?)", name, FORMAT);
                save(name, managed.shape);
                save(name, managed.census);
            }
        }
    }

    /** Removes a row once its graph's writer has finished, and returns it. */
    public Entry remove(String name) {
        lockNames();
        Entry entry = get(name);
        sql.update("DELETE FROM hypha_graphs WHERE name = ?", name);
        return entry;
    }

    public void save(String name, GraphShape shape) {
        sql.update(
                "UPDATE hypha_graphs SET version = ?, shape = ? WHERE name = ?", shape.version(), shape.toJson(), name);
    }

    public void save(String name, Census census) {
        sql.update("UPDATE hypha_graphs SET census = ? WHERE name = ?", census.toJson(), name);
    }

    public CypherException unknown(String name) {
        return new CypherException(
                ErrorCode.INVALID_INPUT,
                "There is no graph called " + ValueText.name(name) + Spelling.hint(name, names()));
    }

    public static CypherException readOnly(String name) {
        return new CypherException(
                ErrorCode.ACCESS_MODE,
                "The graph " + ValueText.name(name) + " is mapped onto existing tables, so it is read-only. Write to "
                        + "the tables with SQL");
    }
}
