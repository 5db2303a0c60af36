package dev.hypha.sql.translate;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.function.GraphlessContext;
import dev.hypha.cypher.function.ScalarFunction;
import dev.hypha.sql.model.Untranslatable;
import dev.hypha.sql.translate.Value.Constant;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Works out what needs no rows, with the executor's own definitions. */
final class Folding extends GraphlessContext {
    /** These read the graph only if they are given a node or relationship, and a constant is neither. */
    private static final Set<String> ON_MAPS = Set.of("keys", "properties", "subscript", "projectAll", "labels");

    /** A longer range is left for the database to count out. */
    private static final int LONGEST_RANGE = 20;

    private final Instant now;

    Folding(Instant now) {
        this.now = now;
    }

    /** The result of an operation on the values of some operands; null unless they are all constants. */
    static @Nullable Constant apply(List<Value> operands, Function<@Nullable Object[], @Nullable Object> operation) {
        @Nullable Object[] values = new Object[operands.size()];
        for (int i = 0; i < values.length; i++) {
            if (!(operands.get(i) instanceof Constant constant)) {
                return null;
            }
            values[i] = constant.value();
        }
        try {
            return new Constant(operation.apply(values));
        } catch (CypherException e) {
            throw new Untranslatable("an expression that fails (" + e.getMessage() + ")");
        }
    }

    @Nullable
    Constant call(ScalarFunction function, List<Value> arguments) {
        boolean longRange = function.name().equals("range")
                && arguments.get(0) instanceof Constant(Long first, var _)
                && arguments.get(1) instanceof Constant(Long last, var _)
                && Math.abs((double) last - (double) first) > LONGEST_RANGE;
        return function.isDeterministic() && !longRange && (!function.readsGraph() || ON_MAPS.contains(function.name()))
                ? apply(arguments, values -> function.apply(values, this))
                : null;
    }

    @Override
    public Instant statementTime() {
        return now;
    }

    @Override
    public Instant transactionTime() {
        throw new Untranslatable("the transaction's clock");
    }

    @Override
    protected Untranslatable noGraph() {
        return entityParameter();
    }

    static Untranslatable entityParameter() {
        return new Untranslatable("a node, relationship or path as a parameter");
    }
}
