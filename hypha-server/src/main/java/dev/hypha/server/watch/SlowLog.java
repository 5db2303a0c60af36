package dev.hypha.server.watch;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.hypha.server.options.ServerOptions;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Counts each statement as it ends, and writes a line of JSON for a slow one. Parameters may be secret, and stay out. */
public final class SlowLog {
    private static final int LONGEST_TEXT = 4000;

    private final ServerOptions options;
    private final Metrics metrics;

    public SlowLog(ServerOptions options, Metrics metrics) {
        this.options = options;
        this.metrics = metrics;
    }

    /** {@code failure} is the status code of a statement that failed. */
    public void ended(String text, Client client, long nanos, long rows, @Nullable String failure) {
        metrics.countQuery(nanos, rows);
        if (failure != null) {
            metrics.countFailure(failure);
        }
        if (nanos >= options.slowQuery.toNanos()) {
            metrics.slowQueries.increment();
            String shown = text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text;
            options.slowLog.println(String.format(
                    Locale.ROOT,
                    "{\"time\":\"%s\",\"ms\":%d,\"rows\":%d,\"status\":\"%s\",\"connection\":\"%s\",\"client\":\"%s\",\"query\":\"%s\"}",
                    Instant.now().truncatedTo(ChronoUnit.MILLIS),
                    nanos / 1_000_000,
                    rows,
                    failure == null ? "ok" : failure,
                    client.id(),
                    client.addressText(),
                    new String(JsonStringEncoder.getInstance().quoteAsString(shown))));
            options.slowLog.flush();
        }
    }
}
