package dev.hypha.cypher.binder;

import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Query;
import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.syntax.ClauseSyntax;
import dev.hypha.cypher.syntax.QuerySyntax;
import dev.hypha.cypher.type.CypherType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;

/** Binds a query: each of its branches, and the UNION of them if there are several. */
final class QueryBinder {
    private final Binder binder;
    private final Setting setting;
    private final Scope outer;

    QueryBinder(Binder binder, Setting setting) {
        this(binder, setting, new Scope(null));
    }

    QueryBinder(Binder binder, Setting setting, Scope outer) {
        this.binder = binder;
        this.setting = setting;
        this.outer = outer;
    }

    BoundQuery bind(QuerySyntax query) {
        List<ClauseSyntax> first = query.branches().getFirst();
        if (query.branches().size() > 1) {
            return union(query);
        }
        if (setting == Setting.STATEMENT
                && first.size() == 1
                && first.getFirst() instanceof ClauseSyntax.CallProcedure call) {
            return new ProcedureBinder(binder).standalone(call);
        }
        return new ClauseBinder(binder, setting, outer, setting == Setting.STATEMENT).bind(first);
    }

    private BoundQuery union(QuerySyntax query) {
        binder.usage.clause(Statement.Keyword.UNION);
        List<Query> branches = new ArrayList<>();
        SequencedMap<String, CypherType> types = new LinkedHashMap<>();
        for (List<ClauseSyntax> clauses : query.branches()) {
            BoundQuery branch = new ClauseBinder(binder, setting, outer, false).bind(clauses);
            if (branches.isEmpty()) {
                branch.columns().keySet().forEach(name -> types.put(name, CypherType.NULL));
            } else if (!types.keySet().equals(branch.columns().keySet())) {
                throw CypherException.syntax(
                        "All parts of a UNION must return the same columns, but the first returns " + types.keySet()
                                + " and this one " + branch.columns().keySet(),
                        clauses.getLast().position());
            }
            SequencedMap<String, Typed> reordered = new LinkedHashMap<>();
            for (Map.Entry<String, CypherType> column : types.entrySet()) {
                Typed value = Objects.requireNonNull(branch.columns().get(column.getKey()));
                column.setValue(column.getValue().widen(value.type()));
                reordered.put(column.getKey(), value);
            }
            branches.add(new BoundQuery(branch.clauses(), reordered).query());
        }
        List<Symbol> outputs = new ArrayList<>();
        SequencedMap<String, Typed> columns = new LinkedHashMap<>();
        for (Map.Entry<String, CypherType> column : types.entrySet()) {
            outputs.add(binder.symbols.named(column.getKey()));
            columns.put(column.getKey(), Typed.variable(outputs.getLast(), column.getValue()));
        }
        Clause union = new Clause.Union(List.copyOf(branches), List.copyOf(outputs));
        boolean distinct = query.distinct() && !outputs.isEmpty();
        return new BoundQuery(
                distinct ? List.of(union, new Clause.Distinct(List.copyOf(outputs))) : List.of(union), columns);
    }
}
