package dev.hypha.sql.dialect;

import dev.hypha.sql.model.ManagedSql;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.model.SqlType;
import org.jspecify.annotations.Nullable;

/** PostgreSQL 14 and later. JSON is {@code jsonb}, and a number is a {@code numeric} that has a scale if it is a float. */
final class Postgresql extends Dialect {
    /** Standard SQL, which other dialects share. */
    static final String REDUCE = "(WITH RECURSIVE #1(position, total) AS (SELECT 0, #2 UNION ALL"
            + " SELECT #1.position + 1, #3 FROM #1 WHERE #1.position < @4)"
            + " SELECT #1.total FROM #1 WHERE #1.position = @4)";

    private static final String ITEMS = "jsonb_array_elements(#0) WITH ORDINALITY AS #1(value, position)";

    Postgresql() {
        super(
                Product.POSTGRESQL,
                Trait.JSON_LISTS,
                Trait.STRICT_ARITHMETIC,
                Trait.LATERAL,
                Trait.FULL_RECURSION,
                Trait.EQUATES_JSON);
    }

    @Override
    public String typeName(SqlType type) {
        return switch (type) {
            case SqlType.Basic.BOOLEAN -> "boolean";
            case SqlType.Basic.INTEGER -> "bigint";
            case SqlType.Basic.FLOAT -> "float8";
            case SqlType.Basic.NUMBER -> "numeric";
            case SqlType.Basic.DATE -> "date";
            case SqlType.Basic.TIMESTAMP -> "timestamp";
            case SqlType.Basic.INSTANT -> "timestamptz";
            default -> Json.isText(type) ? "text" : "jsonb";
        };
    }

    @Override
    String path(String key) {
        return ManagedSql.path(product, key);
    }

    @Override
    @Nullable
    String template(Form form) {
        return switch (form) {
            case CAST -> "@0::#1";
            // Plain SQL cannot raise an error, but the error of a bad cast quotes its input.
            case FAIL -> "(#0 || left(@1::text, 0))::int::text::#2";
            case PAGE -> "LIMIT #0 OFFSET #1";
            case NO_LIMIT -> "ALL";
            case ROW_NUMBER -> "row_number() OVER ()";
            case RECURSIVE, NUMBER_ORDER, EMBED, KEY -> "#0";
            case QUOTIENT -> "@0 / @1";
            case TRUNCATE -> "trunc(#0)::bigint";
            case RANDOM -> "random()";
            case NUMBER_OF_INTEGER -> "@0::numeric";
            // A direct cast keeps only 15 digits.
            case NUMBER_OF_FLOAT -> "@0::text::numeric + 0.0";
            case NUMBER_IS_INTEGER -> "scale(#0) = 0";
            case FLOAT_TEXT -> "(@0::text::numeric + 0.0)::text";
            case TEXT_ORDER -> "@0 COLLATE \"C\"";
            case POSITION -> "strpos(#0, #1)::bigint";
            case SUBSTRING_FROM -> "substr(#0, @1::int)";
            case SUBSTRING -> "substr(#0, @1::int, @2::int)";
            case LOWER -> "lower(@0 COLLATE \"und-x-icu\") COLLATE \"C\"";
            case UPPER -> "upper(@0 COLLATE \"und-x-icu\") COLLATE \"C\"";
            case HAS_UNKNOWN_CASE, HAS_NO_KEY -> "FALSE";
            case TRIM_START -> "ltrim(#0, #1)";
            case TRIM_END -> "rtrim(#0, #1)";
            case WHITESPACE -> "E" + Spark.WHITESPACE;
            case REVERSE_TEXT -> "reverse(#0)";
            case SPLIT -> "to_jsonb(CASE #0 WHEN '' THEN ARRAY[''] ELSE string_to_array(#0, #1) END)";
            case MATCHES -> "(@0 COLLATE \"C\") ~ @1";
            case IS_DECIMAL -> "@0 ~ '^-?[0-9]+([.][0-9]+)?$'";
            case IN_UTC -> "@0 AT TIME ZONE 'UTC'";
            case PARSE_JSON -> "@0::jsonb";
            case JSON_OF_BOOLEAN, JSON_OF_NUMBER, LABELS -> "to_jsonb(#0)";
            case JSON_OF_STRING -> "to_jsonb(@0::text)";
            case JSON_ATOM -> "(@0 #>> '{}')";
            case MEMBER -> "nullif(@0 -> #1, 'null')";
            case MEMBER_ATOM -> "(@0 ->> #1)";
            case IS_NUMBER -> "jsonb_typeof(#0) = 'number'";
            case IS_STRING -> "jsonb_typeof(#0) = 'string'";
            case IS_BOOLEAN -> "jsonb_typeof(#0) = 'boolean'";
            case IS_ARRAY -> "jsonb_typeof(#0) = 'array'";
            case IS_OBJECT -> "jsonb_typeof(#0) = 'object'";
            case PAIR, PAIR_UNLESS_NULL -> "#0, #1";
            case OBJECT -> "jsonb_build_object(#0)";
            case OBJECT_WITHOUT_NULLS -> "jsonb_strip_nulls(jsonb_build_object(#0))";
            case MERGE, CONCATENATE, EXTEND_TRAIL -> "@0 || @1";
            case WITH_MEMBER -> "@0 || jsonb_build_object(#1, #2)";
            case KEYS -> "to_jsonb(ARRAY(SELECT jsonb_object_keys(#0)))";
            case HOLDS_NULL -> "jsonb_path_exists(#0, 'strict $.** ? (@ == null)')";
            case LIST -> "jsonb_build_array(#0)";
            case EMPTY_LIST -> "'[]'::jsonb";
            case SIZE -> "jsonb_array_length(#0)";
            case ITEM_AT -> "nullif(@0 -> @1::int, 'null')";
            case REVERSE -> "to_jsonb(ARRAY(SELECT #1.value FROM " + ITEMS + " ORDER BY #1.position DESC))";
            case RANGE -> "to_jsonb(ARRAY(SELECT generate_series(@0::bigint, #1, #2)))";
            case UNNEST -> ITEMS;
            case ITEM, LOOP_ITEM -> "nullif(#0.value, 'null')";
            case ITEM_ATOM -> "(#0.value #>> '{}')";
            case ITEM_INDEX, LOOP_INDEX -> "#0.position - 1";
            case TRANSFORM -> "to_jsonb(ARRAY(SELECT #2 FROM " + ITEMS + " WHERE #3 ORDER BY #1.position))";
            case LIST_ORDER -> "ARRAY(SELECT #2 FROM " + ITEMS + " ORDER BY #1.position)";
            case EXISTS -> "(EXISTS (SELECT 1 FROM " + ITEMS + " WHERE #2))";
            case COUNT -> "(SELECT count(*) FROM " + ITEMS + " WHERE #2)";
            case REDUCE -> REDUCE;
            case REDUCE_TOTAL -> "#0.total";
            case REDUCE_ITEM -> "@1";
            case COLLECT -> "coalesce(jsonb_agg(#0) FILTER (WHERE #1), '[]')";
            case COLLECT_IN_ORDER -> "coalesce(jsonb_agg(#0 ORDER BY #2) FILTER (WHERE #1), '[]')";
            case ARRAY_OF_JSON, ITEMS_OF_ARRAY -> null;
            case EMPTY_TRAIL -> "ARRAY[]::#0[]";
            case NOT_ON_TRAIL -> "@1 <> ALL (#0)";
        };
    }
}
