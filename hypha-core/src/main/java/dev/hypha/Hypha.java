package dev.hypha;

import dev.hypha.core.backend.FollowerBackend;
import dev.hypha.core.backend.StoreBackend;
import dev.hypha.core.storage.Follower;
import dev.hypha.core.storage.Store;
import dev.hypha.cypher.Cypher;
import dev.hypha.cypher.error.CypherException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Opens databases. */
public final class Hypha {
    private Hypha() {}

    /**
     * Opens the database in a directory, and creates it if there is none. One process at a time may have it open for
     * writing, and any number {@linkplain Settings#withReadOnly for reading}.
     */
    public static Database open(Path directory) {
        return open(directory, Settings.defaults());
    }

    public static Database open(Path directory, Settings settings) {
        try {
            return new Database(
                    settings.isReadOnly()
                            ? new FollowerBackend(Follower.open(directory))
                            : new StoreBackend(Store.open(directory, settings.storeOptions())),
                    settings);
        } catch (CypherException e) {
            throw HyphaException.of(e);
        }
    }

    /** An empty database that ends when it is closed. */
    public static Database inMemory() {
        return inMemory(Settings.defaults());
    }

    public static Database inMemory(Settings settings) {
        return new Database(new StoreBackend(Store.inMemory(settings.storeOptions())), settings);
    }

    public static String version() {
        try (InputStream in = Objects.requireNonNull(Hypha.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The value of a constant in Cypher's syntax, such as {@code 13}, {@code ['a', 'b']} or {@code date('2020-01-31')}. */
    public static @Nullable Object parseLiteral(String text) {
        try {
            return Cypher.literal(text);
        } catch (CypherException e) {
            throw HyphaException.of(e, HyphaException.Phase.COMPILE, new Source(text, 0));
        }
    }

    /** A value as text for people: a string as it is, a temporal value in ISO 8601, the rest in Cypher's syntax. */
    public static String format(@Nullable Object value) {
        return DisplayText.of(value);
    }
}
