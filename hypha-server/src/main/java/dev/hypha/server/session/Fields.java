package dev.hypha.server.session;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The named parts of a request. A part that is missing counts as null, and one of the wrong type fails the request. */
public record Fields(Map<String, @Nullable Object> values) {
    @SuppressWarnings("unchecked") // Both protocols' readers make only maps with strings for keys.
    public static Fields of(@Nullable Object map, String what) {
        if (!(map instanceof Map<?, ?>)) {
            throw Status.INVALID_REQUEST.failure("Expected a map in " + what);
        }
        return new Fields((Map<String, @Nullable Object>) map);
    }

    public @Nullable String text(String key) {
        return get(key, String.class, "a string");
    }

    public long integer(String key, long otherwise) {
        Long given = get(key, Long.class, "an integer");
        return given == null ? otherwise : given;
    }

    public boolean flag(String key) {
        return Boolean.TRUE.equals(get(key, Boolean.class, "true or false"));
    }

    public Fields map(String key) {
        Object given = values.get(key);
        return of(given == null ? Map.of() : given, "`" + key + "`");
    }

    private <T> @Nullable T get(String key, Class<T> type, String expected) {
        Object given = values.get(key);
        if (given != null && !type.isInstance(given)) {
            throw Status.INVALID_REQUEST.failure("`" + key + "` must be " + expected);
        }
        return type.cast(given);
    }
}
