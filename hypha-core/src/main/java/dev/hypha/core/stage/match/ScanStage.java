package dev.hypha.core.stage.match;

import dev.hypha.core.graph.IdScan;
import dev.hypha.core.graph.IndexReader;
import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.ExpandingStage;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;

/** Runs {@link MatchOperator.Scan}. */
final class ScanStage extends ExpandingStage {
    private final MatchOperator.Scan scan;

    ScanStage(MatchOperator.Scan scan) {
        this.scan = scan;
    }

    @Override
    public Frames expand(Frame input, Context context) {
        IdScan ids = context.graph().scan(scan.entity(), scan.label(), context.batchSize);
        return new Lookups(input, scan.entity(), scan.symbol(), context.batchSize, _ -> new IndexReader.IdStream() {
            private int part;

            @Override
            public int[] next(int limit) {
                int[] found = Lookups.NO_IDS;
                while (found.length == 0 && part < ids.parts()) {
                    found = ids.read(part++);
                }
                return found;
            }
        });
    }
}
