package dev.hypha.core.stage.match;

import dev.hypha.core.expression.Evaluator;
import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.ExpandingStage;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.vector.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs {@link MatchOperator.SeekById}. A filter after it tests the condition itself, so it may find too much. */
final class SeekByIdStage extends ExpandingStage {
    private final MatchOperator.SeekById seek;
    private final Evaluator ids;

    SeekByIdStage(MatchOperator.SeekById seek, Compilation compilation) {
        this.seek = seek;
        this.ids = compilation.evaluator(seek.ids());
    }

    /** IN takes any other value for a list of one. */
    static List<?> asList(Object value) {
        return value instanceof List<?> list ? list : List.of(value);
    }

    @Override
    public Frames expand(Frame input, Context context) {
        Vector lists = ids.evaluate(input, context);
        return new Lookups(input, seek.entity(), seek.symbol(), context.batchSize, row -> {
            Object list = lists.get(row);
            int[] found = list == null
                    ? Lookups.NO_IDS
                    : asList(list).stream()
                            .mapToInt(this::id)
                            .filter(id -> id >= 0 && context.graph().exists(seek.entity(), id))
                            .distinct()
                            .toArray();
            return Lookups.stream(found, 0, found.length);
        });
    }

    /** An element id ends with the number. */
    private int id(@Nullable Object value) {
        if (seek.elementIds() && value instanceof String text) {
            try {
                return Integer.parseInt(text.substring(text.lastIndexOf(':') + 1));
            } catch (NumberFormatException _) {
                return -1;
            }
        }
        return value instanceof Number number ? number.intValue() : -1;
    }
}
