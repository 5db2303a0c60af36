package dev.hypha.cypher.value;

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

    /** Comes before making a value of about so many bytes. */
    static void beforeMaking(long bytes) {
        if (bytes > 1 << 16 && CURRENT.isBound()) {
            CURRENT.get().check();
            CURRENT.get().requireRoom(bytes);
        }
    }
}
