package dev.hypha.sql.translate;

import dev.hypha.sql.dialect.Dialect.Trait;
import dev.hypha.sql.dialect.Form;
import dev.hypha.sql.dialect.Json;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.model.ValueJson;
import dev.hypha.sql.tree.Select;
import dev.hypha.sql.tree.Sql;
import java.util.ArrayList;
import java.util.List;

/** The last SELECT of a statement. */
final class Output {
    private final Context context;
    private final Select select;
    private final List<String> names = new ArrayList<>();
    private final List<SqlType> types = new ArrayList<>();

    Output(Context context, Select select) {
        this.context = context;
        this.select = select;
    }

    void add(String name, Value value) {
        String own = name;
        for (int i = 2; own.isEmpty() || names.stream().anyMatch(own::equalsIgnoreCase); i++) {
            own = name + "_" + i;
        }
        names.add(own);
        types.add(value.type());
        select.column(context.forExecutor ? exact(value) : plain(value), context.dialect.product.quote(own));
    }

    Translation finish() {
        Sql statement = context.statement(select);
        return new Translation(
                statement.print(_ -> "?"), statement.values(), statement.print(context.dialect::inline), names, types);
    }

    private Sql exact(Value value) {
        return switch (value.type()) {
            case Basic.BOOLEAN, Basic.INTEGER, Basic.FLOAT, Basic.STRING -> context.casts.sql(value);
            default -> context.casts.json(value);
        };
    }

    private Sql plain(Value value) {
        SqlType type = value.type();
        Element element = context.elements.of(value);
        if (element != null) {
            return context.elements.untagged(element);
        } else if (type == Basic.NULL) {
            return Sql.NULL;
        } else if (type instanceof SqlType.ListOf && !context.dialect.has(Trait.JSON_LISTS)) {
            return context.casts.json(value);
        }
        Sql sql = context.casts.sql(value);
        if (type == Basic.ANY || type == Basic.OPAQUE) {
            Sql tagged = context.json
                    .member(sql, ValueJson.VALUE, Basic.STRING)
                    .when(context.json.member(sql, ValueJson.TYPE, Basic.STRING).isNotNull());
            return Sql.of("coalesce(#0, #1)", tagged, context.dialect.spell(Form.JSON_ATOM, sql));
        }
        return Json.isZoned(type)
                ? context.json.isoText(sql, type)
                : type == Basic.NUMBER ? new Ordering(context).comparable(sql, type) : sql;
    }
}
