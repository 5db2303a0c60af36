package dev.hypha.server;

import dev.hypha.Database;
import dev.hypha.core.bridge.Bridge;
import dev.hypha.server.bolt.Handshake;
import dev.hypha.server.http.HttpConnection;
import dev.hypha.server.http.Router;
import dev.hypha.server.net.Intake;
import dev.hypha.server.net.Listener;
import dev.hypha.server.net.Services;
import dev.hypha.server.options.ServerOptions;
import dev.hypha.server.security.Logins;
import dev.hypha.server.session.Transactions;
import dev.hypha.server.watch.Metrics;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.handler.ssl.SslContext;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Serves one database over Bolt and HTTP. Nothing else in the process may write to the database meanwhile. */
public final class Server implements AutoCloseable {
    private final Database database;
    private final ServerOptions options;
    private final Transactions transactions;
    private final Listener bolt;
    private final Listener http;

    private final EventLoopGroup loops = new MultiThreadIoEventLoopGroup(
            Math.max(1, Runtime.getRuntime().availableProcessors() / 4),
            Thread.ofPlatform().name("hypha-io-", 1).daemon().factory(),
            NioIoHandler.newFactory());

    /** Not virtual threads: those are not preempted, so a few long queries would stall all the short ones. */
    private final ExecutorService workers = Executors.newCachedThreadPool(
            Thread.ofPlatform().name("hypha-client-", 1).daemon().factory());

    private Server(Database database, ServerOptions options, @Nullable SslContext tls) {
        this.database = database;
        this.options = options;
        Metrics metrics = new Metrics();
        transactions = new Transactions(database, options, metrics);
        Services services = new Services(
                options, transactions, new Logins(options, metrics), metrics, new Intake(options, metrics), workers);
        bolt = new Listener("bolt", services, tls, (channel, client) -> Handshake.install(channel, client, services));
        Router router = new Router(services, () -> boltUri().getPort());
        http = new Listener(
                "http", services, tls, (channel, client) -> HttpConnection.install(channel, client, services, router));
    }

    /**
     * Returns when both ports are open.
     *
     * @throws IOException with a message for the user, if a port is taken or the options cannot be used
     */
    public static Server start(Database database, ServerOptions options) throws IOException {
        if (options.password == null && !options.address.isLoopbackAddress()) {
            throw new IOException("A server without a password listens only on loopback, and "
                    + options.address.getHostAddress() + " is not that");
        }
        Server server = new Server(database, options, Tls.context(options));
        try {
            Bridge.get().host(database, new ServerHost(server.transactions, options));
            server.bolt.open(server.loops, new InetSocketAddress(options.address, options.boltPort));
            server.http.open(server.loops, new InetSocketAddress(options.address, options.httpPort));
            return server;
        } catch (IOException | RuntimeException e) {
            server.close();
            throw e;
        }
    }

    public URI boltUri() {
        return bolt.uri(options.tlsCertificate == null ? "bolt" : "bolt+s");
    }

    public URI httpUri() {
        return http.uri(options.tlsCertificate == null ? "http" : "https");
    }

    /**
     * Refuses new work, gives open transactions {@link ServerOptions#grace} to end, and rolls back the rest. A commit
     * that has begun is finished and answered. The database stays open.
     */
    @Override
    public synchronized void close() {
        if (workers.isShutdown()) {
            return;
        }
        bolt.stopAccepting();
        transactions.close();
        // Not sooner: an HTTP transaction may need a new connection for its commit, and a health check always does.
        http.stopAccepting();
        bolt.disconnect();
        http.disconnect();
        loops.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
        workers.shutdown();
        Bridge.get().host(database, null);
    }
}
