package dev.hypha.cli;

import java.sql.SQLException;

/** A failure of the command itself, whose message says all that the user needs. */
final class CommandFailure extends RuntimeException {
    CommandFailure(String message) {
        super(message);
    }

    CommandFailure(String message, Throwable cause) {
        super(message, cause);
    }

    static CommandFailure of(SQLException failure) {
        return new CommandFailure(String.valueOf(failure.getMessage()), failure);
    }
}
