package dev.hypha.sql.dialect;

import dev.hypha.cypher.value.ValueText;
import dev.hypha.sql.dialect.Dialect.Trait;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.Untranslatable;
import dev.hypha.sql.tree.Sql;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Spark SQL 4.1 and later, in its default ANSI mode. Lists are arrays, and JSON is a string. */
final class Spark extends Dialect {
    /** A literal whose escapes PostgreSQL and JSON read too. */
    static final String WHITESPACE =
            "'\\t\\n\\u000b\\f\\r\\u001c\\u001d\\u001e\\u001f \\u1680\\u2000\\u2001\\u2002\\u2003"
                    + "\\u2004\\u2005\\u2006\\u2008\\u2009\\u200a\\u2028\\u2029\\u205f\\u3000'";

    Spark() {
        super(Product.SPARK, Trait.LATERAL);
    }

    @Override
    public String typeName(SqlType type) {
        return switch (type) {
            case SqlType.Basic.BOOLEAN -> "BOOLEAN";
            case SqlType.Basic.INTEGER -> "BIGINT";
            case SqlType.Basic.FLOAT -> "DOUBLE";
            case SqlType.Basic.DATE -> "DATE";
            case SqlType.Basic.TIMESTAMP -> "TIMESTAMP_NTZ";
            case SqlType.Basic.INSTANT -> "TIMESTAMP";
            case SqlType.ListOf list -> "ARRAY<" + typeName(list.element()) + ">";
            default -> "STRING";
        };
    }

    @Override
    void check(String template, Object[] arguments) {
        if (template.contains(" -> ")
                && Arrays.stream(arguments).anyMatch(each -> each instanceof Sql sql && sql.hasSubquery())) {
            throw new Untranslatable("a pattern inside a loop over a list, or as the list of one");
        }
    }

    @Override
    String path(String key) {
        if (key.contains("'") || key.contains("?") || key.isEmpty()) {
            throw new Untranslatable("reading the key " + ValueText.name(key) + " of a map");
        }
        return product.literal("$['" + key + "']");
    }

    @Override
    @Nullable
    String template(Form form) {
        return switch (form) {
            case CAST -> "CAST(#0 AS #1)";
            case FAIL -> "CAST(raise_error(#0) AS #2)";
            case PAGE -> "LIMIT #0 OFFSET #1";
            case NO_LIMIT -> "ALL";
            case ROW_NUMBER -> "monotonically_increasing_id()";
            // Spark stops at 100 levels unless it is told otherwise. A trail ends when it runs out of relationships.
            case RECURSIVE -> "#0 MAX RECURSION LEVEL 10000";
            case TEXT_ORDER, PARSE_JSON, EMBED, LOOP_ITEM, REDUCE_ITEM -> "#0";
            case QUOTIENT -> "@0 div @1";
            case TRUNCATE -> "CAST(CAST(#0 AS DOUBLE) AS BIGINT)";
            case RANDOM -> "rand()";
            case NUMBER_OF_INTEGER, NUMBER_OF_FLOAT, FLOAT_TEXT, JSON_OF_BOOLEAN, JSON_OF_NUMBER ->
                "CAST(#0 AS STRING)";
            case NUMBER_IS_INTEGER -> "instr(#0, '.') = 0";
            case NUMBER_ORDER -> "CAST(#0 AS DOUBLE)";
            case POSITION -> "instr(#0, #1)";
            case SUBSTRING_FROM -> "substr(#0, CAST(#1 AS INT))";
            case SUBSTRING -> "substr(#0, CAST(#1 AS INT), CAST(#2 AS INT))";
            case LOWER -> "lower(#0)";
            case UPPER -> "upper(#0)";
            case HAS_UNKNOWN_CASE -> "FALSE";
            case TRIM_START -> "trim(LEADING #1 FROM #0)";
            case TRIM_END -> "trim(TRAILING #1 FROM #0)";
            case WHITESPACE -> WHITESPACE;
            case REVERSE_TEXT, REVERSE -> "reverse(#0)";
            case SPLIT -> "split(#0, concat('\\\\Q', #1, '\\\\E'), -1)";
            // A $ also matches before a last line break.
            case MATCHES -> "regexp_like(#0, concat(#1, '\\\\z'))";
            case IS_DECIMAL -> "regexp_like(#0, '^-?[0-9]+([.][0-9]+)?$')";
            case IN_UTC -> "convert_timezone('UTC', CAST(#0 AS TIMESTAMP_NTZ))";
            case JSON_OF_STRING -> "to_json(CAST(#0 AS VARIANT))";
            // A variant would turn 3.0 into 3, so only strings are read through one.
            case JSON_ATOM -> "if(startswith(#0, '\"'), CAST(parse_json(#0) AS STRING), #0)";
            case MEMBER ->
                "if(schema_of_variant(variant_get(parse_json(#0), #1)) = 'STRING',"
                        + " to_json(variant_get(parse_json(#0), #1)), get_json_object(#0, #1))";
            case MEMBER_ATOM -> "get_json_object(#0, #1)";
            case IS_NUMBER -> "regexp_like(#0, '^[-0-9]')";
            case IS_STRING -> "startswith(#0, '\"')";
            case IS_BOOLEAN -> "@0 IN ('true', 'false')";
            case IS_ARRAY -> "startswith(#0, '[')";
            case IS_OBJECT -> "startswith(#0, '{')";
            case PAIR -> "concat(#2, ':', coalesce(#1, 'null'))";
            case PAIR_UNLESS_NULL -> "concat(#2, ':', #1)";
            case OBJECT, OBJECT_WITHOUT_NULLS -> "concat('{', concat_ws(',', array(#0)), '}')";
            case KEYS -> "json_object_keys(#0)";
            case MERGE, WITH_MEMBER, HOLDS_NULL, KEY, HAS_NO_KEY, LABELS, ITEM_ATOM -> null;
            case LIST -> "CAST(array(#0) AS #1)";
            case EMPTY_LIST -> "CAST(array() AS #0)";
            case SIZE -> "array_size(#0)";
            case ITEM_AT -> "try_element_at(#0, CAST(if(@1 < 0, #1, @1 + 1) AS INT))";
            case CONCATENATE -> "concat(#0, #1)";
            case RANGE ->
                "if((@1 - @0) * sign(#2) < 0, array(), sequence(CAST(#0 AS BIGINT), CAST(#1 AS BIGINT), CAST(#2 AS BIGINT)))";
            case UNNEST -> "LATERAL posexplode(#0) AS #1(position, value)";
            case ITEM -> "#0.value";
            case ITEM_INDEX -> "#0.position";
            case LOOP_INDEX -> "#0_at";
            case TRANSFORM -> "transform(filter(#0, (#1, #1_at) -> #3), #1 -> #2)";
            case LIST_ORDER -> "transform(#0, #1 -> named_struct('absent', #1 IS NULL, 'v', #1))";
            case EXISTS -> "exists(#0, #1 -> @2 IS TRUE)";
            case COUNT -> "array_size(filter(#0, #1 -> #2))";
            case REDUCE -> "aggregate(#0, #2, (#1_total, #1) -> #3)";
            case REDUCE_TOTAL -> "#0_total";
            // collect_list leaves out nulls, but not structs that hold them.
            case COLLECT -> "transform(collect_list(named_struct('v', #0)) FILTER (WHERE #1), _s -> _s.v)";
            case COLLECT_IN_ORDER ->
                "transform(sort_array(collect_list(named_struct('p', #2, 'v', #0)) FILTER (WHERE #1)), _s -> _s.v)";
            case ARRAY_OF_JSON -> "concat('[', array_join(#0, ',', 'null'), ']')";
            case ITEMS_OF_ARRAY ->
                "zip_with(CAST(parse_json(#0) AS ARRAY<VARIANT>), from_json(#0, 'array<string>'),"
                        + " (_v, _t) -> if(schema_of_variant(_v) = 'STRING', to_json(_v), _t))";
            case EMPTY_TRAIL -> "CAST(array() AS ARRAY<#0>)";
            case EXTEND_TRAIL -> "array_append(#0, #1)";
            case NOT_ON_TRAIL -> "NOT array_contains(#0, #1)";
        };
    }
}
