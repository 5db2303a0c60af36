package dev.hypha.sql.tree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One SELECT. It can gain columns and joins until it is printed, so that a later part of a query takes from it only
 * what that part reads.
 */
public final class Select {
    /** One table or subquery of the FROM clause. */
    public static final class Join {
        private final String keyword;
        private final Supplier<Sql> source;
        private final List<Sql> on = new ArrayList<>();
        private boolean needed;

        private Join(String keyword, Supplier<Sql> source) {
            this.keyword = keyword;
            this.source = source;
        }

        public Join on(Sql condition) {
            on.add(condition);
            return this;
        }

        /** A join that nothing has asked for in this way is left out. */
        public Join need() {
            needed = true;
            return this;
        }

        private boolean isOuter() {
            return keyword.startsWith("LEFT");
        }
    }

    private final Names names = new Names();
    private final Map<Sql, String> exported = new HashMap<>();
    private final List<Sql> columns = new ArrayList<>();
    private final List<Join> joins = new ArrayList<>();
    private final List<Sql> conditions = new ArrayList<>();
    private final Set<Sql> groups = new LinkedHashSet<>();
    private final Map<Sql, Integer> positions = new HashMap<>();
    private List<Sql> order = List.of();
    private @Nullable Sql paging;
    private boolean distinct;
    private boolean probes;
    private boolean fenced;

    /** Adds a column that has been named elsewhere. */
    public void column(Sql value, String name) {
        columns.add(Sql.of("#0 AS #1", value, name));
        positions.putIfAbsent(value, columns.size());
    }

    /** The name of a column that holds the value, which is added unless it is there. */
    public String export(Sql value, String hint) {
        return exported.computeIfAbsent(value, _ -> {
            String name = names.next(hint);
            column(value, name);
            return name;
        });
    }

    /** Holds a place in the FROM clause. The source is asked for when the statement is printed. */
    public Join join(String keyword, Supplier<Sql> source) {
        Join join = new Join(keyword, source);
        joins.add(join);
        return join;
    }

    public void where(Sql condition) {
        conditions.add(condition);
    }

    /** Groups by a column, by its position: to a database, two bind parameters are never the same expression. */
    public void groupBy(Sql value) {
        export(value, "key");
        groups.add(Sql.atom(String.valueOf(positions.get(value))));
    }

    /** Makes PostgreSQL look up each row's partners in the written order, where it might hash a whole table. */
    public void probe() {
        probes = true;
    }

    public void distinct() {
        distinct = true;
    }

    public void orderBy(List<Sql> terms) {
        order = terms;
    }

    public void page(Sql limitAndOffset) {
        paging = limitAndOffset;
    }

    /** Gives it paging that keeps every row, and that a database does not merge into another SELECT. */
    public void fence(Sql allRows) {
        paging = allRows;
        fenced = true;
    }

    public boolean isFenced() {
        return fenced;
    }

    public boolean isPaged() {
        return paging != null;
    }

    /** Whether it is still the one empty row. */
    public boolean isBare() {
        return joins.isEmpty() && conditions.isEmpty() && paging == null;
    }

    public Sql print() {
        boolean onlyKeys = !groups.isEmpty() && groups.size() == columns.size();
        Sql selected = columns.isEmpty() ? Sql.atom("1") : Sql.list(columns);
        List<Sql> lines = new ArrayList<>();
        lines.add(Sql.of(
                distinct || onlyKeys ? "SELECT DISTINCT #0" : "SELECT #0",
                selected.length() > 100 ? Sql.join(",\n       ", columns) : selected));
        List<Sql> where = new ArrayList<>();
        printJoins(lines, where);
        where.addAll(conditions);
        Sql condition = Sql.and("\n  AND ", where);
        if (!condition.equals(Sql.TRUE)) {
            lines.add(Sql.of("WHERE #0", condition));
        }
        if (!groups.isEmpty() && !onlyKeys) {
            lines.add(Sql.of("GROUP BY #0", Sql.list(List.copyOf(groups))));
        }
        if (!order.isEmpty()) {
            lines.add(Sql.of("ORDER BY #0", Sql.list(order)));
        }
        if (paging != null) {
            lines.add(paging);
        }
        return Sql.join("\n", lines);
    }

    private void printJoins(List<Sql> lines, List<Sql> where) {
        for (Join join : joins) {
            if (!join.needed) {
                continue;
            }
            Sql on = Sql.and(join.on);
            if (lines.size() == 1 && !join.isOuter()) {
                lines.add(Sql.of("FROM #0", join.source.get()));
                where.add(on);
                continue;
            } else if (lines.size() == 1) {
                lines.add(Sql.atom("FROM (SELECT 1) AS _one"));
            } else if (probes && !join.isOuter() && !on.equals(Sql.TRUE)) {
                Sql source = join.source.get();
                lines.add(Sql.of(
                        "CROSS JOIN LATERAL #0 AS #1",
                        Sql.of("SELECT * FROM #0\nWHERE #1 OFFSET 0", source, on)
                                .nested(),
                        source.lastWord()));
                continue;
            }
            lines.add(
                    on.equals(Sql.TRUE) && !join.isOuter()
                            ? Sql.of("CROSS JOIN #0", join.source.get())
                            : Sql.of("#0 #1 ON #2", join.keyword, join.source.get(), on));
        }
    }
}
