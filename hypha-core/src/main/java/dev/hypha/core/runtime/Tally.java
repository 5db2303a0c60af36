package dev.hypha.core.runtime;

/** Adds up the values that one step makes, and now and then asks whether the statement may go on and has room for them. */
public final class Tally {
    private static final long BETWEEN_CHECKS = 1 << 18;

    private final Execution execution;
    private final String holder;
    private long bytes;
    private long checked;

    /** {@code holder} names the values in an error. */
    public Tally(Execution execution, String holder) {
        this.execution = execution;
        this.holder = holder;
    }

    /** A negative amount takes back what has been dropped. */
    public void add(long more) {
        bytes += more;
        if (bytes > checked + BETWEEN_CHECKS) {
            checked = bytes;
            execution.check();
            execution.memory.requireRoom(bytes, holder);
        }
    }
}
