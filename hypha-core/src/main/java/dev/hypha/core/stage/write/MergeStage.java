package dev.hypha.core.stage.write;

import dev.hypha.core.plan.Clauses;
import dev.hypha.core.plan.WriteOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.ExpandingStage;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Program;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.stage.RowByRow;
import dev.hypha.core.stage.row.ProjectStage;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Symbol;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Runs {@link WriteOperator.Merge}, one row at a time, so that a row finds what earlier rows created. */
final class MergeStage extends ExpandingStage {
    private final Program match;
    private final CreateStage create;
    private final ProjectStage paths;
    private final UpdateStage onCreate;
    private final UpdateStage onMatch;
    private final int[] outputs;

    MergeStage(WriteOperator.Merge merge, Set<Symbol> live, Compilation compilation) {
        Clause.Merge clause = merge.clause();
        this.match = compilation.program(merge.match(), Clauses.symbols(clause.pattern()));
        this.create = new CreateStage(clause.elements(), true, compilation);
        this.paths = new ProjectStage(clause.paths(), compilation);
        this.onCreate = new UpdateStage(clause.onCreate(), compilation);
        this.onMatch = new UpdateStage(clause.onMatch(), compilation);
        this.outputs = Compilation.slots(
                merge.shape().defined().stream().filter(live::contains).toList());
    }

    @Override
    public Frames expand(Frame input, Context context) {
        return new RowByRow(
                input, outputs, false, context.batchSize, row -> merge(RowByRow.start(input, row), context));
    }

    private Frames merge(Frame row, Context context) {
        List<Frame> found = new ArrayList<>(1);
        Frames matches = match.run(row, context);
        for (Frame frame; (frame = matches.next()) != null; ) {
            found.add(frame);
        }
        UpdateStage update = found.isEmpty() ? onCreate : onMatch;
        if (found.isEmpty()) {
            found.add(create.apply(row, context));
        }
        found.replaceAll(frame -> update.apply(paths.apply(frame, context), context));
        return RowByRow.of(found);
    }
}
