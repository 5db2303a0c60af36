package dev.hypha.server.session;

import dev.hypha.HyphaException;
import java.util.Objects;

/** What a client is told when its request fails. */
public final class Failure extends RuntimeException {
    public final String code;

    /** The place in the statement, from 1; both are 0 if it has none. */
    public final int line;

    public final int column;

    Failure(String code, String message, int line, int column) {
        super(message, null, false, false);
        this.code = code;
        this.line = line;
        this.column = column;
    }

    /** Anything unforeseen is logged, and fails only the request that met it. */
    public static Failure of(Throwable thrown) {
        return switch (thrown) {
            case Failure failure -> failure;
            case HyphaException known ->
                new Failure(known.code(), String.valueOf(known.getMessage()), known.line(), known.column());
            case StackOverflowError _ ->
                Status.EXECUTION_FAILED.failure("A value or a plan nests too deeply to be sent");
            case OutOfMemoryError _ -> Status.MEMORY_BUSY.failure("The server ran out of memory for this request");
            default -> {
                System.getLogger("dev.hypha.server").log(System.Logger.Level.ERROR, "A request failed", thrown);
                yield Status.UNKNOWN.failure("This is a fault in Hypha: " + thrown);
            }
        };
    }

    public boolean is(Status status) {
        return code.equals(status.code);
    }

    @Override
    public String getMessage() {
        return Objects.requireNonNull(super.getMessage());
    }
}
