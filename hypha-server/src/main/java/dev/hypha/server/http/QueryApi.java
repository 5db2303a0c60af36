package dev.hypha.server.http;

import dev.hypha.server.net.Services;
import dev.hypha.server.session.Failure;
import dev.hypha.server.session.Fields;
import dev.hypha.server.session.ServedTransaction;
import dev.hypha.server.session.Status;
import dev.hypha.server.session.Terms;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;

/** Neo4j's Query API: a statement by itself, or a transaction that lasts from one request to the next. */
final class QueryApi {
    private static final int MOST_TRANSACTIONS = 1000;

    /** {@code turn} keeps a transaction to one request at a time. */
    private record Open(ServedTransaction transaction, Semaphore turn) {}

    private final Services services;
    private final Map<String, Open> open = new ConcurrentHashMap<>();

    QueryApi(Services services) {
        this.services = services;
    }

    void begin(Exchange exchange, boolean explicit) {
        Fields request = JsonRequest.read(exchange);
        Terms.requireTarget(null, request.text("impersonatedUser"));
        String mode = request.text("accessMode");
        String statement = request.text("statement");
        if (mode != null && !mode.equalsIgnoreCase("READ") && !mode.equalsIgnoreCase("WRITE")) {
            throw Status.INVALID_REQUEST.failure("`accessMode` must be READ or WRITE");
        } else if (!explicit && (statement == null || statement.isBlank())) {
            throw Status.INVALID_REQUEST.failure("The request needs a `statement`");
        }
        Terms terms = new Terms(
                explicit,
                !"READ".equalsIgnoreCase(mode),
                Duration.ofSeconds(request.integer("maxExecutionTime", 0)),
                request.map("txMetadata").values());
        // One that has ended stays for as long as there is room, so that its client can be told why.
        if (explicit && open.size() >= MOST_TRANSACTIONS) {
            open.values().removeIf(entry -> entry.transaction.hasEnded());
            if (open.size() >= MOST_TRANSACTIONS) {
                throw Status.UNAVAILABLE.failure(MOST_TRANSACTIONS + " transactions are open over HTTP. End some");
            }
        }
        ServedTransaction transaction = services.transactions().begin(exchange.client, terms);
        String id = explicit ? UUID.randomUUID().toString() : "";
        if (explicit) {
            open.put(id, new Open(transaction, new Semaphore(1)));
        }
        QueryResponse response = new QueryResponse(exchange);
        work(response, request, transaction, id, !explicit);
        response.finish();
    }

    void resume(Exchange exchange, String id, boolean commits) {
        Fields request = JsonRequest.read(exchange);
        Open found = find(id);
        if (!found.turn.tryAcquire()) {
            throw new Refusal(HttpResponseStatus.CONFLICT, "The transaction is busy with another request");
        }
        QueryResponse response = new QueryResponse(exchange);
        try {
            work(response, request, found.transaction, id, commits);
        } finally {
            found.turn.release();
        }
        response.finish();
    }

    void rollBack(Exchange exchange, String id) {
        ServedTransaction transaction = find(id).transaction;
        open.remove(id);
        transaction.stop(Status.TERMINATED.failure("The transaction was rolled back by another request"));
        transaction.close();
        JsonValues.respond(exchange, HttpResponseStatus.OK, Map.of());
    }

    private Open find(String id) {
        Open found = open.get(id);
        if (found == null || found.transaction.hasEnded()) {
            open.remove(id);
            Failure reason = found == null ? null : found.transaction.failure();
            throw reason != null
                    ? new Refusal(HttpResponseStatus.NOT_FOUND, reason)
                    : new Refusal(
                            HttpResponseStatus.NOT_FOUND,
                            "There is no open transaction " + id + ". It may have ended, failed or been idle too long");
        }
        return found;
    }

    private void work(
            QueryResponse response, Fields request, ServedTransaction transaction, String id, boolean commits) {
        try {
            response.exchange.worksFor(transaction);
            String statement = request.text("statement");
            boolean counts = request.flag("includeCounters");
            long most = request.integer("maxRows", Long.MAX_VALUE);
            if (most < 1) {
                throw Status.INVALID_REQUEST.failure("`maxRows` must be at least 1");
            } else if (statement == null || statement.isBlank()) {
                transaction.keepAlive();
            } else {
                response.result(
                        transaction.run(statement, request.map("parameters").values()), most, counts);
            }
            if (commits) {
                response.add("bookmarks", List.of(transaction.commit()));
                open.remove(id);
            } else {
                Instant expires = Instant.now().plus(services.options().idleLimit);
                response.add(
                        "transaction",
                        Map.of(
                                "id",
                                id,
                                "expires",
                                expires.truncatedTo(ChronoUnit.SECONDS).toString()));
            }
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
            transaction.close();
            open.remove(id);
            response.fail(Failure.of(e));
        }
    }
}
