package dev.hypha.sql.connection;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Connects by URL, and keeps a few connections for the next transactions. */
final class UrlSource implements ConnectionSource {
    private static final int MOST_IDLE = 8;

    /** A connection that has lain idle for longer is tested, since its server may have gone away. */
    private static final long TRUSTED_NANOS = TimeUnit.SECONDS.toNanos(1);

    private static final int TEST_SECONDS = 5;

    /** Makes a connection and sets it up. */
    interface Opener {
        Connection open() throws SQLException;
    }

    private record Idle(Connection connection, long since) {}

    private final Opener opener;
    private final Deque<Idle> idle = new ArrayDeque<>();
    private boolean closed;

    UrlSource(Opener opener, Connection first) {
        this.opener = opener;
        idle.push(new Idle(first, System.nanoTime()));
    }

    @Override
    public Connection take() throws SQLException {
        for (Idle next; (next = poll()) != null; ) {
            if (System.nanoTime() - next.since < TRUSTED_NANOS || next.connection.isValid(TEST_SECONDS)) {
                return next.connection;
            }
            next.connection.close();
        }
        return opener.open();
    }

    private synchronized @Nullable Idle poll() {
        return idle.poll();
    }

    @Override
    public synchronized void giveBack(Connection connection, boolean sound) throws SQLException {
        if (sound && !closed && idle.size() < MOST_IDLE) {
            idle.push(new Idle(connection, System.nanoTime()));
        } else {
            connection.close();
        }
    }

    @Override
    public synchronized void close() throws SQLException {
        closed = true;
        while (!idle.isEmpty()) {
            idle.pop().connection.close();
        }
    }
}
