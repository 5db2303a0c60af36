package dev.hypha.sql.dialect;

import dev.hypha.sql.model.ManagedSql;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.model.SqlType;
import org.jspecify.annotations.Nullable;

/** SQLite 3.40 and later. JSON is text, and a boolean is 1 or 0. */
final class Sqlite extends Dialect {
    Sqlite() {
        super(
                Product.SQLITE,
                Trait.JSON_LISTS,
                Trait.UNTYPED,
                Trait.WRITTEN_JOIN_ORDER,
                Trait.FULL_RECURSION,
                Trait.ORDERS_BY_SUBQUERY);
    }

    @Override
    public String typeName(SqlType type) {
        return switch (type) {
            case SqlType.Basic.BOOLEAN, SqlType.Basic.INTEGER -> "INTEGER";
            case SqlType.Basic.FLOAT -> "REAL";
            case SqlType.Basic.NUMBER -> "NUMERIC";
            default -> "TEXT";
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
            case CAST -> "CAST(#0 AS #1)";
            // SQLite has no function that fails on purpose. This one reports a bad path.
            case FAIL -> "json_extract('{}', #0)";
            case PAGE -> "LIMIT #0 OFFSET #1";
            case NO_LIMIT -> "-1";
            case ROW_NUMBER -> "row_number() OVER ()";
            case RECURSIVE, NUMBER_OF_INTEGER, NUMBER_OF_FLOAT, NUMBER_ORDER, TEXT_ORDER, PARSE_JSON, LABELS -> "#0";
            case QUOTIENT -> "@0 / @1";
            case TRUNCATE -> "CAST(#0 AS INTEGER)";
            case RANDOM -> "(random() & 9007199254740991) / 9007199254740992.0";
            case NUMBER_IS_INTEGER -> "typeof(#0) = 'integer'";
            case FLOAT_TEXT -> "iif(@0 IS NULL, NULL, printf('%!.15g', #0))";
            case POSITION -> "instr(#0, #1)";
            case SUBSTRING_FROM -> "substr(#0, #1)";
            case SUBSTRING -> "substr(#0, #1, #2)";
            case LOWER -> "lower(#0)";
            case UPPER -> "upper(#0)";
            case HAS_UNKNOWN_CASE -> "length(#0) < length(CAST(#0 AS BLOB))";
            case TRIM_START -> "ltrim(#0, #1)";
            case TRIM_END -> "rtrim(#0, #1)";
            case WHITESPACE ->
                "char(9, 10, 11, 12, 13, 28, 29, 30, 31, 32, 5760, 8192, 8193, 8194, 8195, 8196, 8197, 8198, 8200,"
                        + " 8201, 8202, 8232, 8233, 8287, 12288)";
            case REVERSE_TEXT, MATCHES, IN_UTC, ARRAY_OF_JSON, ITEMS_OF_ARRAY -> null;
            case SPLIT -> "'[' || replace(nullif(json_quote(#0), 'null'), #1, '\",\"') || ']'";
            case IS_DECIMAL -> "iif(json_valid(#0), json_type(#0) IN ('integer', 'real'), FALSE)";
            case JSON_OF_BOOLEAN -> "CASE #0 WHEN 1 THEN 'true' WHEN 0 THEN 'false' END";
            case JSON_OF_STRING -> "nullif(json_quote(#0), 'null')";
            // Unlike json_quote, quote keeps every digit of a float.
            case JSON_OF_NUMBER -> "nullif(quote(#0), 'NULL')";
            case JSON_ATOM -> "(@0 ->> '$')";
            case MEMBER -> "nullif(@0 -> #1, 'null')";
            case MEMBER_ATOM -> "(@0 ->> #1)";
            case IS_NUMBER -> "json_type(#0) IN ('integer', 'real')";
            case IS_STRING -> "json_type(#0) = 'text'";
            case IS_BOOLEAN -> "json_type(#0) IN ('true', 'false')";
            case IS_ARRAY -> "json_type(#0) = 'array'";
            case IS_OBJECT -> "json_type(#0) = 'object'";
            case EMBED -> "json(#0)";
            case PAIR, PAIR_UNLESS_NULL -> "#0, #1";
            case OBJECT -> "json_object(#0)";
            case OBJECT_WITHOUT_NULLS -> "json_patch('{}', json_object(#0))";
            case MERGE -> "json_patch(#0, #1)";
            case WITH_MEMBER -> "json_set(#0, #3, #2)";
            case KEYS -> "(SELECT json_group_array(_k.key) FROM json_each(#0) AS _k)";
            case HOLDS_NULL -> "EXISTS (SELECT 1 FROM json_tree(#0) AS _t WHERE _t.type = 'null')";
            case KEY -> "iif(json_type(#0) IN ('integer', 'real', 'text'), @0 ->> '$', CAST(#0 AS BLOB))";
            case HAS_NO_KEY ->
                "EXISTS (SELECT 1 FROM json_tree(#0) AS _t WHERE iif(_t.type = 'object',"
                        + " _t.value ->> '$.\"$type\"' IS NULL, _t.type = 'real' AND _t.key IS NOT NULL))";
            case LIST -> "json_array(#0)";
            case EMPTY_LIST, EMPTY_TRAIL -> "'[]'";
            case SIZE -> "json_array_length(#0)";
            case ITEM_AT -> "nullif(@0 -> (iif(@1 < 0, '$[#', '$[') || @1 || ']'), 'null')";
            case CONCATENATE ->
                "(SELECT substr(_a, 1, length(_a) - 1) || iif('[]' IN (_a, _b), '', ',') || substr(_b, 2)"
                        + " FROM (SELECT #0 AS _a, #1 AS _b))";
            case REVERSE ->
                "(SELECT json_group_array(json(_v)) FROM (SELECT @0 -> #1.fullkey AS _v FROM json_each(#0) AS #1"
                        + " ORDER BY #1.key DESC))";
            case RANGE ->
                "(WITH RECURSIVE _n(_v) AS (SELECT #0 WHERE (@1 - @0) * sign(#2) >= 0 UNION ALL SELECT _v + @2 FROM _n"
                        + " WHERE (@1 - _v - @2) * sign(#2) >= 0) SELECT json_group_array(_v) FROM _n)";
            case UNNEST -> "json_each(#0) AS #1";
            case ITEM, LOOP_ITEM ->
                "CASE #0.type WHEN 'text' THEN json_quote(#0.atom) WHEN 'true' THEN 'true' WHEN 'false' THEN 'false'"
                        + " ELSE iif(#0.atom IS NULL, #0.value, quote(#0.atom)) END";
            case ITEM_ATOM -> "#0.value";
            case ITEM_INDEX, LOOP_INDEX -> "#0.key";
            // An aggregate that read no column of its own query would belong to the enclosing one.
            case TRANSFORM ->
                "(SELECT json_group_array(#2) FILTER (WHERE #1.key >= 0) FROM json_each(#0) AS #1 WHERE #3)";
            case LIST_ORDER ->
                "(SELECT coalesce(group_concat(CASE WHEN @2 IS NULL THEN '2' WHEN #1.type = 'text' THEN '1' || hex(#2)"
                        + " WHEN @2 < 0 THEN printf('0%019d', @2 + 9223372036854775807 + 1)"
                        + " ELSE printf('1%019d', #2) END, ' '), '') FROM json_each(#0) AS #1)";
            case EXISTS -> "(EXISTS (SELECT 1 FROM json_each(#0) AS #1 WHERE #2))";
            case COUNT -> "(SELECT count(*) FROM json_each(#0) AS #1 WHERE #2)";
            case REDUCE -> Postgresql.REDUCE;
            case REDUCE_TOTAL -> "#0.total";
            case REDUCE_ITEM -> "@1";
            case COLLECT, COLLECT_IN_ORDER -> "json_group_array(#0) FILTER (WHERE #1)";
            case EXTEND_TRAIL -> "json_insert(#0, '$[#]', #1)";
            case NOT_ON_TRAIL -> "@1 NOT IN (SELECT _t.value FROM json_each(#0) AS _t)";
        };
    }
}
