package dev.hypha.server.http;

import dev.hypha.server.session.Failure;
import dev.hypha.server.session.Status;
import io.netty.handler.codec.http.HttpResponseStatus;

/** A failure, with the HTTP status that goes with it. */
final class Refusal extends RuntimeException {
    final HttpResponseStatus status;
    final Failure failure;

    Refusal(HttpResponseStatus status, String message) {
        this(status, Status.INVALID_REQUEST.failure(message));
    }

    Refusal(HttpResponseStatus status, Failure failure) {
        super(failure.getMessage(), null, false, false);
        this.status = status;
        this.failure = failure;
    }

    static Refusal of(Throwable thrown) {
        if (thrown instanceof Refusal refusal) {
            return refusal;
        }
        Failure failure = Failure.of(thrown);
        return new Refusal(HttpResponseStatus.valueOf(statusOf(failure)), failure);
    }

    private static int statusOf(Failure failure) {
        if (failure.is(Status.UNAUTHORIZED)) {
            return 401;
        } else if (failure.is(Status.FORBIDDEN)) {
            return 403;
        } else if (failure.is(Status.DATABASE_NOT_FOUND)) {
            return 404;
        } else if (failure.is(Status.RATE_LIMIT)) {
            return 429;
        }
        return failure.code.startsWith("Neo.Client") ? 400 : failure.code.startsWith("Neo.Transient") ? 503 : 500;
    }
}
