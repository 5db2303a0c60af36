package dev.hypha.core.storage.layer;

import dev.hypha.core.table.Cleaning;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides when to fold the changes of one column or set of lists into a copy in memory, which reads as fast as a
 * checkpoint. That happens once large reads have lost about as much time to the changes as the copy takes to make, so a
 * graph that is written between reads wastes at most as much again. All the copies in a JVM share a quarter of the heap's
 * size, outside the heap.
 */
public final class Folding<T> {
    /** Smaller reads do not count, so that a point query never pays for a copy. */
    public static final int LEAST_ROWS = 64;

    private static final int BYTES_FOR_EACH_ROW_READ = 4;
    private static final int BYTES_FOR_EACH_CHANGE = 32;
    private static final AtomicLong ROOM = new AtomicLong(Runtime.getRuntime().maxMemory() / 4);

    private final long bytes;
    private final AtomicLong debt;
    private volatile @Nullable T folded;

    public Folding(Stored<?> stored, Patch<?> changes, int shift) {
        long size = (long) BYTES_FOR_EACH_CHANGE * changes.size();
        for (int group : changes.groups(shift)) {
            size += stored.bytes(group);
        }
        bytes = size;
        debt = new AtomicLong(size);
    }

    public @Nullable T folded() {
        return folded;
    }

    /** Counts a read, and calls {@code fold} at most once. */
    public void noteRead(int rows, Supplier<@Nullable T> fold) {
        long paid = (long) BYTES_FOR_EACH_ROW_READ * rows;
        long left = debt.addAndGet(-paid);
        if (left > 0 || left + paid <= 0) {
            return;
        }
        long size = bytes;
        if (ROOM.addAndGet(-size) < 0) {
            ROOM.addAndGet(size);
            debt.set(size);
            return;
        }
        Cleaning.CLEANER.register(this, () -> ROOM.addAndGet(size));
        try {
            folded = fold.get();
        } catch (OutOfMemoryError _) {
            // Reads go on without the copy.
        }
    }
}
