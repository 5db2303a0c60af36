package dev.hypha.server.bolt;

import dev.hypha.core.hosting.Host;
import dev.hypha.server.session.Fields;
import dev.hypha.server.session.ServedResult;
import dev.hypha.server.session.ServedTransaction;
import dev.hypha.server.session.Status;
import dev.hypha.server.session.Terms;
import dev.hypha.server.session.Transactions;
import dev.hypha.server.watch.Client;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The messages about a connection's transaction and its results. Each method returns the map of a SUCCESS. */
final class Queries {
    private static final long ALL = -1;
    private static final long LATEST = -1;

    private final BoltConnection connection;
    private final Client client;
    private final Transactions transactions;
    private final Map<Long, ServedResult> results = new HashMap<>();
    private volatile @Nullable ServedTransaction transaction;
    private long latest;

    /** The two filters on notifications: the connection's own, and those in force. */
    private Filter defaults = new Filter(true, true);

    private Filter filter = defaults;

    /** Hypha's only notifications are warnings about unrecognised names. */
    private record Filter(boolean severity, boolean category) {
        Filter with(Fields extra) {
            String least = extra.text("notifications_minimum_severity");
            Object disabled = extra.values()
                    .getOrDefault(
                            "notifications_disabled_classifications",
                            extra.values().get("notifications_disabled_categories"));
            return new Filter(
                    least == null ? severity : !least.equals("OFF"),
                    disabled instanceof List<?> list ? !list.contains("UNRECOGNIZED") : category);
        }
    }

    Queries(BoltConnection connection, Client client, Transactions transactions) {
        this.connection = connection;
        this.client = client;
        this.transactions = transactions;
    }

    void warnByDefault(Fields hello) {
        defaults = defaults.with(hello);
    }

    boolean isIdle() {
        return transaction == null;
    }

    boolean wasStopped() {
        ServedTransaction open = transaction;
        return open != null && open.failure() != null;
    }

    /** Any thread may call it. */
    void cancel() {
        ServedTransaction open = transaction;
        if (open != null) {
            open.stop(Status.TERMINATED.failure("The client reset or closed its connection"));
        }
    }

    Map<String, Object> begin(Fields extra) {
        open(extra, true);
        return Map.of("db", Host.DATABASE);
    }

    private ServedTransaction open(Fields extra, boolean explicit) {
        Terms.requireTarget(extra.text("db"), extra.text("imp_user"));
        filter = defaults.with(extra);
        latest = -1;
        ServedTransaction begun = transactions.begin(
                client,
                new Terms(
                        explicit,
                        !"r".equals(extra.text("mode")),
                        Duration.ofMillis(extra.integer("tx_timeout", 0)),
                        extra.map("tx_metadata").values()));
        transaction = begun;
        if (connection.isInterrupted()) {
            cancel();
        }
        return begun;
    }

    Map<String, Object> run(@Nullable Object statement, Fields parameters, Fields extra) {
        ServedTransaction within = transaction;
        if (!(statement instanceof String text)) {
            throw Status.INVALID_REQUEST.failure("RUN begins with the text of a statement");
        } else if (within != null && !within.isExplicit()) {
            throw BoltConnection.unexpected(Request.RUN);
        }
        ServedResult result = (within == null ? open(extra, false) : within).run(text, parameters.values());
        results.put(++latest, result);
        return within == null
                ? Map.of("fields", result.columns(), "t_first", result.millisWorked(), "db", Host.DATABASE)
                : Map.of("fields", result.columns(), "t_first", result.millisWorked(), "qid", latest);
    }

    Map<String, Object> pull(Request request, Fields extra) {
        long asked = extra.integer("n", 0);
        long named = extra.integer("qid", LATEST);
        long id = named == LATEST ? latest : named;
        ServedResult result = results.get(id);
        ServedTransaction within = transaction;
        if (result == null || within == null) {
            throw BoltConnection.unexpected(request);
        } else if (asked <= 0 && asked != ALL) {
            throw Status.INVALID_REQUEST.failure(request + " needs an `n` that is positive, or -1 for all rows");
        }
        long worked = result.millisWorked();
        if (request == Request.PULL || asked != ALL) {
            for (long left = asked == ALL ? Long.MAX_VALUE : asked, before = result.taken();
                    result.pull(left, request == Request.PULL ? connection::record : _ -> true);
                    before = result.taken()) {
                left -= result.taken() - before;
                if (left == 0) {
                    return Map.of("has_more", true);
                }
                connection.flush();
            }
        }
        results.remove(id);
        Map<String, Object> reply = Replies.summary(
                result.finish(),
                result.millisWorked() - worked,
                filter.severity && filter.category,
                connection.version());
        if (!within.isExplicit()) {
            reply.put("bookmark", within.commit());
            transaction = null;
        }
        return reply;
    }

    /** COMMIT or ROLLBACK. */
    Map<String, Object> end(Request request) {
        ServedTransaction open = transaction;
        if (open == null || !open.isExplicit()) {
            throw BoltConnection.unexpected(request);
        }
        Map<String, Object> reply = request == Request.COMMIT ? Map.of("bookmark", open.commit()) : Map.of();
        rollBack();
        return reply;
    }

    /** Ends whatever has not been committed. */
    void rollBack() {
        ServedTransaction open = transaction;
        transaction = null;
        results.clear();
        if (open != null) {
            open.close();
        }
    }
}
