package dev.hypha.sql.translate;

import dev.hypha.core.plan.Clauses;
import dev.hypha.core.plan.Expressions;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Query;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.sql.model.GraphModel;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.model.Untranslatable;
import dev.hypha.sql.tree.Sql;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Translates queries for one graph, with one set of parameter values. */
public final class Translator {
    /**
     * How a query is shared between the database and the executor.
     *
     * @param clauses how many of its first clauses run in SQL
     * @param outputs the symbols that the rest reads, one for each column of {@code translation}
     * @param translation null if all of it is left to the executor
     * @param reason why the next clause does not run in SQL; null if the whole query does
     */
    public record Split(
            int clauses,
            List<Symbol> outputs,
            @Nullable Translation translation,
            @Nullable Untranslatable reason) {}

    private final Product product;
    private final GraphModel graph;
    private final Map<String, @Nullable Object> parameters;
    private final Instant now;

    /** {@code now} is the statement's time, which {@code date()} and its kin give. */
    public Translator(Product product, GraphModel graph, Map<String, @Nullable Object> parameters, Instant now) {
        this.product = product;
        this.graph = graph;
        this.parameters = parameters;
        this.now = now;
    }

    /**
     * The whole query, with columns for people and for other SQL: numbers, strings and booleans as they are, temporal
     * values in ISO 8601, and the rest as JSON.
     *
     * @throws Untranslatable if it does not fit one statement
     */
    public Translation whole(Query query) {
        Rows rows = new Rows(new Context(product, graph, parameters, now, false));
        new ClauseTranslator(rows, query, true).all();
        return finish(rows, query.columns(), false);
    }

    /** As much of the start of a query as SQL does well, with columns for {@link Translation#read}. */
    public Split split(Query query) {
        List<Clause> clauses = query.clauses();
        Untranslatable reason = null;
        int count = clauses.size();
        while (reason == null || readsGraph(clauses.subList(0, count))) {
            int done = 0;
            try {
                Rows rows = new Rows(new Context(product, graph, parameters, now, true));
                for (; done < count; done++) {
                    new ClauseTranslator(rows, query, true).apply(done);
                }
                List<Query.Column> columns = reason == null
                        ? query.columns()
                        : Need.after(query, count - 1, true).read().stream()
                                .filter(rows::has)
                                .map(symbol -> new Query.Column(symbol.name(), symbol))
                                .toList();
                return new Split(
                        count,
                        columns.stream().map(Query.Column::symbol).toList(),
                        finish(rows, columns, reason != null),
                        reason);
            } catch (Untranslatable e) {
                reason = reason == null ? e : reason;
                count = Math.max(0, Math.min(done, count - 1));
            }
        }
        return new Split(0, List.of(), null, reason);
    }

    /** Sending values to the database only to get them back would gain nothing. */
    private static boolean readsGraph(List<Clause> clauses) {
        return clauses.stream()
                .anyMatch(clause -> clause instanceof Clause.Match
                        || clause instanceof Clause.Call
                        || clause instanceof Clause.Union
                        || Clauses.expressions(clause).stream().anyMatch(Expressions::hasSubquery));
    }

    private static Translation finish(Rows rows, List<Query.Column> columns, boolean continues) {
        Output output = new Output(rows.context, rows.select);
        columns.forEach(column -> output.add(column.name(), rows.get(column.symbol())));
        if (columns.isEmpty() && !continues) {
            rows.select.where(Sql.FALSE);
        } else if (!rows.select.isPaged() && (rows.order.visible() || continues)) {
            rows.select.orderBy(rows.order.sql());
        }
        return output.finish();
    }
}
