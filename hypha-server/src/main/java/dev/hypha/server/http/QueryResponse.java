package dev.hypha.server.http;

import dev.hypha.core.hosting.PlanNode;
import dev.hypha.server.session.Failure;
import dev.hypha.server.session.ServedResult;
import dev.hypha.server.session.Summary;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a statement. Rows are streamed once there is a buffer of them, and the status is then fixed, so a later
 * failure is told in {@code errors} after the rows.
 */
final class QueryResponse {
    private static final int FULL_BUFFER = 1 << 15;

    final Exchange exchange;

    private final String type;
    private final JsonValues values;
    private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();

    /** The members of the object that follow {@code data}. */
    private final Map<String, Object> rest = new LinkedHashMap<>();

    private boolean hasData;
    private boolean hasRows;

    QueryResponse(Exchange exchange) {
        this.exchange = exchange;
        String typed = JsonValues.typedFormatIn(exchange.header(HttpHeaderNames.ACCEPT));
        this.type = typed == null ? JsonValues.PLAIN : typed;
        this.values = new JsonValues(typed != null);
    }

    void result(ServedResult result, long most, boolean counts) {
        append("{\"data\":{\"fields\":");
        buffer.writeBytes(JsonValues.plain(result.columns()));
        append(",\"values\":[");
        hasData = true;
        long first = result.millisWorked();
        while (result.pull(most - result.taken(), this::row)) {
            if (result.taken() == most) {
                add("truncated", true);
                break;
            }
            exchange.stream(HttpResponseStatus.ACCEPTED, type, buffer.toByteArray());
            buffer.reset();
        }
        describe(result.finish(), counts);
        add("resultAvailableAfter", first);
        add("resultConsumedAfter", result.millisWorked() - first);
    }

    /** A row that cannot be written leaves nothing behind. */
    private boolean row(List<@Nullable Object> row) {
        byte[] json = values.row(row);
        append(hasRows ? "," : "");
        buffer.writeBytes(json);
        hasRows = true;
        return buffer.size() < FULL_BUFFER;
    }

    private void describe(Summary summary, boolean counts) {
        add("queryType", summary.type());
        if (counts) {
            Map<String, Object> counters = new LinkedHashMap<>(summary.counters());
            counters.putAll(Map.of(
                    "containsUpdates", summary.hasUpdates(), "containsSystemUpdates", false, "systemUpdates", 0L));
            add("counters", counters);
        }
        if (!summary.warnings().isEmpty()) {
            add(
                    "notifications",
                    summary.warnings().stream().map(summary::notification).toList());
        }
        PlanNode plan = summary.plan();
        if (plan != null) {
            add(summary.ran() ? "profiledQueryPlan" : "queryPlan", summary.operators(plan, "arguments", "records"));
        }
    }

    void add(String name, Object value) {
        rest.put(name, value);
    }

    /** Throws, unless it is too late for a status of its own. */
    void fail(Failure failure) {
        if (!exchange.hasBegun()) {
            throw failure;
        }
        rest.clear();
        add("errors", JsonValues.errors(failure));
    }

    void finish() {
        byte[] members = JsonValues.plain(rest);
        append(hasData ? "]}," : "{");
        buffer.write(members, 1, members.length - 1);
        exchange.finish(HttpResponseStatus.ACCEPTED, type, buffer.toByteArray());
    }

    private void append(String ascii) {
        buffer.writeBytes(ascii.getBytes(StandardCharsets.US_ASCII));
    }
}
