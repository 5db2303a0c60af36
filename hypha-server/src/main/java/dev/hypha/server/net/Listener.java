package dev.hypha.server.net;

import dev.hypha.server.watch.Client;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.ssl.SslContext;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** One port, and the connections that came in by it. */
public final class Listener {
    private static final long LAST_ANSWER_NANOS = 1_000_000_000;

    private final String protocol;
    private final int limit;
    private final @Nullable SslContext tls;
    private final BiFunction<Channel, Client, Inbox<?>> installer;
    private final LongAdder open;
    private final LongAdder refused;
    private final Map<Channel, Inbox<?>> connections = new ConcurrentHashMap<>();
    private long lastNumber;
    private volatile @Nullable Channel port;
    private volatile @Nullable InetSocketAddress address;

    /** {@code installer} gives a new connection its handlers, and returns where its requests go. */
    public Listener(
            String protocol,
            Services services,
            @Nullable SslContext tls,
            BiFunction<Channel, Client, Inbox<?>> installer) {
        this.protocol = protocol;
        this.limit = services.options().maxConnections;
        this.tls = tls;
        this.installer = installer;
        this.open = services.metrics().openConnections(protocol);
        this.refused = services.metrics().refusedConnections(protocol);
    }

    public void open(EventLoopGroup loops, InetSocketAddress wanted) throws IOException {
        ChannelFuture bound = new ServerBootstrap()
                .group(loops)
                .channel(NioServerSocketChannel.class)
                .childOption(ChannelOption.SO_KEEPALIVE, true)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        admit(channel);
                    }
                })
                .bind(wanted)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw new IOException(
                    "Cannot listen on " + NetUtil.toSocketAddressString(wanted) + ": "
                            + bound.cause().getMessage() + ". Choose another port with --" + protocol + "-port",
                    bound.cause());
        }
        port = bound.channel();
        address = new InetSocketAddress(
                wanted.getAddress(), ((InetSocketAddress) bound.channel().localAddress()).getPort());
    }

    private synchronized void admit(SocketChannel channel) {
        if (connections.size() >= limit) {
            refused.increment();
            var _ = channel.close();
            return;
        } else if (tls != null) {
            channel.pipeline().addLast(tls.newHandler(channel.alloc()));
        }
        Client client = new Client(protocol, protocol + "-" + ++lastNumber, channel.remoteAddress());
        connections.put(channel, installer.apply(channel, client));
        open.increment();
        var _ = channel.closeFuture().addListener(_ -> {
            connections.remove(channel);
            open.decrement();
        });
    }

    /** Where a client on this machine finds the port. */
    public URI uri(String scheme) {
        InetSocketAddress bound = Objects.requireNonNull(address);
        String host = bound.getAddress().isAnyLocalAddress() ? "localhost" : bound.getHostString();
        return URI.create(scheme + "://" + NetUtil.toSocketAddressString(host, bound.getPort()));
    }

    public void stopAccepting() {
        Channel listening = port;
        if (listening != null) {
            listening.close().awaitUninterruptibly();
        }
    }

    /** Closes every connection, after a moment for the answers that are on their way. */
    public void disconnect() {
        long began = System.nanoTime();
        while (connections.values().stream().anyMatch(Inbox::isBusy) && System.nanoTime() - began < LAST_ANSWER_NANOS) {
            LockSupport.parkNanos(LAST_ANSWER_NANOS / 200);
        }
        connections.keySet().stream().map(Channel::close).toList().forEach(ChannelFuture::awaitUninterruptibly);
    }
}
