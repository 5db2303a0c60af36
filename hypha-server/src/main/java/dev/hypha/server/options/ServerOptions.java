package dev.hypha.server.options;

import java.io.PrintWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a server listens, and what it allows. The fields hold the defaults, and must not change once it has started. */
public final class ServerOptions {
    public InetAddress address = InetAddress.getLoopbackAddress();

    /** Like {@link #httpPort}, 0 for any port that is free. */
    public int boltPort = 7687;

    public int httpPort = 7474;

    public String user = "neo4j";

    /** Null lets everyone in, which only a server on loopback may. */
    public @Nullable Password password;

    /** A chain of certificates in PEM. With it and its {@link #tlsKey}, both ports speak only TLS. */
    public @Nullable Path tlsCertificate;

    public @Nullable Path tlsKey;

    /** The names by which HTTP clients may call the server, besides {@code localhost} and addresses. */
    public List<String> hostNames = List.of();

    /** Where LOAD CSV may read; null for nowhere. */
    public @Nullable Path importDirectory;

    /** LOAD CSV may fetch what lies under these. */
    public List<URI> importUrls = List.of();

    /** For each of the two ports. */
    public int maxConnections = 1000;

    public int maxMessageBytes = 64 << 20;

    /** For a whole transaction, and the most that a client may ask for. Zero is no limit. */
    public Duration transactionLimit = Duration.ZERO;

    /** How long a client may leave alone a transaction that holds up writers, or any that it began over HTTP. */
    public Duration idleLimit = Duration.ofSeconds(60);

    /** How long a client may take to log in, or to send one request. */
    public Duration requestLimit = Duration.ofSeconds(30);

    /** How long open transactions may go on once the server has been told to stop. */
    public Duration grace = Duration.ofSeconds(5);

    /** A statement that works for at least this long goes to {@link #slowLog}. */
    public Duration slowQuery = Duration.ofSeconds(1);

    public PrintWriter slowLog = new PrintWriter(Writer.nullWriter());

    /** The idle limit of a reader, which holds up nobody, and whose client may do slow work for each row. */
    public Duration readerIdleLimit() {
        Duration hour = Duration.ofHours(1);
        return idleLimit.compareTo(hour) > 0 ? idleLimit : hour;
    }
}
