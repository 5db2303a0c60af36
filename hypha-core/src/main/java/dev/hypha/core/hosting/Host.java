package dev.hypha.core.hosting;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The server in front of a database, as statements see it. Any number of threads may call it. */
public interface Host {
    /** The name by which clients ask for the database. */
    String DATABASE = "neo4j";

    List<HostedTransaction> transactions();

    /** Asks a transaction to roll back. Returns its user, or null if there is no such transaction. */
    @Nullable
    String terminate(String transactionId);

    /** The directory that LOAD CSV may read, in place of the database's own. Null if it may read no file. */
    @Nullable
    Path importDirectory();

    /**
     * Fetches a URL for LOAD CSV into a file, which the caller deletes.
     *
     * @param check is called now and then, and may throw to end the download
     * @throws IOException with the reason, also if the URL is not allowed
     */
    Path download(String url, Runnable check) throws IOException;
}
