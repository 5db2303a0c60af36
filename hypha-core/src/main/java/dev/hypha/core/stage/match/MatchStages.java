package dev.hypha.core.stage.match;

import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.runtime.Stage;
import dev.hypha.core.stage.Compilation;

/** Picks the stage for an operator. */
public final class MatchStages {
    private MatchStages() {}

    public static Stage of(MatchOperator operator, Compilation compilation) {
        return switch (operator) {
            case MatchOperator.Scan scan -> new ScanStage(scan);
            case MatchOperator.Tally tally -> new TallyStage(tally);
            case MatchOperator.Seek seek -> new SeekStage(seek, compilation);
            case MatchOperator.SeekById seek -> new SeekByIdStage(seek, compilation);
            case MatchOperator.RequireNode require -> new RequireNodeStage(require);
            case MatchOperator.Ends ends -> new EndsStage(ends);
            case MatchOperator.Expand expand -> expand.into() ? new ExpandIntoStage(expand) : new ExpandStage(expand);
            case MatchOperator.Degree degree -> new DegreeStage(degree);
            case MatchOperator.Degrees degrees -> new DegreesStage(degrees);
            case MatchOperator.Intersect intersect -> new IntersectStage(intersect);
            case MatchOperator.Multiply multiply -> new MultiplyStage(multiply, compilation);
            case MatchOperator.HashJoin join -> new HashJoinStage(join, compilation);
        };
    }
}
