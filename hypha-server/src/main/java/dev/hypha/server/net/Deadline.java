package dev.hypha.server.net;

import io.netty.channel.Channel;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Closes a connection whose client is too slow at something. It is for the connection's Netty thread alone. */
public final class Deadline {
    private final Channel channel;
    private final Duration limit;
    private final BooleanSupplier excused;
    private @Nullable Future<?> timer;

    /** If the client is {@code excused} when the time is up, the clock starts again. */
    public Deadline(Channel channel, Duration limit, BooleanSupplier excused) {
        this.channel = channel;
        this.limit = limit;
        this.excused = excused;
        var _ = channel.closeFuture().addListener(_ -> stop());
    }

    /** Starts the clock, unless it is running. */
    public void start() {
        if (timer == null && channel.isOpen()) {
            timer = channel.eventLoop().schedule(this::expire, limit.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    public void stop() {
        if (timer != null) {
            timer.cancel(false);
            timer = null;
        }
    }

    private void expire() {
        timer = null;
        if (excused.getAsBoolean()) {
            start();
        } else {
            var _ = channel.close();
        }
    }
}
