package dev.hypha.sql.translate;

import dev.hypha.sql.dialect.Dialect;
import dev.hypha.sql.dialect.Form;
import dev.hypha.sql.dialect.Lists;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.translate.Value.Constant;
import dev.hypha.sql.translate.Value.Scalar;
import dev.hypha.sql.tree.Sql;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The functions of lists, with subscripts and slices. */
final class ListFunctions {
    private static final SqlType.ListOf INTEGERS = new SqlType.ListOf(Basic.INTEGER, false);

    private static final int LONGEST_RANGE = 1_000_000;

    private final Context context;
    private final Dialect dialect;
    private final Casts casts;

    ListFunctions(Context context) {
        this.context = context;
        this.dialect = context.dialect;
        this.casts = context.casts;
    }

    /** Null if the function is not one of these. */
    @Nullable
    Value call(String name, List<Value> arguments) {
        String user = name + "()";
        return switch (name) {
            case "size" -> size(arguments.getFirst());
            case "char_length", "character_length" -> size(casts.expect(arguments.getFirst(), Basic.STRING, user));
            case "isEmpty" -> Scalar.truth(Sql.of("@0 = 0", casts.sql(size(arguments.getFirst()))));
            case "head" -> element(arguments.getFirst(), new Constant(0L), user);
            case "last" -> element(arguments.getFirst(), new Constant(-1L), user);
            case "tail" -> slice(arguments.getFirst(), new Constant(1L), new Constant(Long.MAX_VALUE));
            case "slice" -> slice(arguments.get(0), arguments.get(1), arguments.get(2));
            case "element", "subscript" ->
                arguments.get(1) instanceof Constant(String key, var _)
                                && !(arguments.getFirst().type() instanceof SqlType.ListOf)
                        ? new Properties(context).read(arguments.getFirst(), key)
                        : element(arguments.get(0), arguments.get(1), "a subscript");
            case "reverse" -> reverse(arguments.getFirst());
            case "range" -> range(arguments);
            default -> null;
        };
    }

    private Value size(Value value) {
        Sql size;
        if (value instanceof Route route && route.type() != Basic.PATH) {
            return route.read(Part.Plain.LENGTH);
        } else if (value.type() == Basic.STRING) {
            size = Sql.of("length(#0)", casts.sql(value));
        } else {
            size = dialect.spell(Form.SIZE, casts.expectSql(value, Casts.ANY_LIST, "size()"));
            size = value.type() == Basic.ANY
                    ? Sql.of(
                            "coalesce(length(#0), #1)",
                            casts.only(value, Basic.STRING).sql(),
                            size)
                    : size;
        }
        return new Scalar(size, Basic.INTEGER);
    }

    private Value element(Value subject, Value index, String user) {
        Value list = casts.expect(subject, Casts.ANY_LIST, user);
        SqlType.ListOf type = (SqlType.ListOf) list.type();
        Sql sql = casts.sql(list);
        return new Scalar(
                index instanceof Constant(Long known, var _) && known == known.intValue()
                        ? context.lists.at(sql, type, known.intValue())
                        : context.lists.at(sql, type, casts.expectSql(index, Basic.INTEGER, user)),
                type.element());
    }

    private Value slice(Value subject, Value from, Value to) {
        Value list = casts.expect(subject, Casts.ANY_LIST, "a slice");
        SqlType.ListOf type = (SqlType.ListOf) list.type();
        Sql sql = casts.sql(list);
        Lists.Loop loop = context.lists.loop(sql, type, "item");
        Sql within = Sql.and(
                from.equals(new Constant(0L)) ? Sql.TRUE : Sql.of("@0 >= @1", loop.index, bound(sql, from)),
                to.equals(new Constant(Long.MAX_VALUE)) ? Sql.TRUE : Sql.of("@0 < @1", loop.index, bound(sql, to)));
        return new Scalar(loop.collect(loop.element, type.element(), within).when(casts.allPresent(from, to)), type);
    }

    private Sql bound(Sql list, Value value) {
        Sql index = casts.expectSql(value, Basic.INTEGER, "a slice");
        Sql fromEnd = Sql.of("#0 + @1", dialect.spell(Form.SIZE, list), index);
        return value instanceof Constant(Long known, var _)
                ? known < 0 ? fromEnd : index
                : Sql.of("CASE WHEN @0 < 0 THEN #1 ELSE #0 END", index, fromEnd);
    }

    private Value reverse(Value value) {
        if (value.type() == Basic.STRING) {
            return new Scalar(dialect.spell(Form.REVERSE_TEXT, casts.sql(value)), Basic.STRING);
        }
        Value list = casts.expect(value, Casts.ANY_LIST, "reverse()");
        Sql sql = casts.sql(list);
        return new Scalar(
                dialect.spell(Form.REVERSE, sql, context.names.next("item")).when(sql.isNotNull()), list.type());
    }

    private Value range(List<Value> arguments) {
        Value step = arguments.size() > 2 ? arguments.get(2) : new Constant(1L);
        Sql by = casts.expectSql(step, Basic.INTEGER, "range()");
        Sql still = step instanceof Constant(Long known, var _) && known != 0 ? Sql.FALSE : Sql.of("@0 = 0", by);
        Sql range = dialect.spell(
                        Form.RANGE,
                        casts.expectSql(arguments.get(0), Basic.INTEGER, "range()"),
                        casts.expectSql(arguments.get(1), Basic.INTEGER, "range()"),
                        dialect.guard(by, Basic.INTEGER, still, "range() with a step of 0", by))
                .present();
        if (context.forExecutor) {
            // SQL makes the whole list, and the executor's takes no memory.
            Sql first = casts.real(arguments.get(0), "range()");
            Sql last = casts.real(arguments.get(1), "range()");
            Sql huge = Sql.of(
                    "(@1 - @0) * sign(#2) > #3 * abs(#2)", first, last, casts.real(step, "range()"), LONGEST_RANGE);
            range = dialect.guard(range, INTEGERS, huge, "a very long range()", huge);
        }
        return new Scalar(range.when(casts.allPresent(arguments.get(0), arguments.get(1), step)), INTEGERS);
    }
}
