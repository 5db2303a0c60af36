package dev.hypha.server.session;

import dev.hypha.Result;
import dev.hypha.Transaction;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A transaction's hold on the database: nothing, a snapshot, or the writer's turn.
 *
 * <p>Drivers open a transaction for writing unless told otherwise, and most of those only read. So one begins on a
 * snapshot, and takes the turn at its first write. If another has written meanwhile, its reads are run again with the
 * turn held. When they give the same rows, it is as if it had held the turn all along. When not, it fails in a way that
 * drivers retry, and the retry takes the turn at once. Either way transactions stay serializable.
 */
final class Access {
    private static final int MOST_READS = 1000;
    private static final long MOST_KEPT_BYTES = 16 << 20;
    private static final int VALUE_BYTES = 24;

    private final Transactions server;
    private final Terms terms;

    /** What {@code datetime.transaction()} gives, before the first write and after it. */
    private final Instant began = Instant.now();

    /** Those made on the snapshot, unless they were {@link #forgotten}. */
    private final List<ServedResult> reads = new ArrayList<>();

    /** Whether the reads were too many or too large to keep. */
    private boolean forgotten;

    private long keptBytes;
    private @Nullable Transaction transaction;
    private @Nullable String opening;
    private boolean expectedToWrite;
    private long mark;
    private volatile boolean writing;

    Access(Transactions server, Terms terms) {
        this.server = server;
        this.terms = terms;
    }

    /** Whether it holds the writer's turn, or waits for it. Any thread may ask. */
    boolean isWriting() {
        return writing;
    }

    /** Whether a writer might be waiting for it to end. Any thread may ask. */
    boolean holdsUpWriters() {
        return writing || (terms.explicit() && server.writers.waitForReaders);
    }

    /** Whether the rows of a statement that runs now may have to be compared later. */
    boolean isTentative() {
        return terms.explicit() && terms.mayWrite() && !writing && !forgotten;
    }

    Result run(ServedResult statement, String text, Map<String, @Nullable Object> parameters, boolean writes) {
        if (writes && !terms.mayWrite()) {
            throw Status.ACCESS_MODE.failure("A transaction that was opened for reading cannot write");
        } else if (!terms.explicit()) {
            if (writes) {
                beginWriting();
            }
            try {
                return server.database.query(text, parameters);
            } finally {
                endWriting();
            }
        }
        if (opening == null) {
            opening = text;
            expectedToWrite = !writes && terms.mayWrite() && server.writers.expectsWritesAfter(text);
        } else if (writes && expectedToWrite) {
            server.writers.expectWritesAfter(opening);
        }
        if (transaction == null && !writes && !expectedToWrite) {
            mark = server.writers.mark();
            transaction = server.bridge.begin(server.database, false, began);
        } else if (transaction == null || (writes && !writing)) {
            transaction = takeTurn(opening);
        }
        if (isTentative()) {
            reads.add(statement);
            keptBytes += bytesOf(text) + bytesOf(parameters);
            if (reads.size() > MOST_READS || keptBytes > MOST_KEPT_BYTES) {
                forgotten = true;
                reads.clear();
            }
        }
        return transaction.query(text, parameters);
    }

    /** An estimate of the heap that a parameter takes. */
    private static long bytesOf(@Nullable Object value) {
        return VALUE_BYTES
                + switch (value) {
                    case String text -> text.length();
                    case Collection<?> all ->
                        all.stream().mapToLong(Access::bytesOf).sum();
                    case Map<?, ?> map -> bytesOf(map.keySet()) + bytesOf(map.values());
                    case null, default -> 0L;
                };
    }

    private Transaction takeTurn(String first) {
        release();
        beginWriting();
        Transaction writer = server.bridge.begin(server.database, true, began);
        transaction = writer;
        if (!server.writers.isAloneSince(mark)
                && (forgotten || !reads.stream().allMatch(read -> read.repeatsOn(writer)))) {
            server.writers.expectWritesAfter(first);
            throw Status.OUTDATED.failure(
                    "Another transaction changed what this one had read, before this one wrote. Run it again");
        }
        reads.clear();
        return writer;
    }

    void commit() {
        if (transaction != null) {
            transaction.commit();
        }
    }

    /** Rolls back what has not been committed. */
    void close() {
        reads.clear();
        release();
    }

    private void release() {
        Transaction held = transaction;
        transaction = null;
        try {
            if (held != null) {
                held.close();
            }
        } finally {
            endWriting();
        }
    }

    private void beginWriting() {
        writing = true;
        server.writers.begin();
    }

    private void endWriting() {
        if (writing) {
            writing = false;
            server.writers.end();
        }
    }
}
