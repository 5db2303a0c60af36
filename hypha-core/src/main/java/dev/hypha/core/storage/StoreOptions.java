package dev.hypha.core.storage;

import java.time.Duration;

/**
 * How a {@link Store} behaves.
 *
 * @param groupSize the ids in a group: a power of two from 2 to 65,536, fixed when a database is created
 * @param sync whether a commit waits until it is on the disk; if not, a power cut may lose the latest commits
 * @param writerWait how long a transaction waits for its turn to write
 */
public record StoreOptions(int groupSize, boolean sync, Duration writerWait) {
    public StoreOptions {
        if (groupSize < 2 || groupSize > 1 << 16 || Integer.bitCount(groupSize) != 1) {
            throw new IllegalArgumentException(
                    "The group size must be a power of two from 2 to 65536, not " + groupSize);
        }
    }

    int shift() {
        return Integer.numberOfTrailingZeros(groupSize);
    }
}
