package dev.hypha.server.session;

import dev.hypha.HyphaException;
import dev.hypha.Result;
import dev.hypha.Row;
import dev.hypha.Transaction;
import dev.hypha.core.hosting.StatementKind;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One statement of a transaction, whose rows are worked out as the client takes them. */
public final class ServedResult {
    /** Rows that come slowly are sent without waiting for a full buffer. */
    private static final long SLICE_NANOS = 100_000_000;

    final long number;
    final String text;

    private final ServedTransaction transaction;
    private final Map<String, @Nullable Object> parameters;
    private StatementKind kind = StatementKind.READ;
    private @Nullable Result result;
    private Iterator<Row> rows = Collections.emptyIterator();
    private List<String> columns = List.of();
    private boolean tentative;
    private long digest;
    private long taken;

    /** What the client has been told of the rows after those taken. Both are false until it pulls. */
    private boolean exhausted;

    private boolean promisedMore;
    private boolean ended;

    /** The time that it has worked, and when the present spell of work began, or 0. */
    private long nanos;

    private long workingSince;

    ServedResult(ServedTransaction transaction, String text, Map<String, @Nullable Object> parameters) {
        this.transaction = transaction;
        this.number = transaction.server.lastQuery.incrementAndGet();
        this.text = text;
        this.parameters = parameters;
    }

    /** Returns whether it wrote. */
    boolean start() {
        workingSince = System.nanoTime();
        kind = transaction.server.bridge.kindOf(transaction.server.database, text);
        result = transaction.access.run(this, text, parameters, kind != StatementKind.READ);
        rows = result.iterator();
        columns = result.columns();
        tentative = transaction.access.isTentative();
        pause();
        return kind != StatementKind.READ;
    }

    public List<String> columns() {
        return columns;
    }

    /** The rows that have been taken so far. */
    public long taken() {
        return taken;
    }

    public long millisWorked() {
        return nanos / 1_000_000;
    }

    /**
     * Hands out up to {@code most} rows, and may stop sooner. The sink must not block, and returns whether it has room
     * for another row.
     *
     * @return whether there are more
     */
    public boolean pull(long most, Predicate<List<@Nullable Object>> sink) {
        return transaction.work(() -> {
            workingSince = System.nanoTime();
            boolean room = true;
            for (long count = 0; count < most && room && rows.hasNext(); count++) {
                List<@Nullable Object> values = rows.next().values();
                digest = tentative ? RowDigest.add(digest, values) : 0;
                taken++;
                room = sink.test(values) && (count % 16 < 15 || System.nanoTime() - workingSince < SLICE_NANOS);
            }
            promisedMore = rows.hasNext();
            exhausted = !promisedMore;
            pause();
            return !exhausted;
        });
    }

    /** Drops the rows that are left. Only a profile, which must count them, has them worked out. */
    public Summary finish() {
        return transaction.work(() -> {
            Result done = Objects.requireNonNull(result);
            workingSince = System.nanoTime();
            if (!exhausted && done.plan().isPresent()) {
                rows.forEachRemaining(_ -> {});
            }
            Summary summary = new Summary(
                    text,
                    kind,
                    kind == StatementKind.READ ? null : done.changes(),
                    done.warnings(),
                    transaction.server.bridge.planOf(done),
                    done.plan().orElse(""),
                    !done.isExplanation(),
                    !columns.isEmpty(),
                    taken > 0 || !exhausted);
            end(null);
            return summary;
        });
    }

    /** Whether it gives there the rows that it has given. If so, any that are left will come from there too. */
    boolean repeatsOn(Transaction writer) {
        Result again = null;
        try {
            again = writer.query(text, parameters);
            Iterator<Row> repeated = again.iterator();
            long other = 0;
            for (long count = 0; count < taken && repeated.hasNext(); count++) {
                other = RowDigest.add(other, repeated.next().values());
            }
            if (other != digest || (repeated.hasNext() ? exhausted : promisedMore)) {
                return false;
            } else if (!ended) {
                Result old = result;
                result = again;
                rows = repeated;
                again = old;
            }
            return true;
        } catch (HyphaException e) {
            if (Failure.of(e).is(Status.TERMINATED)) {
                throw e;
            }
            return false;
        } finally {
            if (again != null) {
                again.close();
            }
        }
    }

    void end(@Nullable Failure failure) {
        if (!ended) {
            ended = true;
            pause();
            transaction.ended(this);
            transaction.server.log.ended(text, transaction.client, nanos, taken, failure == null ? null : failure.code);
            if (result != null) {
                result.close();
                result = null;
                rows = Collections.emptyIterator();
            }
        }
    }

    private void pause() {
        if (workingSince != 0) {
            nanos += System.nanoTime() - workingSince;
            workingSince = 0;
        }
    }
}
