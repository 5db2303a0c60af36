package dev.hypha.server.net;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.util.ReferenceCountUtil;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A worker's way to write. It blocks until the write before has left, so a slow client slows its query and costs no heap. */
public final class Outlet {
    private static final long LOOK_MILLISECONDS = 100;

    private final Channel channel;
    private final Duration patience;
    private final BooleanSupplier excused;
    private @Nullable ChannelFuture previous;

    /** A client that takes nothing for as long as {@code patience} is disconnected, unless it is {@code excused}. */
    public Outlet(Channel channel, Duration patience, BooleanSupplier excused) {
        this.channel = channel;
        this.patience = patience;
        this.excused = excused;
    }

    /** Does nothing if the connection has closed. */
    public void send(Object message) {
        awaitPrevious();
        if (channel.isActive()) {
            previous = channel.writeAndFlush(message).addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
        } else {
            ReferenceCountUtil.release(message);
        }
    }

    /** Closes the connection, after what has been sent. */
    public void close() {
        awaitPrevious();
        if (channel.isOpen()) {
            channel.close().awaitUninterruptibly();
        }
    }

    private void awaitPrevious() {
        long waited = 0;
        while (previous != null && channel.isOpen() && !previous.awaitUninterruptibly(LOOK_MILLISECONDS)) {
            waited += LOOK_MILLISECONDS;
            if (waited > patience.toMillis() && !excused.getAsBoolean()) {
                channel.close().awaitUninterruptibly();
            }
        }
    }
}
