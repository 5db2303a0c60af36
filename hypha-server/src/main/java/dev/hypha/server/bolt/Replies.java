package dev.hypha.server.bolt;

import dev.hypha.Warning;
import dev.hypha.core.hosting.Host;
import dev.hypha.core.hosting.PlanNode;
import dev.hypha.server.session.Failure;
import dev.hypha.server.session.Summary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The maps in the server's longer answers. */
final class Replies {
    private static final long ROUTING_SECONDS = 300;

    /** A status of the GQL standard, which later versions of Bolt send beside Neo4j's own codes. */
    private record Gql(String status, String description) {}

    private Replies() {}

    static Map<String, Object> failure(Failure failure, Version version) {
        if (!version.hasGqlErrors()) {
            return Map.of("code", failure.code, "message", failure.getMessage());
        }
        Gql gql = switch (failure.code.substring(failure.code.lastIndexOf('.') + 1)) {
            case "SyntaxError" -> new Gql("42001", "syntax error or access rule violation - invalid syntax");
            case "ParameterMissing", "ProcedureNotFound" ->
                new Gql("42002", "syntax error or access rule violation - invalid reference");
            case "SemanticError", "Unauthorized", "Forbidden", "AuthenticationRateLimit" ->
                new Gql("42000", "syntax error or access rule violation");
            case "TypeError" -> new Gql("22G03", "data exception - invalid value type");
            case "ArgumentError", "ArithmeticError", "ConstraintValidationFailed", "DatabaseNotFound" ->
                new Gql("22000", "data exception");
            case "Invalid", "InvalidFormat" -> new Gql("08N06", "connection exception - protocol error");
            default -> new Gql("50N42", "general processing exception - unexpected error");
        };
        String classification = failure.code.startsWith("Neo.Client")
                ? "CLIENT_ERROR"
                : failure.code.startsWith("Neo.Transient") ? "TRANSIENT_ERROR" : "DATABASE_ERROR";
        return Map.of(
                "neo4j_code",
                failure.code,
                "message",
                failure.getMessage(),
                "gql_status",
                gql.status,
                "description",
                "error: " + gql.description,
                "diagnostic_record",
                Map.of("_classification", classification));
    }

    static Map<String, Object> summary(Summary summary, long millis, boolean warns, Version version) {
        Map<String, Object> reply = new HashMap<>();
        reply.put("type", summary.type());
        reply.put("t_last", millis);
        reply.put("db", Host.DATABASE);
        if (summary.hasUpdates()) {
            reply.put("stats", stats(summary));
        }
        PlanNode plan = summary.plan();
        if (plan != null) {
            reply.put(summary.ran() ? "profile" : "plan", summary.operators(plan, "args", "rows"));
        }
        List<Warning> warnings = warns ? summary.warnings() : List.of();
        if (version.hasStatuses()) {
            List<Object> statuses = new ArrayList<>(List.of(outcome(summary)));
            warnings.forEach(warning -> statuses.add(status(warning, summary.notification(warning))));
            reply.put("statuses", statuses);
        } else if (!warnings.isEmpty()) {
            reply.put(
                    "notifications",
                    warnings.stream().map(summary::notification).toList());
        }
        return reply;
    }

    /** Bolt spells {@code nodesCreated} as {@code nodes-created}, and leaves out zeros. */
    private static Map<String, Object> stats(Summary summary) {
        Map<String, Object> stats = new HashMap<>(Map.of("contains-updates", true));
        summary.counters().forEach((name, count) -> {
            if (count != 0) {
                stats.put(name.replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT), count);
            }
        });
        return stats;
    }

    private static Map<String, String> outcome(Summary summary) {
        Gql gql = !summary.hasColumns() || !summary.ran()
                ? new Gql("00001", "note: successful completion - omitted result")
                : summary.hasRows()
                        ? new Gql("00000", "note: successful completion")
                        : new Gql("02000", "note: no data");
        return Map.of("gql_status", gql.status, "status_description", gql.description);
    }

    private static Map<String, Object> status(Warning warning, Map<String, Object> notification) {
        Map<String, Object> status = new HashMap<>(notification);
        Map<String, Object> diagnosis = new HashMap<>();
        diagnosis.put("_severity", status.remove("severity"));
        diagnosis.put("_classification", status.remove("category"));
        diagnosis.put("_position", status.remove("position"));
        status.put("diagnostic_record", diagnosis);
        status.put("neo4j_code", status.remove("code"));
        status.put("status_description", "warn: " + warning.message());
        status.put(
                "gql_status",
                warning.code().contains("Label") ? "01N50" : warning.code().contains("Type") ? "01N51" : "01N52");
        return status;
    }

    /** A cluster of one. */
    static Map<String, Object> routingTable(String address) {
        List<Map<String, Object>> servers = Stream.of("ROUTE", "READ", "WRITE")
                .map(role -> Map.<String, Object>of("role", role, "addresses", List.of(address)))
                .toList();
        return Map.of("rt", Map.of("ttl", ROUTING_SECONDS, "db", Host.DATABASE, "servers", servers));
    }
}
