package dev.hypha.sql.translate;

import dev.hypha.cypher.function.BinaryOperation;
import dev.hypha.sql.dialect.Dialect;
import dev.hypha.sql.dialect.Form;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.model.Untranslatable;
import dev.hypha.sql.translate.Value.Constant;
import dev.hypha.sql.translate.Value.Scalar;
import dev.hypha.sql.tree.Sql;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The functions and operators of strings. */
final class StringFunctions {

    private final Dialect dialect;
    private final Casts casts;

    StringFunctions(Context context) {

        this.dialect = context.dialect;
        this.casts = context.casts;
    }

    static Sql trim(Dialect dialect, Sql text, Sql characters) {
        return dialect.spell(Form.TRIM_START, dialect.spell(Form.TRIM_END, text, characters), characters);
    }

    /** STARTS WITH, ENDS WITH, CONTAINS and {@code =~}, which give null for anything but two strings. */
    Sql test(BinaryOperation operation, Value left, Value right) {
        Sql text = ifText(left);
        Sql part = ifText(right);
        return switch (operation) {
            case STARTS_WITH ->
                Sql.of("#0 = @1", dialect.spell(Form.SUBSTRING, text, 1, Sql.of("length(#0)", part)), part);
            case ENDS_WITH ->
                Sql.of(
                        "#0 = @1",
                        dialect.spell(Form.SUBSTRING_FROM, text, Sql.of("length(#0) - length(#1) + 1", text, part)),
                        part);
            case CONTAINS -> Sql.of("#0 > 0", dialect.spell(Form.POSITION, text, part));
            default -> {
                if (!(right instanceof Constant(String pattern, var _))) {
                    throw new Untranslatable("a regular expression that is not a constant");
                }
                yield dialect.spell(
                        Form.MATCHES,
                        text,
                        Sql.value(dialect.product == Product.SPARK ? "^(?:" + pattern + ")" : Regex.portable(pattern)));
            }
        };
    }

    /** Null if the function is not one of these. */
    @Nullable
    Value call(String name, List<Value> arguments) {
        String user = name + "()";
        Supplier<Sql> text = () -> casts.expectSql(arguments.getFirst(), Basic.STRING, user);
        Supplier<Sql> characters = () -> arguments.size() > 1
                ? casts.expectSql(arguments.get(1), Basic.STRING, user)
                : dialect.spell(Form.WHITESPACE);
        IntFunction<Sql> count = index -> count(arguments.get(index), user);
        if (name.equals("split")) {
            return split(text.get(), arguments.get(1));
        }
        Sql result = switch (name) {
            case "toLower", "lower" -> changeCase(Form.LOWER, text.get());
            case "toUpper", "upper" -> changeCase(Form.UPPER, text.get());
            case "trim", "btrim" -> trim(dialect, text.get(), characters.get());
            case "ltrim" -> dialect.spell(Form.TRIM_START, text.get(), characters.get());
            case "rtrim" -> dialect.spell(Form.TRIM_END, text.get(), characters.get());
            case "left" -> dialect.spell(Form.SUBSTRING, text.get(), 1, count.apply(1));
            case "right" ->
                dialect.spell(
                        Form.SUBSTRING_FROM,
                        text.get(),
                        Sql.of(
                                "CASE WHEN length(#0) > @1 THEN length(#0) - @1 + 1 WHEN @1 >= 0 THEN 1 END",
                                text.get(),
                                count.apply(1)));
            case "substring" -> {
                Sql start = Sql.of("@0 + 1", count.apply(1));
                yield arguments.size() > 2
                        ? dialect.spell(Form.SUBSTRING, text.get(), start, count.apply(2))
                        : dialect.spell(Form.SUBSTRING_FROM, text.get(), start);
            }
            case "replace" -> {
                Sql search = characters.get();
                Sql empty = arguments.get(1) instanceof Constant(String known, var _) && !known.isEmpty()
                        ? Sql.FALSE
                        : Sql.of("@0 = ''", search);
                Sql replaced = Sql.of(
                        "replace(#0, #1, #2)",
                        text.get(),
                        search,
                        casts.expectSql(arguments.get(2), Basic.STRING, user));
                yield dialect.guard(replaced, Basic.STRING, empty, "replacing the empty string", search);
            }
            default -> null;
        };
        return result == null ? null : new Scalar(result, Basic.STRING);
    }

    private Sql ifText(Value value) {
        if (value.type() == Basic.OPAQUE) {
            throw Casts.unsupported("a string operator", value);
        }
        return value.type() == Basic.STRING
                ? casts.sql(value)
                : value.type() == Basic.ANY
                        ? casts.only(value, Basic.STRING).sql()
                        : dialect.typed(Sql.NULL, Basic.STRING);
    }

    private Sql changeCase(Form form, Sql text) {
        return dialect.guard(
                dialect.spell(form, text),
                Basic.STRING,
                dialect.spell(Form.HAS_UNKNOWN_CASE, text),
                dialect.product + " cannot change the case of these letters",
                text);
    }

    private Sql count(Value value, String user) {
        Sql count = casts.expectSql(value, Basic.INTEGER, user);
        return value instanceof Constant(Long known, var _) && known >= 0 && known < Integer.MAX_VALUE
                ? count
                : dialect.guard(
                        count,
                        Basic.INTEGER,
                        Sql.of("@0 NOT BETWEEN 0 AND #1", count, Integer.MAX_VALUE - 1),
                        user + " with a length that is negative or huge",
                        count);
    }

    /** SQLite splits a string's JSON, so the separator must not be able to meet an escape there. */
    private Value split(Sql text, Value separator) {
        if (!(separator instanceof Constant(String known, var _))
                || !known.matches(dialect.product == Product.SQLITE ? "[^\"\\\\\\p{Alnum}\\p{Cntrl}]+" : "[^\\\\]+")) {
            throw new Untranslatable("split() at a separator that is not constant punctuation");
        }
        return new Scalar(dialect.spell(Form.SPLIT, text, Sql.value(known)), new SqlType.ListOf(Basic.STRING, false));
    }
}
