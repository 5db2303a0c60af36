package dev.hypha.server.watch;

import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/** The server's counts, and their text for Prometheus. */
public final class Metrics {
    private static final double[] BUCKET_SECONDS = {0.001, 0.01, 0.1, 1, 10, 60, Double.POSITIVE_INFINITY};

    public final LongAdder failedLogins = new LongAdder();
    public final LongAdder openTransactions = new LongAdder();
    public final LongAdder commits = new LongAdder();
    public final LongAdder rollbacks = new LongAdder();
    public final LongAdder slowQueries = new LongAdder();
    public final AtomicLong largeRequestBytes = new AtomicLong();

    private final Map<String, LongAdder> connections = new ConcurrentSkipListMap<>();
    private final Map<String, LongAdder> refusals = new ConcurrentSkipListMap<>();
    private final Map<String, LongAdder> failures = new ConcurrentSkipListMap<>();
    private final LongAdder rows = new LongAdder();
    private final LongAdder queryNanos = new LongAdder();
    private final LongAdder[] buckets =
            Stream.generate(LongAdder::new).limit(BUCKET_SECONDS.length).toArray(LongAdder[]::new);
    private final long started = System.currentTimeMillis() / 1000;

    public LongAdder openConnections(String protocol) {
        return connections.computeIfAbsent(protocol, _ -> new LongAdder());
    }

    public LongAdder refusedConnections(String protocol) {
        return refusals.computeIfAbsent(protocol, _ -> new LongAdder());
    }

    public void countQuery(long nanos, long rowCount) {
        int bucket = 0;
        while ((double) nanos / 1e9 > BUCKET_SECONDS[bucket]) {
            bucket++;
        }
        buckets[bucket].increment();
        queryNanos.add(nanos);
        rows.add(rowCount);
    }

    public void countFailure(String code) {
        failures.computeIfAbsent(code, _ -> new LongAdder()).increment();
    }

    /** In Prometheus's text format, version 0.0.4. */
    public String text() {
        Page page = new Page();
        page.family("hypha_connections", "gauge", "Open connections.").each("protocol", connections);
        page.family("hypha_connections_refused_total", "counter", "Connections beyond the limit.")
                .each("protocol", refusals);
        page.family("hypha_logins_failed_total", "counter", "Refused credentials.")
                .sample("", failedLogins);
        page.family("hypha_transactions", "gauge", "Open transactions.").sample("", openTransactions);
        page.family("hypha_transactions_ended_total", "counter", "Transactions, by how they ended.")
                .each("outcome", Map.of("commit", commits, "rollback", rollbacks));
        page.family("hypha_queries_failed_total", "counter", "Failed statements, by status code.")
                .each("code", failures);
        page.family("hypha_queries_slow_total", "counter", "Statements in the slow log.")
                .sample("", slowQueries);
        page.family("hypha_rows_total", "counter", "Rows that clients took.").sample("", rows);
        page.family("hypha_query_seconds", "histogram", "The time that statements worked, without waits for clients.");
        long count = 0;
        for (int i = 0; i < buckets.length; i++) {
            count += buckets[i].sum();
            page.sample("_bucket{le=\"" + (i == buckets.length - 1 ? "+Inf" : BUCKET_SECONDS[i]) + "\"}", count);
        }
        page.sample("_sum", (double) queryNanos.sum() / 1e9);
        page.sample("_count", count);
        Runtime jvm = Runtime.getRuntime();
        page.family("hypha_heap_bytes", "gauge", "Heap in use.").sample("", jvm.totalMemory() - jvm.freeMemory());
        page.family("hypha_request_bytes", "gauge", "Heap that large requests hold.")
                .sample("", largeRequestBytes);
        page.family("hypha_heap_limit_bytes", "gauge", "The most heap there can be.")
                .sample("", jvm.maxMemory());
        page.family("process_start_time_seconds", "gauge", "When the server started.")
                .sample("", started);
        return page.text.toString();
    }

    private static final class Page {
        final StringBuilder text = new StringBuilder();
        private String name = "";

        Page family(String newName, String type, String help) {
            name = newName;
            text.append("# HELP %s %s\n# TYPE %s %s\n".formatted(name, help, name, type));
            return this;
        }

        void sample(String suffix, Number value) {
            text.append(name).append(suffix).append(' ').append(value).append('\n');
        }

        void each(String label, Map<String, LongAdder> counts) {
            counts.forEach((value, count) -> sample("{" + label + "=\"" + value + "\"}", count));
        }
    }
}
