package dev.hypha.core.stage.path;

import dev.hypha.core.plan.PathOperator;
import dev.hypha.core.runtime.Stage;
import dev.hypha.core.stage.Compilation;

/** Picks the stage for an operator. */
public final class PathStages {
    private PathStages() {}

    public static Stage of(PathOperator operator, Compilation compilation) {
        return switch (operator) {
            case PathOperator.Trails trails -> new TrailsStage(trails, compilation);
            case PathOperator.Reach reach -> new ReachStage(reach, compilation);
            case PathOperator.Shortest shortest -> new ShortestStage(shortest, compilation);
        };
    }
}
