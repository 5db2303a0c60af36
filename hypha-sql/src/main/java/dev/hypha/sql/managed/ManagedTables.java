package dev.hypha.sql.managed;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.ValueText;
import dev.hypha.sql.catalog.Census;
import dev.hypha.sql.catalog.GraphCatalog;
import dev.hypha.sql.catalog.GraphShape;
import dev.hypha.sql.connection.SqlTransaction;
import dev.hypha.sql.model.ManagedGraph;
import dev.hypha.sql.model.ManagedSql;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.model.ValueJson;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/** Makes and drops the tables and indexes that {@link ManagedGraph} describes. */
public final class ManagedTables {
    /** PostgreSQL cuts a name after 63 bytes. The same limit holds in SQLite, so that a graph can move. */
    private static final int LONGEST_NAME = 63 - "_labels".length();

    private static final int INDEX_NAME_STEM = 48;
    private static final Pattern NOT_WORD = Pattern.compile("\\W");

    /** A smaller table is scanned whatever its statistics say, and they would mislead once it has grown. */
    private static final long LEAST_TO_ANALYSE = 1024;

    private final SqlTransaction sql;
    private final Product product;
    private final ManagedGraph graph;

    public ManagedTables(SqlTransaction sql, String name) {
        this.sql = sql;
        this.product = sql.product();
        this.graph = new ManagedGraph(name, Schema.EMPTY, Map.of());
    }

    /** The quoted name of a table. */
    String of(Entity entity) {
        return product.quote(graph.table(entity));
    }

    String labels() {
        return product.quote(graph.labelTable());
    }

    /** The edge table, to be read by its start (or else end) node. Without statistics SQLite may go by the type. */
    String edgesFrom(boolean start) {
        String index = product.quote(indexName("own", start ? "out" : "in"));
        return of(Entity.RELATIONSHIP) + (product == Product.SQLITE ? " INDEXED BY " + index : "");
    }

    /** Makes an empty graph and lists it in the catalog. */
    public void create() {
        if (product != Product.SQLITE && product != Product.POSTGRESQL) {
            throw refusal("A managed graph needs SQLite or PostgreSQL. In " + product + ", map a graph onto tables");
        } else if (graph.name().getBytes(StandardCharsets.UTF_8).length > LONGEST_NAME) {
            throw refusal("A graph's name may have at most " + LONGEST_NAME + " bytes");
        }
        GraphCatalog catalog = new GraphCatalog(sql);
        catalog.add(graph.name(), new GraphCatalog.Managed(GraphShape.of(Schema.EMPTY, Map.of()), new Census()));
        for (String table : graph.tables(product)) {
            if (catalog.hasTable(table)) {
                throw refusal("The graph " + ValueText.name(graph.name()) + " needs the table " + product.quote(table)
                        + ", and the database has one of that name already");
            }
        }
        boolean sqlite = product == Product.SQLITE;
        String id = sqlite ? "INTEGER" : "BIGINT";
        String properties = "properties " + (sqlite ? "TEXT" : "JSONB") + " NOT NULL)";
        sql.execute("CREATE TABLE " + of(Entity.NODE) + " (id " + id + " PRIMARY KEY, labels "
                + (sqlite ? "TEXT" : "TEXT[]") + " NOT NULL, " + properties);
        sql.execute(
                "CREATE TABLE " + of(Entity.RELATIONSHIP) + " (id " + id + " PRIMARY KEY, type TEXT NOT NULL, start_id "
                        + id + " NOT NULL, end_id " + id + " NOT NULL, " + properties);
        if (sqlite) {
            sql.execute("CREATE TABLE " + labels() + " (label TEXT NOT NULL, node_id INTEGER NOT NULL,"
                    + " PRIMARY KEY (label, node_id)) WITHOUT ROWID");
        }
        for (Entity entity : Entity.values()) {
            createOwnIndexes(entity);
        }
    }

    /** Drops the tables of a graph that has left the catalog. */
    public void drop() {
        graph.tables(product).forEach(table -> sql.execute("DROP TABLE IF EXISTS " + product.quote(table)));
    }

    /** What follows the table in CREATE INDEX, by a word for the index's name. */
    private Map<String, String> ownIndexes(Entity entity) {
        if (entity == Entity.RELATIONSHIP) {
            return new TreeMap<>(
                    Map.of("out", "(start_id, type, end_id)", "in", "(end_id, type, start_id)", "type", "(type)"));
        }
        return product == Product.SQLITE ? Map.of() : Map.of("label", "USING GIN (labels)");
    }

    void createOwnIndexes(Entity entity) {
        ownIndexes(entity)
                .forEach((word, columns) -> sql.execute(
                        "CREATE INDEX " + product.quote(indexName("own", word)) + " ON " + of(entity) + " " + columns));
    }

    void dropOwnIndexes(Entity entity) {
        ownIndexes(entity).keySet().forEach(word -> dropIndex(indexName("own", word)));
    }

    /** Drops the indexes that only the first schema has, and makes those that only the second has. */
    void changeIndexes(Schema before, Schema after) {
        for (IndexDefinition index : before.indexes()) {
            if (!after.indexes().contains(index)) {
                dropIndex(indexName("declared", index.name()));
                dropIndex(indexName("declared", index.name()) + "_text");
                if (product == Product.POSTGRESQL) {
                    sql.execute("DROP STATISTICS IF EXISTS " + product.quote(indexName("declared", index.name())));
                }
            }
        }
        for (IndexDefinition index : after.indexes()) {
            if (!before.indexes().contains(index)) {
                if (!ValueJson.isPlainText(index.label())
                        || !index.keys().stream().allMatch(ValueJson::isPlainKey)) {
                    throw new CypherException(
                            ErrorCode.INVALID_TOKEN_NAME,
                            "In SQL, an index cannot be on a key that begins with " + ValueJson.TYPE
                                    + ", nor on a name that is not valid Unicode");
                }
                ManagedSql.createIndex(product, graph, index, indexName("declared", index.name()))
                        .forEach(sql::execute);
            }
        }
    }

    private void dropIndex(String name) {
        sql.execute("DROP INDEX IF EXISTS " + product.quote(name));
    }

    /** Index names are shared by all tables, are limited in length and may ignore case, so they end in a checksum. */
    private String indexName(String kind, String name) {
        CRC32 checksum = new CRC32();
        checksum.update(ValueJson.write(List.of(graph.name(), kind, name)).getBytes(StandardCharsets.UTF_8));
        String stem = NOT_WORD.matcher(graph.name() + "_" + name).replaceAll("_");
        return stem.substring(0, Math.min(stem.length(), INDEX_NAME_STEM)) + "_"
                + HexFormat.of().toHexDigits((int) checksum.getValue());
    }

    /** Gives the database's planner new statistics, if the table is large enough to need them. */
    void analyse(Entity entity, long rows) {
        if (rows >= LEAST_TO_ANALYSE) {
            sql.execute("ANALYZE " + of(entity));
            if (product == Product.SQLITE && entity == Entity.NODE) {
                sql.execute("ANALYZE " + labels());
            }
        }
    }

    private static CypherException refusal(String message) {
        return new CypherException(ErrorCode.INVALID_INPUT, message);
    }
}
