package dev.hypha.server.net;

import dev.hypha.server.options.ServerOptions;
import dev.hypha.server.security.Logins;
import dev.hypha.server.session.Transactions;
import dev.hypha.server.watch.Metrics;
import java.util.concurrent.Executor;

/** What all the connections of one server share. */
public record Services(
        ServerOptions options,
        Transactions transactions,
        Logins logins,
        Metrics metrics,
        Intake intake,
        Executor workers) {}
