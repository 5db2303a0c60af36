package dev.hypha.cli;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.core.load.TextFiles;
import dev.hypha.server.Server;
import dev.hypha.server.options.ServerOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hypha serve}. */
@Command(
        name = "serve",
        sortOptions = false,
        customSynopsis = "hypha serve DB [OPTION]...",
        description = "Serve a database to Neo4j's drivers, over HTTP, and in a browser. The password is"
                + " $$HYPHA_PASSWORD, or else is made up and shown at the first start.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  hypha serve metro",
            "  hypha serve :memory: --no-auth",
            "  hypha serve metro --listen 0.0.0.0 --allow-host graph.example.org \\",
            "    --tls-cert chain.pem --tls-key key.pem"
        })
final class ServeCommand implements Runnable {
    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "DB", description = Databases.DESCRIPTION)
    String database = "";

    @Option(names = "--listen", paramLabel = "ADDRESS", description = "Default: 127.0.0.1, for this machine alone.")
    @Nullable
    String listen;

    @Option(names = "--bolt-port", paramLabel = "N", description = "0 picks a free one. Default: 7687.")
    int boltPort = 7687;

    @Option(names = "--http-port", paramLabel = "N", description = "0 picks a free one. Default: 7474.")
    int httpPort = 7474;

    @Mixin
    final LoginOptions login = new LoginOptions();

    @Option(names = "--tls-cert", paramLabel = "FILE", description = "Certificates in PEM. Both ports then need TLS.")
    @Nullable
    Path certificate;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "Their private key in PEM.")
    @Nullable
    Path key;

    @Option(names = "--allow-host", paramLabel = "NAME", description = "A name by which HTTP clients call the server.")
    List<String> hostNames = new ArrayList<>();

    @Option(names = "--import-dir", paramLabel = "DIR", description = "Where LOAD CSV may read. Default: nowhere.")
    @Nullable
    Path importDirectory;

    @Option(names = "--allow-url", paramLabel = "URL", description = "LOAD CSV may fetch what lies under it.")
    List<URI> importUrls = new ArrayList<>();

    @Option(names = "--max-connections", paramLabel = "N", description = "For each port. Default: 1000.")
    int maxConnections = 1000;

    @Option(names = "--transaction-limit", paramLabel = "SECONDS", description = "For one transaction. Default: none.")
    double transactionLimit;

    @Option(
            names = "--idle-limit",
            paramLabel = "SECONDS",
            description = "How long a transaction that has written may wait for its client. Default: 60.")
    double idleLimit = 60;

    @Option(names = "--slow-query", paramLabel = "SECONDS", description = "Log what takes this long. Default: 1.")
    double slowQuery = 1;

    @Option(names = "--slow-log", paramLabel = "FILE", description = "Where to log it. Default: standard error.")
    @Nullable
    Path slowLog;

    @Mixin
    final Databases databases;

    @Mixin
    final LimitOptions limits = new LimitOptions();

    ServeCommand(Terminal terminal) {
        this.terminal = terminal;
        this.databases = new Databases(terminal);
    }

    @Override
    public void run() {
        ServerOptions options = options();
        try (StopRequest stop = new StopRequest();
                Writer log = openSlowLog()) {
            options.slowLog = log == null ? terminal.err() : new PrintWriter(log);
            databases.use(database, limits.settings(), opened -> serve(opened, options, stop));
            terminal.err().println("Stopped");
            stop.succeeded();
        } catch (IOException e) {
            throw new CommandFailure("Cannot write to " + slowLog + ": " + TextFiles.explain(e), e);
        }
    }

    private @Nullable Writer openSlowLog() throws IOException {
        return slowLog == null
                ? null
                : Files.newBufferedWriter(slowLog, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    private Database serve(Database opened, ServerOptions options, StopRequest stop) {
        boolean isDirectory = !Databases.isUrl(database) && !database.equals(":memory:");
        String logins = login.apply(options, isDirectory ? Databases.path(database) : null, limits.readOnly, terminal);
        try (Server server = Server.start(opened, options)) {
            terminal.err()
                    .printf(
                            "Hypha %s is serving%s%n  Console  %s%n  Bolt     %s%n  Login    %s%n",
                            Hypha.version(),
                            limits.readOnly ? ", read-only" : "",
                            server.httpUri(),
                            server.boltUri(),
                            logins);
            if (!options.address.isLoopbackAddress() && certificate == null) {
                terminal.err().println("Passwords and data cross the network in the clear. See --tls-cert");
            }
            stop.await();
            return opened;
        } catch (IOException e) {
            throw new CommandFailure(String.valueOf(e.getMessage()), e);
        }
    }

    private ServerOptions options() {
        ServerOptions options = new ServerOptions();
        if (listen != null) {
            try {
                options.address = InetAddress.getByName(listen);
            } catch (IOException e) {
                throw new CommandFailure(
                        "--listen takes an address or a name of this machine, not '" + listen + "'", e);
            }
            hostNames.add(listen);
        }
        require(!login.disabled || options.address.isLoopbackAddress(), "--no-auth works only on loopback");
        require(((boltPort | httpPort) & ~0xFFFF) == 0, "A port is a number from 0 to 65535");
        require(maxConnections > 0, "--max-connections must be at least 1");
        require(idleLimit > 0, "--idle-limit must be more than 0");
        require(
                importDirectory == null || Files.isDirectory(importDirectory),
                "--import-dir takes a directory, and " + importDirectory + " is none");
        for (URI url : importUrls) {
            require(
                    url.getHost() != null
                            && String.valueOf(url.getScheme())
                                    .toLowerCase(Locale.ROOT)
                                    .matches("https?"),
                    "--allow-url takes an http or https URL, not '" + url + "'");
        }
        options.boltPort = boltPort;
        options.httpPort = httpPort;
        options.tlsCertificate = certificate;
        options.tlsKey = key;
        options.hostNames = hostNames;
        options.importDirectory = importDirectory;
        options.importUrls = importUrls;
        options.maxConnections = maxConnections;
        options.transactionLimit = duration(transactionLimit, "--transaction-limit");
        options.idleLimit = duration(idleLimit, "--idle-limit");
        options.slowQuery = duration(slowQuery, "--slow-query");
        return options;
    }

    private static Duration duration(double seconds, String option) {
        require(seconds >= 0, option + " takes a number of seconds that is not negative");
        return Duration.ofNanos((long) (seconds * 1e9));
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new CommandFailure(message);
        }
    }
}
