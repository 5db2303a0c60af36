package dev.hypha.sql.translate;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Something that is worked out at most once, when it is first asked for. */
final class Lazy<T> implements Supplier<T> {
    private final Supplier<T> source;
    private @Nullable T value;

    Lazy(Supplier<T> source) {
        this.source = source;
    }

    @Override
    public T get() {
        if (value == null) {
            value = source.get();
        }
        return value;
    }
}
