package dev.hypha.server.net;

import dev.hypha.server.options.ServerOptions;
import dev.hypha.server.session.Failure;
import dev.hypha.server.session.Status;
import dev.hypha.server.watch.Metrics;
import io.netty.buffer.ByteBuf;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the heap that requests take, one by one and all together. Small ones are not counted, so that clients who send
 * huge ones cannot shut out the rest.
 */
public final class Intake {
    /** The most that a request may have without being counted, and all that is kept of a stranger's. */
    public static final int SMALL = 1 << 16;

    /** The deepest that a parameter's lists and maps may nest. */
    public static final int DEEPEST = 200;

    private final long budget = Runtime.getRuntime().maxMemory() / 4;
    private final AtomicLong held;
    private final int largest;

    public Intake(ServerOptions options, Metrics metrics) {
        held = metrics.largeRequestBytes;
        // A buffer that doubles holds its old bytes and its new ones for a moment, and the values need room too.
        largest = (int) Math.min(options.maxMessageBytes, budget / 4);
    }

    /** The bytes of one request as they arrive, and then the room for its values. It is for one thread at a time. */
    public final class Body {
        private byte[] bytes = {};
        private int size;
        private long used;
        private long claimed;
        private @Nullable Failure refusal;
        private long offered;

        /** Takes bytes from a buffer. Once the request has been refused, it drops them. */
        public void append(ByteBuf source, int count) {
            offered += count;
            try {
                if (offered > largest) {
                    throw Status.INVALID_REQUEST.failure(tooLarge());
                } else if (refusal == null && size + count > bytes.length) {
                    int capacity = Math.max(size + count, Math.min(largest, 2 * bytes.length));
                    use(capacity - bytes.length);
                    bytes = Arrays.copyOf(bytes, capacity);
                }
            } catch (Failure e) {
                refuse(e);
            }
            if (refusal == null) {
                source.readBytes(bytes, size, count);
                size += count;
            } else {
                source.skipBytes(count);
            }
        }

        /** Drops the bytes that it has, and any that follow. */
        public void refuse(Failure reason) {
            refusal = reason;
            release();
        }

        /** Accounts for heap that the request's values are about to take, or throws if there is no room. */
        public void use(long more) {
            used += more;
            if (used > claimed + SMALL) {
                long step = used - claimed;
                claimed = used;
                if (held.addAndGet(step) > budget) {
                    throw used > budget
                            ? Status.INVALID_REQUEST.failure(
                                    "The request's values need more than a quarter of the heap. Send them in batches")
                            : Status.MEMORY_BUSY.failure("The server is busy with other large requests. Try again");
                }
            }
        }

        /** The first {@link #size} are the request. Throws if it was refused. */
        public byte[] bytes() {
            if (refusal != null) {
                throw refusal;
            }
            return bytes;
        }

        public int size() {
            return size;
        }

        /** All the bytes that the client has sent for it, kept or not. */
        public long offered() {
            return offered;
        }

        public boolean isOversized() {
            return offered > largest;
        }

        public String tooLarge() {
            return "The request is larger than the limit of " + largest + " bytes. Send its data in batches";
        }

        public void release() {
            if (claimed > 0) {
                held.addAndGet(-claimed);
            }
            bytes = new byte[0];
            claimed = used = size = 0;
        }
    }
}
