package dev.hypha.sql.translate;

import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.translate.Value.Scalar;
import dev.hypha.sql.tree.Sql;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The order of some rows. SQL forgets it at every subquery, so it travels in columns until it is needed.
 *
 * @param visible whether a user could tell if the rows came in another order. If not, it still decides {@code collect()}.
 */
record Order(List<Term> terms, boolean visible) {
    static final Order NONE = new Order(List.of(), false);

    record Term(Supplier<Scalar> key, boolean descending) {
        static Term of(Sql position) {
            return new Term(() -> new Scalar(position.present(), Basic.INTEGER), false);
        }
    }

    boolean isEmpty() {
        return terms.isEmpty();
    }

    Order then(List<Term> more, boolean shown) {
        return new Order(Stream.concat(terms.stream(), more.stream()).toList(), shown);
    }

    Order through(Exporter exporter) {
        return new Order(
                terms.stream()
                        .map(term ->
                                new Term(new Lazy<>(() -> exporter.scalar(term.key.get(), "order")), term.descending))
                        .toList(),
                visible);
    }

    /** The terms of an ORDER BY. Null is greater than any value. */
    List<Sql> sql() {
        return terms.stream()
                .map(term -> {
                    Sql key = term.key.get().sql();
                    String nulls = key.isPresent() ? "" : term.descending ? " NULLS FIRST" : " NULLS LAST";
                    return Sql.of("#0" + (term.descending ? " DESC" : "") + nulls, key);
                })
                .toList();
    }

    /** One integer that sorts as all the terms do. It may be a window function. */
    Scalar position() {
        Scalar first = terms.getFirst().key.get();
        return terms.size() == 1
                        && !terms.getFirst().descending
                        && first.type() == Basic.INTEGER
                        && first.sql().isPresent()
                ? first
                : new Scalar(
                        Sql.of("row_number() OVER (ORDER BY #0)", Sql.list(sql()))
                                .present(),
                        Basic.INTEGER);
    }
}
