package dev.hypha.core.storage;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.storage.io.BlockReferences;
import dev.hypha.core.storage.io.BlockSink;
import dev.hypha.core.storage.io.Disk;
import dev.hypha.core.storage.io.FileSink;
import dev.hypha.core.storage.io.LocalDisk;
import dev.hypha.core.storage.io.StorageErrors;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;

/** Writes one version as a new database. Every block is verified as it is copied, and the manifest comes last. */
public final class Backup {
    private Backup() {}

    /** Takes over the hold on a snapshot of a {@link Store} or {@link Follower}. */
    public static void write(Graph snapshot, Path target) {
        try {
            if (Files.exists(target)
                    && !(Files.isDirectory(target) && Directory.isEmpty(new LocalDisk(target).list()))) {
                throw new CypherException(
                        ErrorCode.INVALID_INPUT,
                        "A backup needs a directory that is missing or empty, and " + target + " is not");
            }
            write(((Snapshot) snapshot).version(), LocalDisk.at(target));
        } catch (IOException e) {
            throw StorageErrors.failed("write the backup " + target, e);
        } finally {
            snapshot.release();
        }
    }

    static void write(Version version, Disk disk) throws IOException {
        try (Closeable lock = disk.lock(Directory.LOCK)) {
            if (lock == null || !Directory.isEmpty(disk.list())) {
                throw new CypherException(
                        ErrorCode.DATABASE_UNAVAILABLE, "The directory " + disk.describe("") + " is in use");
            }
            BlockSink sink = new FileSink(disk, new BlockReferences(disk), new AtomicLong());
            Directory.begin(disk, History.compact(version, sink));
        }
    }
}
