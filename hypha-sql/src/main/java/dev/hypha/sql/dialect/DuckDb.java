package dev.hypha.sql.dialect;

import dev.hypha.sql.dialect.Dialect.Trait;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.model.SqlType;
import org.jspecify.annotations.Nullable;

/** DuckDB 1.4 and later. Lists are its own, and a number whose type varies is JSON. */
final class DuckDb extends Dialect {
    DuckDb() {
        super(Product.DUCKDB, Trait.LATERAL, Trait.FULL_RECURSION);
    }

    @Override
    public String typeName(SqlType type) {
        return switch (type) {
            case SqlType.Basic.BOOLEAN -> "BOOLEAN";
            case SqlType.Basic.INTEGER -> "BIGINT";
            case SqlType.Basic.FLOAT -> "DOUBLE";
            case SqlType.Basic.DATE -> "DATE";
            case SqlType.Basic.TIMESTAMP -> "TIMESTAMP";
            case SqlType.Basic.INSTANT -> "TIMESTAMPTZ";
            case SqlType.ListOf list -> typeName(list.element()) + "[]";
            default -> Json.isText(type) ? "VARCHAR" : "JSON";
        };
    }

    @Override
    String path(String key) {
        return product.literal("/" + key.replace("~", "~0").replace("/", "~1"));
    }

    @Override
    @Nullable
    String template(Form form) {
        return switch (form) {
            case CAST -> "@0::#1";
            // error() may not stand in a window's ORDER BY, and the error of a bad cast quotes its input too.
            case FAIL -> "(#0 || left(@1::VARCHAR, 0))::INT::VARCHAR::#2";
            case PAGE -> "LIMIT #0 OFFSET #1";
            case NO_LIMIT -> "ALL";
            case ROW_NUMBER -> "row_number() OVER ()";
            case RECURSIVE, TEXT_ORDER, LIST_ORDER, EMBED, LOOP_ITEM -> "#0";
            case QUOTIENT -> "@0 // @1";
            case TRUNCATE -> "trunc(@0::DOUBLE)::BIGINT";
            case RANDOM -> "random()";
            case NUMBER_OF_INTEGER, NUMBER_OF_FLOAT, JSON_OF_BOOLEAN, JSON_OF_NUMBER, ARRAY_OF_JSON -> "to_json(#0)";
            case NUMBER_IS_INTEGER -> "json_type(#0) <> 'DOUBLE'";
            case NUMBER_ORDER -> "@0::DOUBLE";
            case FLOAT_TEXT -> "@0::VARCHAR";
            case POSITION -> "instr(#0, #1)";
            case SUBSTRING_FROM -> "substr(#0, #1)";
            case SUBSTRING -> "substr(#0, #1, #2)";
            case LOWER -> "lower(#0)";
            case UPPER -> "upper(#0)";
            // These letters change their number or depend on their neighbours, and DuckDB maps one to one.
            case HAS_UNKNOWN_CASE ->
                "regexp_matches(#0, '[\\x{DF}\\x{130}\\x{149}\\x{1F0}\\x{390}\\x{3A3}\\x{3B0}\\x{587}\\x{1E96}-\\x{1E9A}"
                        + "\\x{1F50}-\\x{1FFC}\\x{FB00}-\\x{FB17}]')";
            case TRIM_START -> "ltrim(#0, #1)";
            case TRIM_END -> "rtrim(#0, #1)";
            case WHITESPACE -> "('\"' || " + Spark.WHITESPACE + " || '\"')::JSON ->> '$'";
            case SPLIT -> "string_split(#0, #1)";
            case MATCHES -> "regexp_full_match(#0, #1)";
            case IS_DECIMAL -> "regexp_full_match(#0, '-?[0-9]+([.][0-9]+)?')";
            case IN_UTC -> "make_timestamp(epoch_us(#0))";
            case PARSE_JSON -> "@0::JSON";
            case JSON_OF_STRING -> "to_json(@0::VARCHAR)";
            case JSON_ATOM -> "json_extract_string(#0, '$')";
            case MEMBER -> "nullif(json_extract(#0, #1), 'null')";
            case MEMBER_ATOM -> "json_extract_string(#0, #1)";
            case IS_NUMBER -> "json_type(#0) IN ('BIGINT', 'UBIGINT', 'DOUBLE')";
            case IS_STRING -> "json_type(#0) = 'VARCHAR'";
            case IS_BOOLEAN -> "json_type(#0) = 'BOOLEAN'";
            case IS_ARRAY -> "json_type(#0) = 'ARRAY'";
            case IS_OBJECT -> "json_type(#0) = 'OBJECT'";
            case PAIR, PAIR_UNLESS_NULL -> "#0, #1";
            case OBJECT -> "json_object(#0)";
            case OBJECT_WITHOUT_NULLS -> "json_merge_patch('{}', json_object(#0))";
            case MERGE -> "json_merge_patch(#0, #1)";
            case KEYS -> "json_keys(#0)";
            case REVERSE_TEXT, WITH_MEMBER, HOLDS_NULL, KEY, HAS_NO_KEY, LABELS, ITEM_ATOM -> null;
            case LIST -> "[#0]::#1";
            case EMPTY_LIST -> "[]::#0";
            case SIZE -> "len(#0)";
            case ITEM_AT -> "list_extract(#0, CASE WHEN @1 < 0 THEN #1 ELSE @1 + 1 END)";
            case CONCATENATE -> "@0 || @1";
            case REVERSE -> "list_reverse(#0)";
            case RANGE -> "generate_series(#0, #1, #2)";
            case UNNEST -> "unnest(#0) WITH ORDINALITY AS #1(value, position)";
            case ITEM -> "#0.value";
            case ITEM_INDEX -> "#0.position - 1";
            case LOOP_INDEX -> "#0_at - 1";
            case TRANSFORM -> "list_transform(list_filter(#0, lambda #1, #1_at: #3), lambda #1: #2)";
            case EXISTS -> "len(list_filter(#0, lambda #1: #2)) > 0";
            case COUNT -> "len(list_filter(#0, lambda #1: #2))";
            case REDUCE -> Postgresql.REDUCE;
            case REDUCE_TOTAL -> "#0.total";
            case REDUCE_ITEM -> "@1";
            case COLLECT -> "coalesce(list(#0) FILTER (WHERE #1), [])";
            case COLLECT_IN_ORDER -> "coalesce(list(#0 ORDER BY #2) FILTER (WHERE #1), [])";
            case ITEMS_OF_ARRAY -> "from_json(#0, '[\"JSON\"]')";
            case EMPTY_TRAIL -> "[]::#0[]";
            case EXTEND_TRAIL -> "list_append(#0, #1)";
            case NOT_ON_TRAIL -> "NOT list_contains(#0, #1)";
        };
    }
}
