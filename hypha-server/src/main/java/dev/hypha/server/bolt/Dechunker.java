package dev.hypha.server.bolt;

import dev.hypha.server.net.Deadline;
import dev.hypha.server.net.Inbox;
import dev.hypha.server.net.Intake;
import dev.hypha.server.net.Services;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Puts messages together, and passes each on with whether it is a RESET. A message is some chunks, each a 16-bit length
 * and so many bytes, and then a length of 0. That alone between messages keeps a connection alive.
 */
final class Dechunker extends SimpleChannelInboundHandler<ByteBuf> {
    private static final long PROBE_MILLISECONDS = 500;

    private final BoltConnection connection;
    private final Inbox<Boolean> inbox;
    private final Intake intake;
    private final Deadline deadline;
    private Intake.@Nullable Body message;

    /** The first byte of a length whose second has not come, or -1. */
    private int half = -1;

    private int chunkLeft;

    /** The last two bytes of the latest chunk. */
    private int tail;

    private boolean probing;

    Dechunker(Channel channel, BoltConnection connection, Inbox<Boolean> inbox, Services services) {
        this.connection = connection;
        this.inbox = inbox;
        this.intake = services.intake();
        this.deadline = new Deadline(
                channel,
                services.options().requestLimit,
                () -> !channel.config().isAutoRead());
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf in) {
        while (in.isReadable() && context.channel().isOpen()) {
            if (chunkLeft > 0) {
                take(context, in, Math.min(chunkLeft, in.readableBytes()));
            } else if (half < 0) {
                half = in.readUnsignedByte();
            } else {
                chunkLeft = half << 8 | in.readUnsignedByte();
                half = -1;
                if (chunkLeft == 0) {
                    complete();
                }
            }
        }
    }

    private void take(ChannelHandlerContext context, ByteBuf in, int count) {
        if (message == null) {
            message = intake.new Body();
        }
        for (int i = Math.max(0, count - 2); i < count; i++) {
            tail = (tail << 8 | in.getUnsignedByte(in.readerIndex() + i)) & 0xFFFF;
        }
        message.append(in, count);
        chunkLeft -= count;
        if (message.offered() > Intake.SMALL && !connection.isKnown()) {
            var _ = context.close();
        }
    }

    private void complete() {
        deadline.stop();
        if (message != null) {
            boolean reset = message.offered() == 2 && tail == (Marker.STRUCTURE << 8 | Request.RESET.tag);
            if (reset) {
                connection.interrupt();
            }
            inbox.add(reset, message);
            message = null;
        }
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        if (message != null || half >= 0 || chunkLeft > 0) {
            deadline.start();
        }
        inbox.dispatch();
        if (!probing) {
            probeWhileFull(context.channel());
        }
    }

    /** The socket is not read while the inbox is full, so only a write can show that the client has gone. */
    private void probeWhileFull(Channel channel) {
        probing = channel.isActive() && !channel.config().isAutoRead();
        if (probing) {
            var _ = channel.eventLoop().schedule(() -> probe(channel), PROBE_MILLISECONDS, TimeUnit.MILLISECONDS);
        }
    }

    /** The worker writes only whole messages, so the empty chunk falls between two. */
    private void probe(Channel channel) {
        if (!channel.config().isAutoRead() && channel.isWritable()) {
            var _ = channel.writeAndFlush(Unpooled.copyShort(0)).addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
        }
        probeWhileFull(channel);
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        if (message != null) {
            message.release();
        }
        connection.interrupt();
        inbox.close();
    }

    /** A broken socket or a failed TLS handshake is the client's affair, and fills no log. */
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        var _ = context.close();
    }
}
