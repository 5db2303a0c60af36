package dev.hypha.sql.translate;

import dev.hypha.cypher.bound.Symbol;
import dev.hypha.sql.dialect.Form;
import dev.hypha.sql.model.ManagedGraph;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.model.Untranslatable;
import dev.hypha.sql.tree.Select;
import dev.hypha.sql.tree.Sql;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** The rows that the clauses so far give: the SELECT that is being written, and what each symbol is in it. */
final class Rows {
    private static final int LONGEST_REPEATED = 4_000;

    final Context context;

    /** Whether it is inside another SELECT, whose values it may read. */
    final boolean nested;

    Select select;
    Order order = Order.NONE;

    /** Whether there is at most one row. */
    boolean single = true;

    /** Whether every pattern so far began at an id or in an index, so that the rows are likely to be few. */
    boolean anchored = true;

    /** How many hops have joined a union of edges. */
    int unions;

    private final Map<Symbol, Supplier<Value>> imported;
    private Map<Symbol, Supplier<Value>> own = new HashMap<>();
    private long skipped;

    Rows(Context context) {
        this(context, new Select(), Map.of(), false);
    }

    private Rows(Context context, Select select, Map<Symbol, Supplier<Value>> imported, boolean nested) {
        this.context = context;
        this.select = select;
        this.imported = imported;
        this.nested = nested;
    }

    /** One empty row for each of these. */
    Rows inner(Select within) {
        Map<Symbol, Supplier<Value>> visible = new HashMap<>(imported);
        visible.putAll(own);
        Rows inner = new Rows(context, within, visible, true);
        inner.anchored = anchored;
        return inner;
    }

    /** One empty row that does not depend on these. */
    Rows apart() {
        return new Rows(context, new Select(), imported, nested);
    }

    /** Whether nothing has been made of the one empty row yet. */
    boolean isStart() {
        return select.isBare() && own.isEmpty();
    }

    /**
     * Whether to tell the database to look rows up one by one, once they come from a recursive query or from two unions.
     * PostgreSQL has no statistics for those, and guesses that they meet much of each table.
     */
    boolean misleadsPlanner() {
        return anchored && context.dialect.product == Product.POSTGRESQL && context.graph instanceof ManagedGraph;
    }

    boolean has(Symbol symbol) {
        return own.containsKey(symbol) || imported.containsKey(symbol);
    }

    Set<Symbol> ownSymbols() {
        return own.keySet();
    }

    Value get(Symbol symbol) {
        return later(symbol).get();
    }

    /** What a symbol is now, to be asked for at any time. */
    Supplier<Value> later(Symbol symbol) {
        Supplier<Value> value = own.getOrDefault(symbol, imported.get(symbol));
        if (value == null) {
            throw new Untranslatable("a condition inside a repeated pattern that reads " + symbol + " from further on");
        }
        return value;
    }

    void put(Symbol symbol, Value value) {
        own.put(symbol, () -> value);
    }

    void putLazily(Symbol symbol, Supplier<Value> value) {
        own.put(symbol, new Lazy<>(value));
    }

    void skip(long count) {
        open();
        skipped = count;
        page(context.dialect.spell(Form.NO_LIMIT));
    }

    void limit(long count) {
        if (skipped == 0) {
            open();
        }
        page(Sql.atom(String.valueOf(count)));
        skipped = 0;
    }

    private void page(Sql limit) {
        select.orderBy(order.visible() ? order.sql() : List.of());
        select.page(skipped == 0 ? Sql.of("LIMIT #0", limit) : context.dialect.spell(Form.PAGE, limit, skipped));
    }

    /** Makes sure that a join or condition may be added, which it may not be after LIMIT. */
    void open() {
        if (select.isPaged()) {
            wrap();
        }
    }

    /** Goes on in a new SELECT that reads this one. */
    void wrap() {
        String alias = context.names.next("_rows");
        Select inner = select;
        wrap(alias, (value, hint) -> {
            if (value.sql().inlinedLength() <= LONGEST_REPEATED || !fence(inner)) {
                return Exporter.from(inner, alias).column(value, hint);
            }
            return Sql.atom(alias + "." + inner.export(value.sql(), hint))
                    .presentIf(value.sql().isPresent());
        });
    }

    /**
     * Tries to keep a SELECT from being merged into its reader. SQLite and PostgreSQL copy a column's expression to each
     * use of it, which along a chain of steps takes exponential time and memory, and cannot be cancelled.
     */
    private boolean fence(Select inner) {
        Product product = context.dialect.product;
        if (inner.isPaged() || (product != Product.SQLITE && product != Product.POSTGRESQL)) {
            return inner.isFenced();
        }
        inner.fence(context.dialect.spell(Form.PAGE, context.dialect.spell(Form.NO_LIMIT), 0));
        return true;
    }

    void wrap(String alias, Exporter exporter) {
        Select inner = select;
        if (nested) {
            continueFrom(() -> Sql.of("#0 AS #1", inner.print().nested(), alias), exporter);
        } else {
            context.addStep(() -> Sql.of("#0 AS #1", alias, inner.print().nested()), false);
            continueFrom(() -> Sql.atom(alias), exporter);
        }
    }

    /** Goes on in a new SELECT from a source that holds these rows. */
    void continueFrom(Supplier<Sql> source, Exporter exporter) {
        select = new Select();
        select.join("JOIN", source).need();
        Map<Symbol, Supplier<Value>> before = own;
        own = new HashMap<>();
        before.forEach((symbol, value) -> putLazily(symbol, () -> exporter.value(value.get(), symbol.name())));
        order = order.through(exporter);
        skipped = 0;
    }

    void keepOnly(Collection<Symbol> symbols) {
        own.keySet().retainAll(symbols);
    }

    /** Puts the rows in some order if they have none, so that what is made from one row can stay together. */
    void numberRows() {
        if (!single && order.isEmpty()) {
            open();
            order = new Order(List.of(Order.Term.of(context.dialect.spell(Form.ROW_NUMBER))), false);
            wrap();
        }
    }
}
