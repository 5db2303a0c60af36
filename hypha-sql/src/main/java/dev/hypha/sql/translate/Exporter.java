package dev.hypha.sql.translate;

import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.translate.Value.Constant;
import dev.hypha.sql.translate.Value.Scalar;
import dev.hypha.sql.tree.Select;
import dev.hypha.sql.tree.Sql;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Makes what one SELECT can see visible to the SELECT that reads it. */
interface Exporter {
    /** What the reader calls a value. */
    Sql column(Scalar value, String hint);

    /** The columns of a SELECT that is read as {@code alias}. */
    static Exporter from(Select select, String alias) {
        return (value, hint) -> Sql.column(alias + "." + select.export(value.sql(), hint), value.sql());
    }

    default Scalar scalar(Scalar value, String hint) {
        return new Scalar(column(value, hint), value.type());
    }

    default Value value(Value value, String hint) {
        return value(value, hint, UnaryOperator.identity());
    }

    /** The same from the side of an outer join that may be missing, where even a constant may become null. */
    default Value optional(Value value, String hint, Casts casts) {
        Exporter nullable = (scalar, name) -> column(scalar, name).presentIf(false);
        return nullable.value(
                value,
                hint,
                part -> part instanceof Constant && part.type() != Basic.NULL
                        ? new Scalar(casts.sql(part), part.type())
                        : part);
    }

    private Value value(Value value, String hint, UnaryOperator<Value> prepare) {
        Function<Function<Part, Value>, Function<Part, Value>> exported =
                reader -> part -> value(reader.apply(part), hint + "_" + part.hint(), prepare);
        return switch (prepare.apply(value)) {
            case Constant constant -> constant;
            case Scalar scalar -> scalar(scalar, hint);
            case Element element -> new Element(element.entity, element.tables, exported.apply(element::read));
            case Route route -> Route.of(route.type(), exported.apply(route::read));
        };
    }
}
