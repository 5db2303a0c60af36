package dev.hypha.sql.translate;

import dev.hypha.cypher.value.ValueText;
import dev.hypha.sql.dialect.Dialect;
import dev.hypha.sql.dialect.Form;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.translate.Value.Constant;
import dev.hypha.sql.translate.Value.Scalar;
import dev.hypha.sql.tree.Sql;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** {@code toString()}, {@code toInteger()}, {@code toFloat()} and {@code toBoolean()}, for the spellings that SQL shares. */
final class Conversions {
    private final Context context;
    private final Dialect dialect;
    private final Casts casts;

    Conversions(Context context) {
        this.context = context;
        this.dialect = context.dialect;
        this.casts = context.casts;
    }

    Sql toText(Value value) {
        if (value instanceof Constant(Object known, var _) && Ordering.isSimple(value.type())) {
            return Sql.value(ValueText.format(known));
        }
        Sql sql = casts.sql(value);
        return switch (value.type()) {
            case Basic.STRING -> sql;
            case Basic.INTEGER -> dialect.cast(sql, Basic.STRING);
            case Basic.BOOLEAN -> Sql.of("CASE WHEN #0 THEN 'true' WHEN NOT @0 THEN 'false' END", sql);
            case Basic.FLOAT -> {
                Sql text = dialect.spell(Form.FLOAT_TEXT, sql);
                // Outside this range Cypher writes an exponent.
                Sql unusual = Sql.of(
                        "abs(#0) >= 1e7 OR (abs(#0) < 0.001 AND @0 <> 0) OR #1 <> @0",
                        sql,
                        dialect.cast(text, Basic.FLOAT));
                yield dialect.guard(text, Basic.STRING, unusual, "the text of a very large, small or long float", sql);
            }
            case Basic.NUMBER ->
                casts.sql(new Arithmetic(context)
                        .byKind(List.of(value), one -> new Scalar(toText(one.getFirst()), Basic.STRING)));
            case Basic.DATE -> context.json.isoText(sql, value.type());
            case Basic.LOCAL_TIME, Basic.ZONED_TIME ->
                withSeconds(context.json.isoText(sql, value.type()), "00:00".length());
            case Basic.LOCAL_DATETIME, Basic.ZONED_DATETIME ->
                withSeconds(context.json.isoText(sql, value.type()), "0000-00-00T00:00".length());
            default ->
                byType(value, "toString()", Basic.STRING, this::toText, Basic.STRING, Basic.NUMBER, Basic.BOOLEAN);
        };
    }

    /** A stored time leaves out seconds that are 0, and pads its fraction. Cypher's text does neither. */
    private Sql withSeconds(Sql text, int minutesEnd) {
        Sql rest = dialect.spell(Form.SUBSTRING_FROM, text, minutesEnd + 1);
        Sql zone = dialect.spell(Form.TRIM_START, rest, dialect.literal(":.0123456789"));
        Sql length = Sql.of("length(#0) - length(#1)", rest, zone);
        Sql seconds = dialect.spell(Form.SUBSTRING, rest, 1, length);
        return Sql.of(
                "@0 || CASE #1 WHEN 0 THEN ':00' WHEN 3 THEN #2 ELSE #3 END || @4",
                dialect.spell(Form.SUBSTRING, text, 1, minutesEnd),
                length,
                seconds,
                dialect.spell(Form.TRIM_END, seconds, dialect.literal("0")),
                zone);
    }

    Sql toInteger(Value value) {
        Sql sql = casts.sql(value);
        return switch (value.type()) {
            case Basic.INTEGER -> sql;
            case Basic.FLOAT -> dialect.spell(Form.TRUNCATE, sql);
            case Basic.NUMBER ->
                casts.sql(new Arithmetic(context)
                        .byKind(List.of(value), one -> new Scalar(toInteger(one.getFirst()), Basic.INTEGER)));
            case Basic.BOOLEAN -> Sql.of("CASE WHEN #0 THEN 1 WHEN NOT @0 THEN 0 END", sql);
            case Basic.STRING -> {
                Sql integer = dialect.cast(sql, Basic.INTEGER);
                Sql respelled = Sql.of("#0 <> @1", dialect.cast(integer, Basic.STRING), sql);
                yield dialect.guard(
                        integer, Basic.INTEGER, respelled, "toInteger() of text that is not plain digits", sql);
            }
            default ->
                byType(value, "toInteger()", Basic.INTEGER, this::toInteger, Basic.NUMBER, Basic.STRING, Basic.BOOLEAN);
        };
    }

    Sql toFloat(Value value) {
        if (value.type().isNumber()) {
            return casts.as(value, Basic.FLOAT);
        } else if (value.type() != Basic.STRING) {
            return byType(value, "toFloat()", Basic.FLOAT, this::toFloat, Basic.NUMBER, Basic.STRING);
        }
        Sql text = casts.sql(value);
        Sql unusual =
                Sql.and(text.isNotNull(), dialect.spell(Form.IS_DECIMAL, text).not());
        return dialect.guard(
                dialect.cast(text, Basic.FLOAT),
                Basic.FLOAT,
                unusual,
                "toFloat() of text that is not a plain number",
                text);
    }

    Sql toBoolean(Value value) {
        Sql sql = casts.sql(value);
        return switch (value.type()) {
            case Basic.BOOLEAN -> sql;
            case Basic.INTEGER -> Sql.of("@0 <> 0", sql);
            case Basic.STRING ->
                Sql.of(
                        "CASE lower(#0) WHEN 'true' THEN TRUE WHEN 'false' THEN FALSE END",
                        StringFunctions.trim(dialect, sql, dialect.spell(Form.WHITESPACE)));
            default ->
                byType(
                        value,
                        "toBoolean()",
                        Basic.BOOLEAN,
                        this::toBoolean,
                        Basic.BOOLEAN,
                        Basic.STRING,
                        Basic.INTEGER);
        };
    }

    private Sql byType(Value value, String user, SqlType result, Function<Value, Sql> convert, SqlType... types) {
        if (value.type() != Basic.ANY) {
            throw Casts.unsupported(user, value);
        }
        Sql json = casts.sql(value);
        List<Sql> cases = Arrays.stream(types)
                .map(type -> Sql.of(
                        "WHEN #0 THEN #1",
                        context.json.is(json, type),
                        convert.apply(new Scalar(context.json.read(json, type), type))))
                .toList();
        return Sql.of(
                "CASE #0 WHEN @1 IS NOT NULL THEN #2 END",
                Sql.join(" ", cases),
                json,
                dialect.fail(user + " of a value of this type", json, result));
    }
}
