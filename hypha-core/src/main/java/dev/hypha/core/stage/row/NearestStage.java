package dev.hypha.core.stage.row;

import dev.hypha.core.expression.Evaluator;
import dev.hypha.core.graph.SearchReader;
import dev.hypha.core.plan.Plan;
import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.ExpandingStage;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Memory;
import dev.hypha.core.runtime.Program;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.stage.RowByRow;
import dev.hypha.core.table.IdTable;
import dev.hypha.core.table.IntList;
import dev.hypha.core.vector.IdVector;
import dev.hypha.core.vector.Sizes;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.Vectors;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.schema.SearchIndexDefinition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link RowOperator.Nearest}. Where the body starts with a scan, it first tries the rest on the index's nearest
 * entries alone, which is enough unless that drops most of them. Otherwise it runs the whole body, and searches only
 * among the entities in its rows. If those are few, or the rows are too many to hold, it passes all the rows on, and the
 * answer is exact.
 */
final class NearestStage extends ExpandingStage {
    /** About how many entries a search of a whole index measures. Among a part, it measures more in proportion. */
    private static final int SEARCH_COST = 500;

    private static final int FRAME_BYTES = 128;

    private final SearchIndexDefinition index;
    private final int slot;
    private final Evaluator query;
    private final Evaluator[] wanted;
    private final Program body;
    private final @Nullable Program afterScan;
    private final int[] outputs;

    NearestStage(RowOperator.Nearest nearest, Set<Symbol> live, Compilation compilation) {
        List<Symbol> needed = nearest.shape().defined().stream()
                .filter(symbol -> live.contains(symbol) || symbol.equals(nearest.symbol()))
                .distinct()
                .toList();
        Plan rest = nearest.afterScan();
        this.index = nearest.index();
        this.slot = nearest.symbol().id();
        this.query = compilation.evaluator(nearest.query());
        this.wanted = compilation.evaluators(nearest.wanted());
        this.body = compilation.program(nearest.body(), needed);
        this.afterScan = rest == null ? null : compilation.program(rest, needed);
        this.outputs = Compilation.slots(needed);
    }

    @Override
    public Frames expand(Frame input, Context context) {
        int count = SortStage.rowsWanted(wanted, context);
        Vector queries = query.evaluate(input, context);
        return new RowByRow(input, outputs, false, context.batchSize, row -> {
            Frame start = RowByRow.start(input, row);
            Object vector = queries.get(row);
            if (vector == null) {
                return body.run(start, context);
            }
            List<Frame> found = afterScan == null ? null : fromIndex(afterScan, start, vector, count, context);
            found = found != null ? found : amongRows(start, vector, count, context);
            return found != null ? RowByRow.of(found) : body.run(start, context);
        });
    }

    /** Null if the nearest entries give too few rows, or too many to hold. */
    private @Nullable List<Frame> fromIndex(Program rest, Frame start, Object vector, int count, Context context) {
        SearchReader reader = context.graph().search(index.name());
        for (long asked : new long[] {count, 8L * count + 32}) {
            int[] ids = ids(reader.nearest(vector, Math.clamp(asked, 1, Integer.MAX_VALUE), _ -> true));
            if (ids.length == 0) {
                break;
            }
            Frame candidates = start.repeat(0, ids.length).put(slot, new IdVector(index.entity(), ids));
            List<Frame> frames =
                    collect(rest.run(start, Frames.inBatches(candidates, context.batchSize), context), context);
            if (frames == null || frames.stream().mapToLong(frame -> frame.size).sum() >= count) {
                return frames;
            }
        }
        return null;
    }

    /** Null if the body's rows are too many to hold. */
    private @Nullable List<Frame> amongRows(Frame start, Object vector, int count, Context context) {
        SearchReader reader = context.graph().search(index.name());
        List<Frame> frames = collect(body.run(start, context), context);
        if (frames == null) {
            return null;
        }
        IdTable present = new IdTable();
        long distinct = 0;
        for (Frame frame : frames) {
            for (int id : ids(frame)) {
                if (id != IdVector.NULL && present.get(id) == 0) {
                    present.set(id, 1);
                    distinct++;
                }
            }
        }
        if (distinct <= (double) SEARCH_COST * reader.size() / Math.max(1, distinct) || distinct <= 2L * count) {
            return frames;
        }
        int[] nearest = ids(reader.nearest(vector, count, id -> present.get(id) != 0));
        if (nearest.length < count) {
            return frames;
        }
        IdTable chosen = new IdTable();
        Arrays.stream(nearest).forEach(id -> chosen.set(id, 1));
        return frames.stream()
                .map(frame -> keep(frame, chosen, context))
                .filter(frame -> frame.size > 0)
                .toList();
    }

    /** The rows of the chosen entities, and of those that the index cannot speak for. */
    private Frame keep(Frame frame, IdTable chosen, Context context) {
        int[] ids = ids(frame);
        boolean[] covered =
                context.graph().hasLabel(index.entity(), index.labels().getFirst(), ids, ids.length);
        IntList rows = new IntList();
        for (int row = 0; row < ids.length; row++) {
            if (!covered[row] || chosen.get(ids[row]) != 0) {
                rows.add(row);
            }
        }
        return frame.select(rows.values, rows.size);
    }

    private int[] ids(Frame frame) {
        int[] ids = Vectors.ids(frame.column(slot), index.entity(), frame.size);
        return ids.length == frame.size ? ids : Arrays.copyOf(ids, frame.size);
    }

    private static int[] ids(List<SearchReader.Hit> hits) {
        return hits.stream().mapToInt(SearchReader.Hit::id).toArray();
    }

    private @Nullable List<Frame> collect(Frames frames, Context context) {
        Memory.Claim claim = context.execution.memory.claim("a vector search");
        try (frames) {
            List<Frame> all = new ArrayList<>();
            long bytes = 0;
            for (Frame frame; (frame = frames.next()) != null; ) {
                all.add(frame.detach(outputs));
                bytes += FRAME_BYTES + Sizes.of(frame.columns(outputs), frame.size);
                if (!claim.tryHold(bytes)) {
                    return null;
                }
            }
            return all;
        } finally {
            claim.release();
        }
    }
}
