package dev.hypha.server.security;

import dev.hypha.server.options.Password;
import dev.hypha.server.options.ServerOptions;
import dev.hypha.server.session.Failure;
import dev.hypha.server.session.Status;
import dev.hypha.server.watch.Metrics;
import java.net.InetAddress;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks credentials. After three wrong guesses an address must wait a second, and twice as long after each further one.
 * A right password does not end the wait, or one client could keep clearing the way for another on the same host.
 */
public final class Logins {
    private static final int FREE_GUESSES = 3;
    private static final int MOST_DOUBLINGS = 4;
    private static final int MOST_ADDRESSES = 10_000;
    private static final long FORGOTTEN_AFTER = Duration.ofMinutes(1).toNanos();

    /** An address's wrong guesses. The last one is kept, since a client that repeats it learns nothing. */
    private record Guesses(int count, long at, Password last) {}

    private final String user;
    private final Metrics metrics;
    private final Map<InetAddress, Guesses> guesses = new LinkedHashMap<>();
    private @Nullable Password password;

    public Logins(ServerOptions options, Metrics metrics) {
        this.user = options.user;
        this.password = options.password;
        this.metrics = metrics;
    }

    /** Throws unless they are right. Checks take turns, so guesses made at once are counted and cost only one core. */
    public synchronized void check(@Nullable String name, @Nullable String secret, InetAddress from) {
        if (password == null) {
            return;
        } else if (name == null || secret == null) {
            throw Status.UNAUTHORIZED.failure("This server needs a user name and a password");
        }
        Guesses earlier = guesses.get(from);
        long since = earlier == null ? FORGOTTEN_AFTER : System.nanoTime() - earlier.at;
        int count = earlier == null || since >= FORGOTTEN_AFTER ? 0 : earlier.count;
        long wait = count < FREE_GUESSES ? 0 : 1_000_000_000L << Math.min(count - FREE_GUESSES, MOST_DOUBLINGS);
        if (since < wait) {
            metrics.failedLogins.increment();
            throw Status.RATE_LIMIT.failure("Too many logins have failed from this address. Try again in "
                    + Math.ceilDiv(wait - since, 1_000_000_000L) + " s");
        }
        String guess = name.length() + ":" + name + secret;
        if (count > 0 && earlier != null && earlier.last.matches(guess)) {
            throw refusal();
        }
        boolean known = password.matches(secret);
        if (known && name.equals(user)) {
            // HTTP sends the password with every request, so the slow hash is worked out only until it first matches.
            password = Password.of(secret);
            return;
        }
        guesses.remove(from);
        if (guesses.size() == MOST_ADDRESSES) {
            guesses.remove(guesses.keySet().iterator().next());
        }
        guesses.put(from, new Guesses(count + 1, System.nanoTime(), Password.of(guess.length() > 256 ? "" : guess)));
        throw refusal();
    }

    private Failure refusal() {
        metrics.failedLogins.increment();
        return Status.UNAUTHORIZED.failure("The user name or the password is wrong");
    }
}
