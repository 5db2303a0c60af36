package dev.hypha.cypher.value;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The limits of the statement that a thread works for. An operation asks it only when its operands are large. */
public interface Watch {
    ScopedValue<Watch> CURRENT = ScopedValue.newInstance();

    /** Throws if the statement must stop. */
    void check();

    /** Throws unless the statement has so many bytes of its memory budget left. */
    void requireRoom(long bytes);

    static void checkCurrent() {
        if (CURRENT.isBound()) {
            CURRENT.get().check();
        }
    }

    /** Comes before walking an element. Lists and maps may share their parts, so a walk can be far longer than their size. */
    static void beforeWalking(@Nullable Object element) {
        if (element instanceof List<?> || element instanceof Map<?, ?>) {
            checkCurrent();
        }
    }

    /** Comes before making a value of about so many bytes. */
    static void beforeMaking(long bytes) {
        if (bytes > 1 << 16 && CURRENT.isBound()) {
            CURRENT.get().check();
            CURRENT.get().requireRoom(bytes);
        }
    }
}
