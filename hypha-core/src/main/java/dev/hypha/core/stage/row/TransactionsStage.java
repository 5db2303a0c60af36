package dev.hypha.core.stage.row;

import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Cursor;
import dev.hypha.core.runtime.Execution;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Stage;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.vector.ConstantVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.error.CypherException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs a {@link RowOperator.Apply} that is IN TRANSACTIONS: it commits after each so many input rows. */
final class TransactionsStage implements Stage {
    private final ApplyStage apply;
    private final int[] outputs;
    private final Clause.Batching batching;
    private final RowCount rowsPerBatch;

    TransactionsStage(ApplyStage apply, List<Symbol> outputs, Clause.Batching batching, Compilation compilation) {
        this.apply = apply;
        this.outputs = Compilation.slots(outputs);
        this.batching = batching;
        this.rowsPerBatch = new RowCount(compilation.evaluator(batching.rows()), "OF ... ROWS", 1, batching.position());
    }

    @Override
    public Cursor open(Context context, Frame start) {
        return new BatchCursor(context);
    }

    private final class BatchCursor implements Cursor {
        private final Context context;
        private final long batchSize;
        private final List<Frame> batch = new ArrayList<>();
        private final Deque<Frame> done = new ArrayDeque<>();
        private long batchRows;
        private long batchNumber;
        private boolean broken;

        BatchCursor(Context context) {
            this.context = context;
            this.batchSize = rowsPerBatch.evaluate(context);
        }

        @Override
        public void push(Frame input) {
            for (int from = 0; from < input.size; ) {
                int to = from + (int) Math.min(input.size - from, batchSize - batchRows);
                batch.add(input.slice(from, to));
                batchRows += to - from;
                from = to;
                if (batchRows == batchSize) {
                    runBatch();
                }
            }
        }

        @Override
        public void finish() {
            if (batchRows > 0) {
                runBatch();
            }
        }

        @Override
        public @Nullable Frame pull() {
            return done.poll();
        }

        private void runBatch() {
            batchNumber++;
            if (broken) {
                passOnFailed(status(false, false, null));
            } else {
                attempt();
            }
            batch.clear();
            batchRows = 0;
        }

        private void attempt() {
            Execution execution = context.execution;
            long[] countersBefore = execution.counters().clone();
            List<Frame> results = new ArrayList<>();
            try {
                for (Frame input : batch) {
                    Frames frames = apply.expand(input, context);
                    for (Frame frame; (frame = frames.next()) != null; ) {
                        results.add(frame);
                    }
                }
                execution.writes().commitBatch();
            } catch (CypherException e) {
                if (batching.onError() == Clause.OnError.FAIL) {
                    throw e;
                }
                execution.writes().abandonBatch();
                System.arraycopy(countersBefore, 0, execution.counters(), 0, countersBefore.length);
                broken = batching.onError() == Clause.OnError.BREAK;
                passOnFailed(status(true, false, e.getMessage()));
                return;
            }
            results.forEach(frame -> done.add(withStatus(frame.extend(), status(true, true, null))));
        }

        private void passOnFailed(Vector status) {
            for (Frame input : batch) {
                Frame output = input.extend();
                for (int slot : outputs) {
                    output.put(slot, Vector.NULLS);
                }
                done.add(withStatus(output, status));
            }
        }

        private Frame withStatus(Frame frame, Vector status) {
            Symbol symbol = batching.status();
            return symbol == null ? frame : frame.put(symbol.id(), status);
        }

        private Vector status(boolean started, boolean committed, @Nullable String error) {
            Map<String, @Nullable Object> status = new LinkedHashMap<>();
            status.put("started", started);
            status.put("committed", committed);
            status.put("transactionId", started ? "batch-" + batchNumber : null);
            status.put("errorMessage", error);
            return new ConstantVector(status);
        }
    }
}
