package dev.hypha.sql.translate;

import dev.hypha.core.plan.Expressions;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.sql.dialect.Dialect;
import dev.hypha.sql.dialect.Dialect.Trait;
import dev.hypha.sql.dialect.Form;
import dev.hypha.sql.dialect.Lists;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.Untranslatable;
import dev.hypha.sql.translate.Value.Scalar;
import dev.hypha.sql.tree.Sql;
import java.util.Arrays;

/** Comprehensions, quantifiers and {@code reduce()}. */
final class Loops {
    /** A total's type has settled by then, unless it nests deeper with each element. */
    private static final int MOST_WIDENINGS = 4;

    private final Rows rows;
    private final Context context;
    private final ExpressionTranslator expressions;

    Loops(Rows rows) {
        this.rows = rows;
        this.context = rows.context;
        this.expressions = new ExpressionTranslator(rows);
    }

    Value comprehension(Expression.Comprehension comprehension) {
        Lists.Loop loop =
                loop(comprehension.element(), comprehension.list(), comprehension.filter(), comprehension.result());
        Sql condition = expressions.filter(comprehension.filter());
        Value result = expressions.value(comprehension.result());
        Sql element = context.casts.sql(result);
        return new Scalar(
                loop.collect(element, result.type(), condition),
                new SqlType.ListOf(result.type(), !element.isPresent()));
    }

    Value quantified(Expression.Quantified quantified, boolean filters) {
        Lists.Loop loop = loop(quantified.element(), quantified.list(), quantified.condition());
        Expression.Quantifier quantifier = quantified.quantifier();
        Sql holds = expressions.truth(quantified.condition(), filters && quantifier == Expression.Quantifier.ANY);
        return Scalar.truth(
                switch (quantifier) {
                    case ANY -> Comparisons.any(loop, holds, filters);
                    case NONE ->
                        (filters ? loop.exists(Sql.of("@0 IS NOT FALSE", holds)) : Comparisons.any(loop, holds, false))
                                .not();
                    case ALL ->
                        (filters
                                        ? loop.exists(Sql.of("@0 IS NOT TRUE", holds))
                                        : Comparisons.any(loop, holds.not(), false))
                                .not();
                    case SINGLE ->
                        Sql.of(
                                "CASE WHEN @0 > 1 THEN FALSE WHEN NOT @1 THEN @0 = 1 END",
                                loop.count(holds),
                                loop.exists(holds.isNull()));
                });
    }

    Value reduce(Expression.Reduce reduce) {
        Dialect dialect = context.dialect;
        Casts casts = context.casts;
        Value list = list(reduce.list(), reduce.step());
        SqlType.ListOf listType = (SqlType.ListOf) list.type();
        Value initial = expressions.value(reduce.initial());
        String alias = context.names.next("_" + reduce.element().name());
        Sql items = casts.sql(list);
        Sql item = dialect.spell(
                Form.REDUCE_ITEM, alias, context.lists.at(items, listType, Sql.atom(alias + ".position")));
        rows.put(reduce.element(), new Scalar(item, listType.element()));
        SqlType type = initial.type();
        for (int i = 0; i < MOST_WIDENINGS; i++) {
            rows.put(reduce.total(), new Scalar(dialect.spell(Form.REDUCE_TOTAL, alias), type));
            Value next = expressions.value(reduce.step());
            if (type.or(next.type()).equals(type)) {
                Sql total = dialect.spell(
                        Form.REDUCE,
                        items,
                        alias,
                        new Ordering(context).settled(casts.as(initial, type), type),
                        new Ordering(context).settled(casts.as(next, type), type),
                        dialect.spell(Form.SIZE, items));
                return new Scalar(total, type);
            }
            type = type.or(next.type());
        }
        throw new Untranslatable("reduce() whose total changes its type with each element");
    }

    private Lists.Loop loop(Symbol element, Expression source, Expression... body) {
        Value list = list(source, body);
        SqlType.ListOf type = (SqlType.ListOf) list.type();
        Lists.Loop loop = context.lists.loop(context.casts.sql(list), type, element.name());
        rows.put(element, new Scalar(loop.element, type.element()));
        return loop;
    }

    private Value list(Expression source, Expression... body) {
        if (!context.dialect.has(Trait.JSON_LISTS) && Arrays.stream(body).anyMatch(Expressions::hasSubquery)) {
            throw new Untranslatable("a pattern inside a loop over a list");
        }
        return context.casts.expect(expressions.value(source), Casts.ANY_LIST, "a loop");
    }
}
