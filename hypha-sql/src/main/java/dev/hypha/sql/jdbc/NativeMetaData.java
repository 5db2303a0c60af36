package dev.hypha.sql.jdbc;

import dev.hypha.Hypha;
import dev.hypha.Row;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.RowIdLifetime;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@link DatabaseMetaData} of a native database. A label or type is a table, and a property key is a column. */
final class NativeMetaData extends Handler {
    /** The entities of each label or type that are looked at to find its keys. */
    private static final int SAMPLE = 1000;

    private static final String NODE = "TABLE";
    private static final String RELATIONSHIP = "RELATIONSHIP";

    private static final Set<String> TRUE = Set.of(
            "supportsTransactions",
            "supportsBatchUpdates",
            "supportsMultipleTransactions",
            "supportsMixedCaseIdentifiers",
            "supportsMixedCaseQuotedIdentifiers",
            "supportsColumnAliasing",
            "supportsOpenCursorsAcrossCommit",
            "supportsOpenCursorsAcrossRollback",
            "supportsOpenStatementsAcrossCommit",
            "supportsOpenStatementsAcrossRollback",
            "supportsDataDefinitionAndDataManipulationTransactions",
            "supportsUnion",
            "supportsUnionAll",
            "allTablesAreSelectable",
            "nullPlusNonNullIsNull",
            "nullsAreSortedHigh",
            "usesLocalFiles");

    private record Table(String name, String kind) {}

    private final NativeConnection connection;

    NativeMetaData(NativeConnection connection) {
        this.connection = connection;
    }

    /** What is not listed is a feature that Hypha lacks, a limit that it does not have, or a list with nothing in it. */
    @Override
    @Nullable
    Object otherwise(Method method, @Nullable Object[] arguments) throws SQLException {
        Class<?> type = method.getReturnType();
        return switch (method.getName()) {
            case "getConnection" -> connection.facade;
            case "getURL" -> connection.url;
            case "isReadOnly" -> connection.isReadOnly();
            case "getDatabaseProductName", "getDriverName" -> "Hypha";
            case "getDatabaseProductVersion", "getDriverVersion" -> Hypha.version();
            case "getDatabaseMajorVersion", "getDriverMajorVersion" -> Connections.version(0);
            case "getDatabaseMinorVersion", "getDriverMinorVersion" -> Connections.version(1);
            case "getJDBCMajorVersion" -> 4;
            case "getJDBCMinorVersion" -> 3;
            case "getIdentifierQuoteString" -> "`";
            case "getSearchStringEscape" -> "\\";
            case "getSQLStateType" -> DatabaseMetaData.sqlStateSQL;
            case "getDefaultTransactionIsolation" -> Connection.TRANSACTION_SERIALIZABLE;
            case "getResultSetHoldability" -> ResultSet.HOLD_CURSORS_OVER_COMMIT;
            case "getRowIdLifetime" -> RowIdLifetime.ROWID_UNSUPPORTED;
            case "getMaxLogicalLobSize" -> 0L;
            case "supportsTransactionIsolationLevel" -> !Objects.equals(arguments[0], Connection.TRANSACTION_NONE);
            case "supportsResultSetType" -> Objects.equals(arguments[0], ResultSet.TYPE_FORWARD_ONLY);
            case "supportsResultSetConcurrency" ->
                Arrays.equals(arguments, new Object[] {ResultSet.TYPE_FORWARD_ONLY, ResultSet.CONCUR_READ_ONLY});
            case "supportsResultSetHoldability" -> Objects.equals(arguments[0], ResultSet.HOLD_CURSORS_OVER_COMMIT);
            case "getTableTypes" -> rows("TABLE_TYPE", Stream.of(List.of(RELATIONSHIP), List.of(NODE)));
            case "getSchemas" -> rows("TABLE_SCHEM TABLE_CATALOG", Stream.empty());
            case "getCatalogs" -> rows("TABLE_CAT", Stream.empty());
            default -> {
                if (type == ResultSet.class) {
                    yield NativeRows.of(null, List.of(), Stream.<List<?>>empty());
                }
                yield type == boolean.class
                        ? (Object) TRUE.contains(method.getName())
                        : type == int.class ? (Object) 0 : "";
            }
        };
    }

    public ResultSet getTables(
            @Nullable String catalog, @Nullable String schema, @Nullable String pattern, String @Nullable [] kinds) {
        return rows(
                "TABLE_CAT TABLE_SCHEM TABLE_NAME TABLE_TYPE REMARKS TYPE_CAT TYPE_SCHEM TYPE_NAME SELF_REFERENCING_COL_NAME REF_GENERATION",
                tables(pattern)
                        .filter(table -> kinds == null || List.of(kinds).contains(table.kind))
                        .map(table -> row(null, null, table.name, table.kind, "", null, null, null, null, null)));
    }

    public ResultSet getColumns(
            @Nullable String catalog,
            @Nullable String schema,
            @Nullable String tablePattern,
            @Nullable String pattern) {
        return rows(
                "TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME DATA_TYPE TYPE_NAME COLUMN_SIZE BUFFER_LENGTH DECIMAL_DIGITS"
                        + " NUM_PREC_RADIX NULLABLE REMARKS COLUMN_DEF SQL_DATA_TYPE SQL_DATETIME_SUB CHAR_OCTET_LENGTH"
                        + " ORDINAL_POSITION IS_NULLABLE SCOPE_CATALOG SCOPE_SCHEMA SCOPE_TABLE SOURCE_DATA_TYPE IS_AUTOINCREMENT"
                        + " IS_GENERATEDCOLUMN",
                tables(tablePattern)
                        .sorted(Comparator.comparing(Table::name))
                        .flatMap(table -> columns(table, pattern)));
    }

    private Stream<List<?>> columns(Table table, @Nullable String pattern) {
        String name = "`" + table.name.replace("`", "``") + "`";
        List<Row> keys = query("MATCH " + (table.kind.equals(NODE) ? "(e:" + name + ")" : "()-[e:" + name + "]->()")
                        + " WITH e LIMIT " + SAMPLE + " UNWIND keys(e) AS key RETURN key, collect(e[key]) ORDER BY key")
                .toList();
        return IntStream.range(0, keys.size())
                .filter(i -> matches(String.valueOf(keys.get(i).get(0)), pattern))
                .mapToObj(i -> {
                    ColumnType type = ColumnType.of(
                            ((List<?>) Objects.requireNonNull(keys.get(i).get(1))).stream());
                    return row(
                            null,
                            null,
                            table.name,
                            keys.get(i).get(0),
                            (long) type.code,
                            type.title(),
                            null,
                            null,
                            null,
                            null,
                            (long) DatabaseMetaData.columnNullable,
                            "",
                            null,
                            null,
                            null,
                            null,
                            i + 1L,
                            "YES",
                            null,
                            null,
                            null,
                            null,
                            "NO",
                            "NO");
                });
    }

    private Stream<Table> tables(@Nullable String pattern) {
        return Stream.concat(
                        query("CALL db.relationshipTypes()")
                                .map(row -> new Table(String.valueOf(row.get(0)), RELATIONSHIP)),
                        query("CALL db.labels()").map(row -> new Table(String.valueOf(row.get(0)), NODE)))
                .filter(table -> matches(table.name, pattern))
                .sorted(Comparator.comparing(Table::kind).thenComparing(Table::name));
    }

    private Stream<Row> query(String cypher) {
        return connection.read(cypher, Map.of()).stream();
    }

    /** By the rules of LIKE. */
    private static boolean matches(String name, @Nullable String pattern) {
        return pattern == null
                || name.matches(Pattern.compile("(?s)\\\\?(.)")
                        .matcher(pattern)
                        .results()
                        .map(part -> switch (part.group()) {
                            case "%" -> ".*";
                            case "_" -> ".";
                            default -> Pattern.quote(part.group(1));
                        })
                        .collect(Collectors.joining("", "(?s)", "")));
    }

    private static List<?> row(@Nullable Object... values) {
        return Arrays.<@Nullable Object>asList(values);
    }

    private static ResultSet rows(String columns, Stream<List<?>> rows) {
        return NativeRows.of(null, List.of(columns.split(" ")), rows);
    }
}
