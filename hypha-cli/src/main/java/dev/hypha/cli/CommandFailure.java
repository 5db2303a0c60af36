package dev.hypha.cli;

/** A failure of the command itself, whose message says all that the user needs. */
final class CommandFailure extends RuntimeException {
    CommandFailure(String message) {
        super(message);
    }

    CommandFailure(String message, Throwable cause) {
        super(message, cause);
    }
}
