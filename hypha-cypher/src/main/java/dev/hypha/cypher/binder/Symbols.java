package dev.hypha.cypher.binder;

import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Symbol;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Makes a statement's symbols, and notes which older ones a part of it reads. */
final class Symbols {
    private final Deque<Watch> watches = new ArrayDeque<>();
    private int count;

    /** The reads of symbols that were made before {@code firstOwn}. */
    private record Watch(int firstOwn, Set<Symbol> reads) {}

    int count() {
        return count;
    }

    Symbol named(String name) {
        return new Symbol(count++, name);
    }

    Symbol anonymous() {
        return named("anon_".concat(Integer.toString(count)));
    }

    /** Starts a part, which {@link #endWatch} ends. Parts nest. */
    void startWatch() {
        watches.push(new Watch(count, new LinkedHashSet<>()));
    }

    /** The symbols from before the part that it read. */
    List<Symbol> endWatch() {
        List<Symbol> reads = List.copyOf(watches.pop().reads());
        for (Symbol symbol : reads) {
            read(symbol);
        }
        return reads;
    }

    /** Whether a symbol was made before the innermost part began. */
    boolean isImported(Symbol symbol) {
        Watch watch = watches.peek();
        return watch != null && symbol.id() < watch.firstOwn();
    }

    Symbol read(Symbol symbol) {
        if (isImported(symbol)) {
            watches.element().reads().add(symbol);
        }
        return symbol;
    }

    /** Notes the use of what a name stands for: a symbol or, within its own MATCH, a path of symbols. */
    Typed read(Typed value) {
        if (value.expression() instanceof Expression.PathOf path) {
            read(((Expression.Variable) path.start()).symbol());
            for (Expression step : path.steps()) {
                read(((Expression.Variable) step).symbol());
            }
        } else {
            read(value.symbol());
        }
        return value;
    }
}
