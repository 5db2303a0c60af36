package dev.hypha.core.stage.write;

import dev.hypha.core.plan.WriteOperator;
import dev.hypha.core.runtime.Stage;
import dev.hypha.core.stage.Compilation;
import dev.hypha.cypher.bound.Symbol;
import java.util.Set;

/** Picks the stage for an operator. */
public final class WriteStages {
    private WriteStages() {}

    /** {@code live} holds the symbols that later stages read, and is not kept. */
    public static Stage of(WriteOperator operator, Set<Symbol> live, Compilation compilation) {
        return switch (operator) {
            case WriteOperator.Create create -> new CreateStage(create.elements(), false, compilation);
            case WriteOperator.Merge merge -> new MergeStage(merge, live, compilation);
            case WriteOperator.Update update -> new UpdateStage(update.changes(), compilation);
            case WriteOperator.Delete delete -> new DeleteStage(delete.clause(), compilation);
        };
    }
}
