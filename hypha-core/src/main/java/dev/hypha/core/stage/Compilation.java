package dev.hypha.core.stage;

import dev.hypha.core.expression.Evaluator;
import dev.hypha.core.hosting.Host;
import dev.hypha.core.plan.Plan;
import dev.hypha.core.runtime.ProcedureCode;
import dev.hypha.core.runtime.Program;
import dev.hypha.core.runtime.Tuning;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Symbol;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a stage may ask for while it is being built. */
public interface Compilation {
    Tuning tuning();

    Evaluator evaluator(Expression expression);

    Evaluator[] evaluators(List<Expression> expressions);

    /** Compiles a nested plan whose rows must hold {@code outputs}. */
    Program program(Plan plan, Collection<Symbol> outputs);

    /** A column number that no symbol has. */
    int newSlot();

    ProcedureCode procedure(String name);

    /** The server in front of the database, if there is one when the stage runs. */
    Supplier<@Nullable Host> host();

    /** Where LOAD CSV may read. */
    Path importDirectory();

    static int[] slots(Collection<Symbol> symbols) {
        return symbols.stream().mapToInt(Symbol::id).toArray();
    }
}
