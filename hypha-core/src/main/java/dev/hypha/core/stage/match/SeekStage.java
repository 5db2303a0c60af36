package dev.hypha.core.stage.match;

import dev.hypha.core.expression.Evaluator;
import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.IndexReader;
import dev.hypha.core.graph.IndexReader.IdStream;
import dev.hypha.core.graph.IndexReader.Range;
import dev.hypha.core.plan.KeyTest;
import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.ExpandingStage;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.table.IntList;
import dev.hypha.core.table.Interner;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.schema.IndexDefinition;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs {@link MatchOperator.Seek}. */
final class SeekStage extends ExpandingStage {
    private final MatchOperator.Seek seek;
    private final Evaluator[] prefix;
    private final Evaluator[] operands;

    SeekStage(MatchOperator.Seek seek, Compilation compilation) {
        this.seek = seek;
        this.prefix = compilation.evaluators(seek.prefix());
        this.operands = compilation.evaluators(seek.next().expressions());
    }

    @Override
    public Frames expand(Frame input, Context context) {
        IndexDefinition index = seek.index();
        Graph graph = context.graph();
        IndexReader reader = graph.index(index);
        Vector[] known;
        Vector[] tested;
        try {
            known = Evaluator.evaluateAll(prefix, input, context);
            tested = Evaluator.evaluateAll(operands, input, context);
        } catch (CypherException e) {
            if (graph.statistics().count(index.entity(), index.label()) == 0) {
                // A scan would have had nothing to evaluate them for.
                return Frames.NONE;
            }
            throw e;
        }
        return new Lookups(input, index.entity(), seek.symbol(), context.batchSize, row -> {
            @Nullable Object[] values = new Object[known.length];
            for (int i = 0; i < values.length; i++) {
                values[i] = known[i].get(row);
            }
            return tested.length == 0 ? equalTo(reader, values) : lookUp(reader, values, tested, row);
        });
    }

    private IdStream equalTo(IndexReader reader, @Nullable Object[] values) {
        if (values.length < seek.index().keys().size()) {
            return within(reader, values, Range.ALL);
        }
        int[] ids = reader.find(values);
        return Lookups.stream(ids, 0, ids.length);
    }

    private IdStream within(IndexReader reader, @Nullable Object[] values, Range range) {
        return reader.seek(values, range, seek.order() == MatchOperator.Seek.Order.DESCENDING);
    }

    private IdStream lookUp(IndexReader reader, @Nullable Object[] values, Vector[] tested, int row) {
        Object first = tested[0].get(row);
        Object last = tested[tested.length - 1].get(row);
        if (first == null || last == null) {
            return Lookups.NOTHING;
        }
        return switch (seek.next()) {
            case KeyTest.In _ -> anyOf(reader, values, SeekByIdStage.asList(first));
            case KeyTest.StartsWith _ ->
                first instanceof String text ? within(reader, values, new Range.StartsWith(text)) : Lookups.NOTHING;
            case KeyTest.Between between ->
                within(
                        reader,
                        values,
                        new Range.Between(
                                between.lower() == null ? null : first,
                                between.includesLower(),
                                between.upper() == null ? null : last,
                                between.includesUpper()));
        };
    }

    private IdStream anyOf(IndexReader reader, @Nullable Object[] values, List<?> candidates) {
        Interner seen = new Interner();
        Iterator<?> remaining = candidates.iterator();
        return new IdStream() {
            private IdStream current = Lookups.NOTHING;

            @Override
            public int[] next(int limit) {
                IntList found = new IntList();
                while (found.size < limit) {
                    int[] ids = current.next(limit - found.size);
                    found.addAll(ids, ids.length);
                    if (ids.length == 0 && !advance()) {
                        break;
                    }
                }
                return found.toArray();
            }

            private boolean advance() {
                while (remaining.hasNext()) {
                    @Nullable Object[] key = Arrays.copyOf(values, values.length + 1);
                    key[values.length] = remaining.next();
                    int known = seen.size();
                    if (seen.intern(key[values.length]) == known) {
                        current = equalTo(reader, key);
                        return true;
                    }
                }
                return false;
            }
        };
    }
}
