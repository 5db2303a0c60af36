package dev.hypha.sql.translate;

import dev.hypha.core.plan.Expressions;
import dev.hypha.cypher.bound.Assignment;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Query;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.error.Position;
import dev.hypha.sql.dialect.Form;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.model.Untranslatable;
import dev.hypha.sql.translate.Value.Constant;
import dev.hypha.sql.translate.Value.Scalar;
import dev.hypha.sql.tree.Sql;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Applies the clauses of one query to some rows. */
final class ClauseTranslator {
    /** A longer expression becomes a column, so that it is not written out again for each use. */
    private static final int LONGEST_REPEATED = 400;

    private final Rows rows;
    private final Context context;
    private final Query query;
    private final boolean countsResult;

    /** {@code countsResult} is false if only the existence of the query's rows matters. */
    ClauseTranslator(Rows rows, Query query, boolean countsResult) {
        this.rows = rows;
        this.context = rows.context;
        this.query = query;
        this.countsResult = countsResult;
    }

    void all() {
        for (int i = 0; i < query.clauses().size(); i++) {
            apply(i);
        }
    }

    void apply(int index) {
        switch (query.clauses().get(index)) {
            case Clause.Match match
            when match.optional() -> new Subqueries(rows).optionalMatch(match, Need.after(query, index, countsResult));
            case Clause.Match match -> PatternTranslator.match(rows, match, Need.after(query, index, countsResult));
            case Clause.Unwind unwind -> unwind(unwind);
            case Clause.Let let ->
                let(let.assignments(), index + 1 == query.clauses().size());
            case Clause.Aggregate aggregate -> new Aggregations(rows).group(aggregate.keys(), aggregate.aggregations());
            case Clause.Distinct distinct ->
                new Aggregations(rows)
                        .group(
                                distinct.keys().stream()
                                        .map(key -> new Assignment(key, new Expression.Variable(key)))
                                        .toList(),
                                List.of());
            case Clause.Filter filter -> {
                rows.open();
                rows.select.where(new ExpressionTranslator(rows).filter(filter.condition()));
            }
            case Clause.Sort sort -> sort(sort.keys());
            case Clause.Skip skip -> rows.skip(count(skip.count(), "SKIP", skip.position()));
            case Clause.Limit limit -> rows.limit(count(limit.count(), "LIMIT", limit.position()));
            case Clause.Union union -> union(union);
            case Clause.Call call -> new Subqueries(rows).call(call);
            case Clause.CallProcedure call ->
                throw new Untranslatable("the procedure " + call.procedure().name(), call.position());
            case Clause.LoadCsv load -> throw new Untranslatable("LOAD CSV", load.position());
            case Clause.Create create ->
                throw new Untranslatable("CREATE", create.elements().getFirst().position());
            case Clause.Merge merge ->
                throw new Untranslatable("MERGE", merge.elements().getFirst().position());
            case Clause.Update update ->
                throw new Untranslatable(
                        "SET or REMOVE", update.changes().getFirst().position());
            case Clause.Delete delete -> throw new Untranslatable("DELETE", delete.position());
            case Clause.Foreach _ -> throw new Untranslatable("FOREACH");
        }
    }

    private void let(List<Assignment> assignments, boolean last) {
        boolean random = !assignments.stream().map(Assignment::value).allMatch(Expressions::isDeterministic);
        if (random) {
            rows.open();
        }
        boolean shielded = context.dialect.product == Product.SPARK
                && assignments.stream().map(Assignment::value).anyMatch(Expressions::hasSubquery);
        if (shielded && !rows.nested) {
            // Spark's optimizer fails when it pushes a subquery into a union. It pushes nothing past this test.
            rows.open();
            rows.select.where(Sql.of("#0 >= 0", context.dialect.spell(Form.ROW_NUMBER)));
        }
        boolean lengthy = false;
        for (Assignment assignment : assignments) {
            Value value = new ExpressionTranslator(rows).value(assignment.value());
            lengthy |= value instanceof Scalar scalar && scalar.sql().length() > LONGEST_REPEATED;

            rows.put(assignment.symbol(), value);
        }
        if (random) {
            // A database that merged the two SELECTs would draw the value anew for each use.
            rows.select.page(context.dialect.spell(Form.PAGE, context.dialect.spell(Form.NO_LIMIT), 0));
        }
        // Spark also loops over a column that came from a subquery, but not over the subquery itself.
        if (random || shielded || (lengthy && !last)) {
            rows.wrap();
        }
    }

    private void unwind(Clause.Unwind unwind) {
        rows.open();
        boolean visible = rows.single || rows.order.visible();
        rows.numberRows();
        Value list = context.casts.listOrSingle(new ExpressionTranslator(rows).value(unwind.list()));
        SqlType.ListOf type = (SqlType.ListOf) list.type();
        String alias = context.names.next(unwind.element().name());
        Sql source = context.dialect.spell(Form.UNNEST, context.casts.sql(list), alias);
        rows.select.join(context.join(), () -> source).need();
        rows.put(unwind.element(), new Scalar(context.lists.unnested(alias, type), type.element()));
        rows.order = rows.order.then(List.of(Order.Term.of(context.dialect.spell(Form.ITEM_INDEX, alias))), visible);
        rows.single = false;
    }

    private void sort(List<Clause.SortKey> keys) {
        rows.open();
        List<Order.Term> terms = new ArrayList<>();
        for (Clause.SortKey key : keys) {
            terms.addAll(
                    new Ordering(context).terms(new ExpressionTranslator(rows).value(key.value()), key.descending()));
        }
        rows.order = terms.isEmpty() ? rows.order : new Order(terms, true);
    }

    private long count(Expression count, String clause, Position position) {
        if (new ExpressionTranslator(rows).value(count) instanceof Constant(Long known, var _) && known >= 0) {
            return known;
        }
        throw new Untranslatable(clause + " with anything but a constant integer that is not negative", position);
    }

    private void union(Clause.Union union) {
        List<Rows> branches = new ArrayList<>();
        for (Query branch : union.branches()) {
            Rows own = rows.apart();
            new ClauseTranslator(own, branch, true).all();
            own.open();
            branches.add(own);
        }
        Union all = new Union(
                context, branches.stream().map(branch -> branch.select).toList(), context.names.next("_union"));
        rows.select.join("JOIN", all::source).need();
        for (int i = 0; i < union.outputs().size(); i++) {
            List<Value> each = new ArrayList<>();
            for (int j = 0; j < branches.size(); j++) {
                each.add(branches.get(j)
                        .get(union.branches().get(j).columns().get(i).symbol()));
            }
            Symbol output = union.outputs().get(i);
            rows.putLazily(output, () -> all.values(each, output.name()));
        }
        Function<IntFunction<Sql>, Order.Term> term = each -> new Order.Term(
                new Lazy<>(() -> new Scalar(
                        all.column(
                                IntStream.range(0, branches.size())
                                        .mapToObj(each)
                                        .toList(),
                                "order"),
                        Basic.INTEGER)),
                false);
        rows.order = new Order(
                List.of(
                        term.apply(j -> Sql.atom(String.valueOf(j)).present()),
                        term.apply(j -> branches.get(j).order.isEmpty()
                                ? Sql.atom("0").present()
                                : branches.get(j).order.position().sql())),
                branches.stream().anyMatch(branch -> branch.order.visible()));
        rows.single = false;
    }
}
