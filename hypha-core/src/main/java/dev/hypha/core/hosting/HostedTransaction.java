package dev.hypha.core.hosting;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One row of SHOW TRANSACTIONS.
 *
 * @param query the statement that is running or whose rows are being read; empty if there is none
 * @param writing whether it holds the writer's turn, or waits for it
 */
public record HostedTransaction(
        String id,
        String queryId,
        String connectionId,
        String clientAddress,
        String user,
        String query,
        Instant started,
        String status,
        Duration elapsed,
        Duration idle,
        String protocol,
        Map<String, @Nullable Object> metadata,
        boolean writing) {}
