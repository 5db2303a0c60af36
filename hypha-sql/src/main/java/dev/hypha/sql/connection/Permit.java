package dev.hypha.sql.connection;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Something that one transaction has at a time, in order of arrival. */
final class Permit {
    private final Semaphore free = new Semaphore(1, true);
    private final Duration wait;
    private final String complaint;

    Permit(Duration wait, String complaint) {
        this.wait = wait;
        this.complaint = complaint;
    }

    void take() {
        try {
            if (!free.tryAcquire(TimeUnit.NANOSECONDS.convert(wait), TimeUnit.NANOSECONDS)) {
                throw new CypherException(
                        ErrorCode.WRITER_BUSY, complaint + " after " + wait.toMillis() + " ms. Try again");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CypherException(
                    ErrorCode.WRITER_BUSY, complaint + " when this thread was interrupted", Position.NONE, e);
        }
    }

    void release() {
        free.release();
    }
}
