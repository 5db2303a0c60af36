package dev.hypha.core.storage.io;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import java.io.IOException;

/** The ways in which storage fails, as the user is told of them. */
public final class StorageErrors {
    private StorageErrors() {}

    public static CypherException damaged(String file, long offset, String problem) {
        return new CypherException(
                ErrorCode.STORAGE_DAMAGED, "The file " + file + " is damaged at offset " + offset + ": " + problem);
    }

    public static CypherException missing(String file) {
        return new CypherException(ErrorCode.STORAGE_DAMAGED, "The database's file " + file + " is missing");
    }

    /** The failure of an action, such as "write social/log-1" */
    public static CypherException failed(String action, IOException cause) {
        return new CypherException(
                ErrorCode.STORAGE_FAILED, "Could not " + action + ": " + cause.getMessage(), Position.NONE, cause);
    }
}
