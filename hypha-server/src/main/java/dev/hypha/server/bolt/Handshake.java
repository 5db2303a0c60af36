package dev.hypha.server.bolt;

import dev.hypha.server.net.Deadline;
import dev.hypha.server.net.Inbox;
import dev.hypha.server.net.Services;
import dev.hypha.server.watch.Client;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.util.List;

/** Reads a client's first 20 bytes, which are a magic number and four proposals, and answers with a version or 0. */
public final class Handshake extends ByteToMessageDecoder {
    private static final int MAGIC = 0x6060B017;
    private static final int PROPOSALS = 4;

    private final BoltConnection connection;
    private boolean refused;

    private Handshake(BoltConnection connection) {
        this.connection = connection;
    }

    public static Inbox<?> install(Channel channel, Client client, Services services) {
        BoltConnection connection = new BoltConnection(channel, client, services);
        Inbox<Boolean> inbox = new Inbox<>(channel, services.workers(), connection);
        new Deadline(channel, services.options().requestLimit, connection::isKnown).start();
        channel.pipeline().addLast(new Handshake(connection), new Dechunker(channel, connection, inbox, services));
        return inbox;
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        if (refused || (in.readableBytes() >= Integer.BYTES && in.getInt(in.readerIndex()) != MAGIC)) {
            in.skipBytes(in.readableBytes());
            var _ = context.close();
        } else if (in.readableBytes() >= (1 + PROPOSALS) * Integer.BYTES) {
            in.skipBytes(Integer.BYTES);
            Version chosen = null;
            for (int i = 0; i < PROPOSALS; i++) {
                int proposal = in.readInt();
                chosen = chosen == null ? Version.within(proposal) : chosen;
            }
            if (chosen == null) {
                refused = true;
                var _ = context.writeAndFlush(Unpooled.copyInt(0)).addListener(ChannelFutureListener.CLOSE);
            } else {
                connection.speak(chosen);
                var _ = context.writeAndFlush(Unpooled.copyInt(chosen.minor() << 8 | chosen.major()));
                context.pipeline().remove(this);
            }
        }
    }
}
