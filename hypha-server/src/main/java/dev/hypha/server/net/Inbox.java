package dev.hypha.server.net;

import io.netty.channel.Channel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * One connection's requests on their way from Netty's thread to a worker, which handles them in order. The socket is
 * still read while a request runs, so that a RESET or a hang-up is seen, but not while much is waiting.
 */
public final class Inbox<T> {
    private static final int MOST_WAITING_BYTES = 1 << 18;
    private static final int OVERHEAD = 256;

    /** What runs on the worker. It must not throw. */
    public interface Handler<T> {
        /** {@code last} says that no other request is waiting. */
        void handle(T request, Intake.Body body, boolean last);

        /** Comes once, after the connection has closed. Requests that were still waiting have been dropped. */
        void closed();
    }

    private record Entry<T>(T request, Intake.Body body) {}

    private final Channel channel;
    private final Executor workers;
    private final Handler<T> handler;
    private final Deque<Entry<T>> waiting = new ArrayDeque<>();
    private long waitingBytes;
    private boolean busy;
    private boolean closed;

    public Inbox(Channel channel, Executor workers, Handler<T> handler) {
        this.channel = channel;
        this.workers = workers;
        this.handler = handler;
    }

    /** The inbox releases the body, after the request has been handled. */
    public synchronized void add(T request, Intake.Body body) {
        if (closed) {
            body.release();
            return;
        }
        waiting.add(new Entry<>(request, body));
        count(body.size() + OVERHEAD);
    }

    /** Starts on what has been added. A client's pipelined requests thus cost one hand-over between threads. */
    public synchronized void dispatch() {
        if (!busy && (closed || !waiting.isEmpty())) {
            busy = true;
            workers.execute(this::drain);
        }
    }

    public synchronized void close() {
        closed = true;
        waiting.forEach(entry -> entry.body.release());
        waiting.clear();
        dispatch();
    }

    public synchronized boolean isBusy() {
        return busy;
    }

    private void drain() {
        while (true) {
            @Nullable Entry<T> entry;
            boolean last;
            synchronized (this) {
                entry = waiting.poll();
                last = waiting.isEmpty();
                if (entry != null) {
                    count(-entry.body.size() - OVERHEAD);
                } else if (!closed) {
                    busy = false;
                    return;
                }
            }
            if (entry == null) {
                handler.closed();
                return;
            }
            try {
                handler.handle(entry.request, entry.body, last);
            } catch (RuntimeException | Error e) {
                System.getLogger("dev.hypha.server").log(System.Logger.Level.ERROR, "A connection failed", e);
                var _ = channel.close();
            } finally {
                entry.body.release();
            }
        }
    }

    private void count(long bytes) {
        boolean wasFull = waitingBytes > MOST_WAITING_BYTES;
        waitingBytes += bytes;
        if (wasFull != waitingBytes > MOST_WAITING_BYTES) {
            channel.config().setAutoRead(wasFull);
        }
    }
}
