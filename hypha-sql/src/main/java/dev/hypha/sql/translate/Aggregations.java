package dev.hypha.sql.translate;

import dev.hypha.core.plan.Expressions;
import dev.hypha.cypher.bound.Assignment;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.sql.dialect.Dialect;
import dev.hypha.sql.dialect.Dialect.Trait;
import dev.hypha.sql.dialect.Form;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.model.Untranslatable;
import dev.hypha.sql.translate.Value.Constant;
import dev.hypha.sql.translate.Value.Scalar;
import dev.hypha.sql.tree.Select;
import dev.hypha.sql.tree.Sql;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Aggregation and DISTINCT. A node is grouped by its key, and by whatever else of it is read later. */
final class Aggregations {
    /** {@code rank} is 1 in the row that gives a distinct or extreme value, if that takes a window function. */
    private record Call(
            Clause.Aggregation aggregation,
            Symbol input,
            @Nullable Symbol rank) {}

    private final Rows rows;
    private final Context context;
    private final Dialect dialect;
    private final Casts casts;
    private final Ordering ordering;

    Aggregations(Rows rows) {
        this.rows = rows;
        this.context = rows.context;
        this.dialect = context.dialect;
        this.casts = context.casts;
        this.ordering = new Ordering(context);
    }

    /** Leaves one row for each value of a symbol that decides all the others, and returns the least of a column. */
    static Value leastForEach(Rows rows, Symbol key, Sql column) {
        Select select = rows.select;
        String alias = rows.context.names.next("_groups");
        select.groupBy(rows.context.casts.sql(rows.get(key)));
        rows.wrap(alias, new Aggregations(rows).groupedBy(select, alias));
        return Exporter.from(select, alias)
                .scalar(new Scalar(Sql.of("min(#0)", column).present(), Basic.INTEGER), "length");
    }

    void group(List<Assignment> keys, List<Clause.Aggregation> aggregations) {
        rows.open();
        ExpressionTranslator expressions = new ExpressionTranslator(rows);
        List<Symbol> symbols = keys.stream().map(Assignment::symbol).toList();
        keys.forEach(key -> rows.put(key.symbol(), expressions.value(key.value())));
        boolean collects =
                aggregations.stream().anyMatch(call -> call.function().name().equals("collect"));
        boolean keepsOrder = rows.order.visible() && !keys.isEmpty();
        Order order = collects || keepsOrder ? rows.order : Order.NONE;
        List<Call> calls = aggregations.stream()
                .map(call -> ExpressionTranslator.at(call.position(), () -> prepare(call, symbols, order)))
                .toList();
        Symbol position = order.isEmpty() ? null : context.newSymbol("position");
        if (position != null) {
            rows.putLazily(position, order::position);
            rows.select.orderBy(collects && dialect.has(Trait.ORDERS_BY_SUBQUERY) ? order.sql() : List.of());
        }
        // In a subquery, an aggregate of nothing but outer values would belong to the outer query.
        if (position != null
                || (rows.nested
                        && !aggregations.stream()
                                .allMatch(call -> call.arguments().isEmpty()))
                || calls.stream().anyMatch(call -> call.rank != null)
                || !keys.stream().map(Assignment::value).allMatch(Expressions::isDeterministic)) {
            rows.wrap();
        }

        Select select = rows.select;
        String alias = context.names.next("_groups");
        symbols.forEach(key -> groupBy(rows.get(key)));
        if (rows.nested && keys.isEmpty() && dialect.product == Product.DUCKDB) {
            // Unless it counts, a correlated aggregate in a union gives DuckDB no row for no input.
            select.export(Sql.atom("count(*)"), "rows");
        }
        Sql sequence = position == null ? null : casts.sql(rows.get(position));
        Exporter results = Exporter.from(select, alias);
        Map<Symbol, Value> values = new LinkedHashMap<>();
        for (Call call : calls) {
            Symbol symbol = call.aggregation.symbol();
            Scalar result = ExpressionTranslator.at(call.aggregation.position(), () -> aggregate(call, sequence));
            values.put(symbol, results.scalar(result, symbol.name()));
        }
        rows.keepOnly(symbols);
        rows.order = Order.NONE;
        rows.wrap(alias, groupedBy(select, alias));
        values.forEach(rows::put);
        rows.single |= keys.isEmpty();
        if (keepsOrder && sequence != null) {
            rows.order = new Order(List.of(Order.Term.of(Sql.of("min(#0)", sequence))), true).through(results);
        }
    }

    private Exporter groupedBy(Select select, String alias) {
        return (value, hint) -> {
            Sql column = Exporter.from(select, alias).column(value, hint);
            // SQLite takes any row's value for a column that it does not group by.
            if (!dialect.has(Trait.UNTYPED)) {
                select.groupBy(value.sql());
            }
            return column;
        };
    }

    private void groupBy(Value key) {
        List<Sql> columns = ordering.groupKeys(key);
        if (!dialect.has(Trait.UNTYPED)
                && key instanceof Scalar scalar
                && context.elements.of(key) == null
                && !columns.equals(List.of(scalar.sql()))) {
            throw Casts.unsupported("a group", key);
        }
        columns.forEach(rows.select::groupBy);
    }

    private Call prepare(Clause.Aggregation call, List<Symbol> keys, Order order) {
        String name = call.function().name();
        Value value = call.arguments().isEmpty()
                ? new Constant(true)
                : new ExpressionTranslator(rows).value(call.arguments().getFirst());
        if (!call.arguments().stream().allMatch(Expressions::isDeterministic)) {
            throw new Untranslatable("an aggregate of random values");
        }
        Symbol input = context.newSymbol(name);
        rows.put(input, value);
        List<Sql> partition = new ArrayList<>();
        Supplier<List<Sql>> groups = () -> keys.stream()
                .flatMap(key -> ordering.groupKeys(rows.get(key)).stream())
                .toList();
        List<Sql> first;
        if (call.distinct()
                && (name.equals("collect")
                        || ((value.type() == Basic.NUMBER || value.type() == Basic.ANY) && !name.equals("count")))
                && !isExtreme(name)) {
            partition.addAll(groups.get());
            partition.addAll(ordering.groupKeys(value));
            first = order.isEmpty() ? List.of(casts.presence(value).isNull()) : order.sql();
        } else if (isExtreme(name) && !hasOwnExtremes(value.type())) {
            partition.addAll(groups.get());
            first = new ArrayList<>(List.of(casts.presence(value).isNull()));
            first.addAll(new Order(ordering.terms(value, name.equals("max")), true).sql());
        } else {
            return new Call(call, input, null);
        }
        Symbol rank = context.newSymbol("rank");
        Sql window = Sql.of(
                partition.isEmpty()
                        ? "row_number() OVER (ORDER BY #1)"
                        : "row_number() OVER (PARTITION BY #0 ORDER BY #1)",
                Sql.list(partition),
                Sql.list(first));
        rows.put(rank, new Scalar(window.present(), Basic.INTEGER));
        return new Call(call, input, rank);
    }

    private Scalar aggregate(Call call, @Nullable Sql position) {
        String name = call.aggregation.function().name();
        Value value = rows.get(call.input);
        SqlType type = value.type();
        Sql chosen = call.rank == null ? Sql.TRUE : Sql.of("#0 = 1", casts.sql(rows.get(call.rank)));
        String distinct = call.aggregation.distinct() && call.rank == null ? "DISTINCT " : "";
        SqlType.ListOf list = new SqlType.ListOf(type, false);
        Supplier<Sql> collected =
                () -> context.lists.collect(casts.sql(value), type, Sql.and(casts.allPresent(value), chosen), position);
        return switch (name) {
            case "count" -> {
                Sql counted = distinct.isEmpty() ? casts.presence(value) : ordering.groupKey(value);
                yield new Scalar(
                        Sql.of("count(" + distinct + "#0)", distinct.isEmpty() && counted.isPresent() ? "*" : counted)
                                .present(),
                        Basic.INTEGER);
            }
            case "collect" -> new Scalar(collected.get(), list);
            case "min", "max" ->
                new Scalar(
                        call.rank == null
                                ? Sql.of(name + "(#0)", ordering.comparable(casts.sql(value), type))
                                : context.lists.at(collected.get(), list, 0),
                        type);
            case "sum", "avg" -> {
                Value number = casts.expect(value, Basic.NUMBER, name + "()");
                Sql each = casts.sql(number).when(chosen);
                yield name.equals("sum") ? sum(each, number.type(), distinct) : average(each, number.type(), distinct);
            }
            default -> throw new Untranslatable(name + "()");
        };
    }

    private Scalar sum(Sql each, SqlType type, String distinct) {
        Function<Sql, Sql> total = value -> Sql.of("sum(" + distinct + "#0)", value);
        Sql integers = dialect.typed(total.apply(dialect.typed(each, Basic.INTEGER)), Basic.INTEGER);
        Value floats = new Scalar(total.apply(dialect.typed(each, Basic.FLOAT)), Basic.FLOAT);
        Value sum;
        if (type == Basic.INTEGER) {
            sum = new Scalar(dialect.typed(total.apply(each), type), type);
        } else if (type == Basic.FLOAT || dialect.has(Trait.UNTYPED)) {
            sum = new Scalar(total.apply(each), type);
        } else {
            Sql isFloat = Sql.of("CASE WHEN NOT @0 THEN 1 END", dialect.spell(Form.NUMBER_IS_INTEGER, each));
            sum = new Scalar(
                    Sql.of(
                            "CASE WHEN count(#0) > 0 THEN #1 ELSE #2 END",
                            isFloat,
                            casts.as(floats, type),
                            casts.as(new Scalar(integers, Basic.INTEGER), type)),
                    type);
        }
        // The sum of no floats is the integer 0. A column for users has one type, so there it is 0.0.
        SqlType result = type == Basic.FLOAT && !context.forExecutor ? type : type.or(Basic.INTEGER);
        return new Scalar(
                Sql.of(
                                "coalesce(#0, #1)",
                                casts.as(sum, result),
                                casts.as(new Scalar(Sql.atom("0"), Basic.INTEGER), result))
                        .present(),
                result);
    }

    private Scalar average(Sql each, SqlType type, String distinct) {
        return new Scalar(
                type == Basic.INTEGER && !dialect.has(Trait.UNTYPED)
                        ? Sql.of(
                                "#0 / nullif(count(" + distinct + "#1), 0)",
                                dialect.cast(Sql.of("sum(" + distinct + "#0)", each), Basic.FLOAT),
                                each)
                        : Sql.of("avg(" + distinct + "#0)", dialect.typed(each, Basic.FLOAT)),
                Basic.FLOAT);
    }

    private static boolean isExtreme(String name) {
        return name.equals("min") || name.equals("max");
    }

    private boolean hasOwnExtremes(SqlType type) {
        return Ordering.isSimple(type)
                && type != Basic.BOOLEAN
                && (type != Basic.NUMBER || dialect.has(Trait.JSON_LISTS));
    }
}
