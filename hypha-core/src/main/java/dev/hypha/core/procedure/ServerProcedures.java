package dev.hypha.core.procedure;

import static dev.hypha.core.runtime.ProcedureDefinition.listing;
import static dev.hypha.core.runtime.ProcedureDefinition.row;

import dev.hypha.core.hosting.Host;
import dev.hypha.core.hosting.HostedTransaction;
import dev.hypha.core.runtime.ProcedureDefinition;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.function.ProcedureSignature;
import dev.hypha.cypher.type.CypherType;
import dev.hypha.cypher.value.Values;
import dev.hypha.value.CypherDuration;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The procedures behind the commands that ask about the server: SHOW DATABASES, and SHOW and TERMINATE TRANSACTIONS. */
final class ServerProcedures {
    private ServerProcedures() {}

    static List<ProcedureDefinition> all(Registry registry) {
        return List.of(
                listing(
                        ShowProcedures.PREFIX + "databases",
                        "The row of SHOW DATABASES.",
                        "name STRING, type STRING, aliases LIST<STRING>, access STRING, role STRING, writer BOOLEAN,"
                                + " requestedStatus STRING, currentStatus STRING, default BOOLEAN, home BOOLEAN",
                        _ -> Stream.of(database(registry))),
                onIds(
                        "transactions",
                        "database STRING, transactionId STRING, currentQueryId STRING, connectionId STRING,"
                                + " clientAddress STRING, username STRING, currentQuery STRING, startTime STRING,"
                                + " status STRING, elapsedTime DURATION, idleTime DURATION, protocol STRING,"
                                + " metaData MAP, writing BOOLEAN",
                        ids -> host(registry).transactions().stream()
                                .filter(transaction -> ids == null || ids.contains(transaction.id()))
                                .map(ServerProcedures::transaction)),
                onIds("terminations", "transactionId STRING, username STRING, message STRING", ids -> {
                    Host host = host(registry);
                    return Objects.requireNonNullElse(ids, Set.<String>of()).stream()
                            .map(id -> termination(id, host.terminate(id)))
                            .toList()
                            .stream();
                }));
    }

    /** One that takes the expressions after the command's words. Its body is given null if there are none. */
    private static ProcedureDefinition onIds(
            String subject, String outputs, Function<@Nullable Set<String>, Stream<List<@Nullable Object>>> rows) {
        return new ProcedureDefinition(
                new ProcedureSignature(
                        ShowProcedures.PREFIX + subject,
                        List.of(new ProcedureSignature.Argument("ids", CypherType.LIST, true, null)),
                        ProcedureSignature.outputs(outputs),
                        false,
                        ""),
                (arguments, _) -> rows.apply(arguments.getFirst() instanceof List<?> given ? ids(given) : null)
                        .iterator());
    }

    private static Set<String> ids(List<?> given) {
        Set<String> ids = new LinkedHashSet<>();
        for (Object value : given) {
            for (Object id : value instanceof List<?> list ? list : Collections.singletonList(value)) {
                if (!(id instanceof String text)) {
                    throw CypherException.type("A transaction's id is a string, but got " + Values.describe(id));
                }
                ids.add(text);
            }
        }
        return ids;
    }

    private static Host host(Registry registry) {
        Host host = registry.host();
        if (host == null) {
            throw new CypherException(
                    ErrorCode.SEMANTIC_ERROR,
                    "Only a server lists and terminates transactions. From Java, use a Cancellation");
        }
        return host;
    }

    private static List<@Nullable Object> database(Registry registry) {
        boolean served = registry.host() != null;
        return row(
                registry.databaseName(),
                "standard",
                served ? List.of("hypha") : List.of(),
                registry.readOnly ? "read-only" : "read-write",
                "primary",
                !registry.readOnly,
                "online",
                "online",
                true,
                true);
    }

    private static List<@Nullable Object> transaction(HostedTransaction transaction) {
        return row(
                Host.DATABASE,
                transaction.id(),
                transaction.queryId(),
                transaction.connectionId(),
                transaction.clientAddress(),
                transaction.user(),
                transaction.query(),
                transaction.started().toString(),
                transaction.status(),
                duration(transaction.elapsed()),
                duration(transaction.idle()),
                transaction.protocol(),
                transaction.metadata(),
                transaction.writing());
    }

    private static CypherDuration duration(Duration time) {
        return new CypherDuration(0, 0, time.toSeconds(), time.toMillisPart() * 1_000_000);
    }

    private static List<@Nullable Object> termination(String id, @Nullable String user) {
        return row(id, user, user == null ? "Transaction not found." : "Transaction terminated.");
    }
}
