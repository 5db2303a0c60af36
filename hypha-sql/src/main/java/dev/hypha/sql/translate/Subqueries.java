package dev.hypha.sql.translate;

import dev.hypha.core.plan.Clauses;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Query;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.sql.dialect.Dialect.Trait;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.model.Untranslatable;
import dev.hypha.sql.translate.Value.Scalar;
import dev.hypha.sql.tree.Select;
import dev.hypha.sql.tree.Sql;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;

/** Queries that run for each row: OPTIONAL MATCH, CALL, and EXISTS with its kin. */
final class Subqueries {
    private final Rows rows;
    private final Context context;

    Subqueries(Rows rows) {
        this.rows = rows;
        this.context = rows.context;
    }

    Value expression(Expression.Subquery subquery) {
        Rows inner = rows.inner(new Select());
        Query query = subquery.query();
        boolean collects = subquery.kind() == Expression.SubqueryKind.COLLECT;
        new ClauseTranslator(
                        inner,
                        collects ? query : new Query(query.clauses(), List.of()),
                        subquery.kind() != Expression.SubqueryKind.EXISTS)
                .all();
        if (subquery.kind() == Expression.SubqueryKind.EXISTS) {
            return Scalar.truth(
                    Sql.of("EXISTS #0", inner.select.print().nested()).present());
        }
        inner.open();
        Scalar result = collects
                ? collect(inner, query.columns().getFirst().symbol())
                : new Scalar(Sql.atom("count(*)"), Basic.INTEGER);
        inner.select.export(result.sql(), "result");
        return new Scalar(inner.select.print().nested().present(), result.type());
    }

    private Scalar collect(Rows inner, Symbol column) {
        Order order = inner.order;
        Symbol item = context.newSymbol("item");
        Symbol position = context.newSymbol("position");
        Value value = inner.get(column);
        inner.put(item, new Scalar(context.casts.sql(value), value.type()));
        inner.putLazily(position, order::position);
        inner.select.orderBy(context.dialect.has(Trait.ORDERS_BY_SUBQUERY) ? order.sql() : List.of());
        inner.wrap();
        Sql each = context.casts.sql(inner.get(item));
        return new Scalar(
                context.lists.collect(
                        each, value.type(), Sql.TRUE, order.isEmpty() ? null : context.casts.sql(inner.get(position))),
                new SqlType.ListOf(value.type(), !each.isPresent()));
    }

    void optionalMatch(Clause.Match match, Need need) {
        Rows inner = begin(true);
        PatternTranslator.match(inner, match, need);
        join(inner, inner.ownSymbols(), true);
    }

    void call(Clause.Call call) {
        if (call.batching() != null || call.query().columns().isEmpty()) {
            throw new Untranslatable("a CALL subquery that writes");
        } else if (rows.isStart() && !call.optional()) {
            new ClauseTranslator(rows, call.query(), true).all();
            return;
        }
        if (call.query().clauses().stream()
                .anyMatch(clause -> clause instanceof Clause.Sort || clause instanceof Clause.Unwind)) {
            rows.numberRows();
        }
        Rows inner = begin(!call.imports().isEmpty());
        new ClauseTranslator(inner, call.query(), true).all();
        join(inner, Clauses.columns(call.query()), call.optional());
    }

    private Rows begin(boolean correlated) {
        rows.open();
        return correlated && !rows.isStart() ? rows.inner(new Select()) : rows.apart();
    }

    private void join(Rows inner, Collection<Symbol> symbols, boolean optional) {
        String alias = context.names.next(optional ? "_optional" : "_call");
        Select select = inner.select;
        Exporter exporter = Exporter.from(select, alias);
        Supplier<Sql> source;
        if (!inner.nested || rows.isStart()) {
            source = () -> Sql.of("#0 AS #1", select.print().nested(), alias);
        } else if (context.dialect.has(Trait.LATERAL)) {
            source = () -> Sql.of("LATERAL #0 AS #1", select.print().nested(), alias);
        } else {
            List<Sql> cells = new ArrayList<>();
            exporter = throughJson(select, alias, cells);
            source = () -> Sql.of(
                    "json_each(#0) AS #1",
                    Sql.of(
                                    "SELECT json_group_array(json_array(#0))\nFROM #1",
                                    Sql.list(cells),
                                    select.print().nested())
                            .nested(),
                    alias);
        }
        rows.select.join(optional ? "LEFT JOIN" : context.join(), source).need();
        Exporter columns = exporter;
        for (Symbol symbol : List.copyOf(symbols)) {
            Supplier<Value> value = inner.later(symbol);
            if (!rows.has(symbol)) {
                rows.putLazily(
                        symbol,
                        () -> optional
                                ? columns.optional(value.get(), symbol.name(), context.casts)
                                : columns.value(value.get(), symbol.name()));
            }
        }
        if (!inner.order.isEmpty() && (rows.single || !rows.order.isEmpty())) {
            rows.order = rows.order.then(
                    inner.order.through(columns).terms(), rows.order.visible() || inner.order.visible());
        }
        rows.single &= inner.single;
    }

    /** SQLite has no LATERAL, but a table function may read earlier tables. So a row's matches travel as JSON arrays. */
    private Exporter throughJson(Select select, String alias, List<Sql> cells) {
        return (value, hint) -> {
            Sql column = Sql.atom(select.export(value.sql(), hint));
            Sql cell = value.type().isNumber() && value.type() != Basic.INTEGER
                    ? context.json.embed(column, value.type())
                    // The operator makes JSON plain text, which comes out again as it went in.
                    : context.json.isJson(value.type()) ? Sql.of("#0 || ''", column) : column;
            if (!cells.contains(cell)) {
                cells.add(cell);
            }
            return Sql.of("(#0.value ->> #1)", alias, cells.indexOf(cell))
                    .presentIf(value.sql().isPresent());
        };
    }
}
