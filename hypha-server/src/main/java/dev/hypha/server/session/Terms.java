package dev.hypha.server.session;

import dev.hypha.core.hosting.Host;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a client asks of a transaction. Its bookmarks are not among these: a commit is visible to everything that begins
 * after it, so there is never anything to wait for.
 *
 * @param explicit false if it is one statement's own
 * @param timeLimit zero for none
 */
public record Terms(boolean explicit, boolean mayWrite, Duration timeLimit, Map<String, @Nullable Object> metadata) {
    /** Tools send their SHOW commands to Neo4j's database of that name. */
    private static final String SYSTEM = "system";

    /** Throws unless a request is for the one database, as the one user. Null or an empty string names the default. */
    public static void requireTarget(@Nullable String database, @Nullable String impersonated) {
        if (database != null
                && !List.of("", Host.DATABASE, "hypha", SYSTEM).contains(database.toLowerCase(Locale.ROOT))) {
            throw Status.DATABASE_NOT_FOUND.failure(
                    "There is no database called " + database + ". This server has one, called " + Host.DATABASE);
        } else if (impersonated != null) {
            throw Status.FORBIDDEN.failure("This server has one user, and so nobody to impersonate");
        }
    }
}
