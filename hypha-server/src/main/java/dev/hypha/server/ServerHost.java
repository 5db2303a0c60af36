package dev.hypha.server;

import dev.hypha.core.hosting.Host;
import dev.hypha.core.hosting.HostedTransaction;
import dev.hypha.server.options.ServerOptions;
import dev.hypha.server.security.Downloads;
import dev.hypha.server.session.Transactions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers what statements ask of the server. */
record ServerHost(Transactions open, ServerOptions options) implements Host {
    @Override
    public List<HostedTransaction> transactions() {
        return open.describe();
    }

    @Override
    public @Nullable String terminate(String transactionId) {
        return open.terminate(transactionId) ? options.user : null;
    }

    @Override
    public @Nullable Path importDirectory() {
        return options.importDirectory;
    }

    @Override
    public Path download(String url, Runnable check) throws IOException {
        return new Downloads(options.importUrls, check).fetch(url);
    }
}
