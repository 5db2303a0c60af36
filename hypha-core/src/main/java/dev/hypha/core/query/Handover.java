package dev.hypha.core.query;

import dev.hypha.core.backend.Delegation;
import dev.hypha.core.hosting.PlanNode;
import dev.hypha.core.runtime.Execution;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Tally;
import dev.hypha.core.vector.Sizes;
import dev.hypha.core.vector.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How one run of a query is shared between an SQL database and the executor, and the rows that pass between them. */
final class Handover implements Frames {
    private final @Nullable Delegation delegation;
    private final int batchSize;
    private final Execution execution;
    private @Nullable String failure;
    private boolean started;
    private long rows;
    private long nanos;

    /** With a null {@code delegation}, the database is not offered any of the query. */
    Handover(@Nullable Delegation delegation, Execution execution) {
        this.delegation = delegation;
        this.batchSize = execution.tuning.batchSize();
        this.execution = execution;
    }

    /** What the database runs. Null if that is nothing, or if it has tried and failed. */
    @Nullable
    Delegation delegated() {
        return delegation == null || delegation.statement() == null || failure != null ? null : delegation;
    }

    void start(boolean toEnd) {
        Delegation offered = delegated();
        if (offered != null) {
            long began = System.nanoTime();
            execution.onClose(offered::close);
            Tally held = new Tally(execution, "the rows of an SQL statement");
            try {
                failure = execution.awaiting(
                        offered::interrupt,
                        () -> offered.start(toEnd, row -> {
                            execution.check();
                            held.add(Sizes.of(Arrays.asList(row)));
                        }));
            } catch (RuntimeException e) {
                offered.close();
                throw e;
            }
            started = true;
            nanos += System.nanoTime() - began;
            execution.check();
        }
    }

    @Override
    public @Nullable Frame next() {
        long began = System.nanoTime();
        Delegation source = Objects.requireNonNull(delegation);
        List<@Nullable Object[]> batch =
                source.isStreaming() ? execution.awaiting(source::interrupt, () -> read(source)) : read(source);
        Frame frame = Frame.of(batch.size());
        for (int column = 0; column < source.outputs().size(); column++) {
            @Nullable Object[] values = new Object[frame.size];
            for (int row = 0; row < values.length; row++) {
                values[row] = batch.get(row)[column];
            }
            frame.put(source.outputs().get(column).id(), Vectors.pack(values, values.length));
        }
        rows += frame.size;
        nanos += System.nanoTime() - began;
        return batch.isEmpty() ? null : frame;
    }

    private List<@Nullable Object[]> read(Delegation source) {
        List<@Nullable Object[]> batch = new ArrayList<>();
        for (@Nullable Object[] row; batch.size() < batchSize && (row = source.next()) != null; ) {
            batch.add(row);
            execution.check();
        }
        return batch;
    }

    /** What the database runs, as the leaf of a plan. */
    @Nullable
    PlanNode planNode() {
        Delegation offered = delegated();
        return offered == null
                ? null
                : new PlanNode("Sql", String.valueOf(offered.statement()), List.of(), null, rows, nanos, List.of());
    }

    /** The text of EXPLAIN or PROFILE, given that of the executor's part. */
    String describe(String executorPlan) {
        String reason = delegation == null ? "any query, since rewrites are off" : delegation.reason();
        boolean whole = delegated() != null && reason == null;
        StringBuilder text = new StringBuilder("Runs in: ")
                .append(whole ? "SQL" : delegated() == null ? "the executor" : "SQL, then the executor")
                .append('\n');
        if (reason != null) {
            text.append("Not in SQL: ").append(reason).append('\n');
        }
        if (failure != null) {
            text.append("SQL failed, and the executor took over: ")
                    .append(failure)
                    .append('\n');
        } else if (started) {
            text.append(String.format(Locale.ROOT, "SQL gave %,d rows in %.3f ms\n", rows, (double) nanos / 1e6));
        }
        if (delegation != null && delegation.statement() != null) {
            text.append('\n').append(delegation.statement()).append('\n');
        }
        return whole ? text.toString() : text.append('\n').append(executorPlan).toString();
    }
}
