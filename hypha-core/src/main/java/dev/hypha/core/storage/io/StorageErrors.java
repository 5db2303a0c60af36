package dev.hypha.core.storage.io;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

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
                ErrorCode.STORAGE_FAILED, "Could not " + action + ": " + explain(cause), Position.NONE, cause);
    }

    /** The message of these exceptions is only a path. */
    private static String explain(IOException cause) {
        return cause.getMessage()
                + switch (cause) {
                    case AccessDeniedException _ -> ": permission is denied";
                    case FileAlreadyExistsException _ -> " is a file";
                    case NoSuchFileException _ -> ": there is no such file or directory";
                    default -> "";
                };
    }
}
