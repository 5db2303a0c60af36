package dev.hypha.sql.mapping;

import dev.hypha.sql.model.MappedGraph;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.model.SqlType.Basic;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which Cypher type a column has, by the type that it was declared with. */
final class ColumnTypes {
    /** In place of the declared type of an SQLite column that holds both numbers and text. */
    static final String MIXED = "numbers and text";

    private static final Pattern WHOLE_DECIMAL = Pattern.compile("\\(\\s*(\\d{1,3})\\s*(,\\s*0\\s*)?\\)");

    /** Every number of this many digits fits an integer. */
    private static final int INTEGER_DIGITS = 18;

    /** A type, and whether the column needs a cast to have it. */
    private record Reading(Basic type, boolean converted) {}

    private ColumnTypes() {}

    /** {@code collated} says that the column takes some different strings for equal. */
    static TableInfo.Field field(Product product, String name, String declared, boolean nullable, boolean collated) {
        String type = declared.toLowerCase(Locale.ROOT);
        Reading reading = product == Product.SQLITE ? byAffinity(type) : byName(product, type);
        return new TableInfo.Field(
                name,
                declared,
                reading == null
                        ? null
                        : new MappedGraph.Column(
                                product.quote(name),
                                reading.type,
                                reading.converted || (collated && reading.type == Basic.STRING),
                                nullable,
                                product == Product.SQLITE ? "TEXT" : declared));
    }

    static TableInfo.Field rowId(Product product) {
        return product == Product.POSTGRESQL
                ? field(product, "ctid", "tid", false, false)
                : field(product, "rowid", "BIGINT", false, false);
    }

    /** Null if Cypher has no type for it. */
    static @Nullable Basic sqliteType(String declared) {
        Reading reading = byAffinity(declared.toLowerCase(Locale.ROOT));
        return reading == null ? null : reading.type;
    }

    /** SQLite has no timestamps, and their text comes in many forms, so they are strings. */
    private static @Nullable Reading byAffinity(String type) {
        if (type.equals(MIXED)) {
            return new Reading(Basic.ANY, true);
        } else if (type.contains("int")) {
            return new Reading(Basic.INTEGER, false);
        } else if (Stream.of("char", "clob", "text").anyMatch(type::contains)) {
            return new Reading(Basic.STRING, false);
        } else if (type.contains("blob")) {
            return null;
        } else if (Stream.of("real", "floa", "doub").anyMatch(type::contains)) {
            return new Reading(Basic.FLOAT, false);
        } else if (Stream.of("num", "dec", "money").anyMatch(type::contains)) {
            return new Reading(Basic.NUMBER, false);
        }
        return type.startsWith("bool")
                ? new Reading(Basic.BOOLEAN, false)
                : type.equals("date") ? new Reading(Basic.DATE, false) : new Reading(Basic.STRING, true);
    }

    private static @Nullable Reading byName(Product product, String type) {
        if (type.matches("(?s).*]|(array|map|struct|union)\\s*[(<].*")) {
            return null;
        }
        boolean spark = product == Product.SPARK;
        return switch (type.replaceAll("\\s*\\(.*\\)", "")) {
            case "boolean", "bool" -> new Reading(Basic.BOOLEAN, false);
            case "bigint", "int8", "long", "bigserial", "integer", "int", "int4", "serial" ->
                new Reading(Basic.INTEGER, false);
            case "smallint", "int2", "short", "smallserial", "tinyint", "byte" -> new Reading(Basic.INTEGER, false);
            case "utinyint", "usmallint", "uinteger", "ubigint", "hugeint", "uhugeint" ->
                new Reading(Basic.INTEGER, true);
            case "double", "double precision", "float8" -> new Reading(Basic.FLOAT, false);
            case "real", "float", "float4" -> new Reading(Basic.FLOAT, true);
            case "numeric", "decimal", "dec" -> new Reading(isWhole(type) ? Basic.INTEGER : Basic.FLOAT, true);
            case "text", "varchar", "character varying", "string" -> new Reading(Basic.STRING, false);
            case "date" -> new Reading(Basic.DATE, false);
            case "timestamp" -> new Reading(spark ? Basic.INSTANT : Basic.TIMESTAMP, false);
            case "timestamp without time zone", "timestamp_ntz", "datetime" -> new Reading(Basic.TIMESTAMP, false);
            case "timestamp_s", "timestamp_ms", "timestamp_ns" -> new Reading(Basic.TIMESTAMP, true);
            case "timestamp with time zone", "timestamptz", "timestamp_ltz" -> new Reading(Basic.INSTANT, false);
            case "bytea", "blob", "binary", "varbinary" -> null;
            default -> new Reading(Basic.STRING, true);
        };
    }

    private static boolean isWhole(String decimal) {
        Matcher precision = WHOLE_DECIMAL.matcher(decimal);
        return precision.find() && Integer.parseInt(precision.group(1)) <= INTEGER_DIGITS;
    }
}
