package dev.hypha;

import dev.hypha.core.runtime.Limits;
import dev.hypha.core.runtime.Tuning;
import dev.hypha.core.storage.StoreOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;

/** How a database is opened. Each {@code with} method returns a changed copy. None changes what a query returns. */
public final class Settings {
    private boolean sync = true;
    private Duration writerWait = Duration.ofSeconds(30);
    private int threads = Runtime.getRuntime().availableProcessors();
    private Path importDirectory = Path.of("");
    private boolean rewrites = true;
    private boolean kernels = true;
    private int batchSize = 1024;
    private int groupSize = 65_536;
    private long parallelThreshold = 500;

    private boolean readOnly;
    private long memoryLimit = Runtime.getRuntime().maxMemory() / 2;
    private long spillThreshold = Long.MAX_VALUE;
    private Duration timeLimit = Duration.ZERO;
    private Path spillDirectory = Path.of(System.getProperty("java.io.tmpdir", ""));

    private Settings() {}

    public static Settings defaults() {
        return new Settings();
    }

    /** Whether a commit waits for the disk, which is the default. If not, a power cut can lose the last commits. */
    public Settings withSync(boolean value) {
        return changed(copy -> copy.sync = value);
    }

    /** How long a write waits for its turn before it fails. The default is 30 seconds. */
    public Settings withWriterWait(Duration value) {
        require(!value.isNegative(), "The wait for the writer's turn cannot be negative");
        return changed(copy -> copy.writerWait = value);
    }

    /**
     * Whether every write is refused. A directory is then left exactly as it is, and may be open for writing elsewhere:
     * each transaction sees what was committed there before it began.
     */
    public Settings withReadOnly(boolean value) {
        return changed(copy -> copy.readOnly = value);
    }

    /**
     * The bytes of heap that one statement may hold, at least 1 MB. Sorts, DISTINCT, aggregations and joins spill to disk
     * to stay below it, and anything else fails the statement. The default is half of the heap.
     */
    public Settings withMemoryLimit(long bytes) {
        require(bytes >= 1 << 20, "The memory limit must be at least 1 MB");
        return changed(copy -> copy.memoryLimit = bytes);
    }

    /** How long one statement may take, from its start until its last row is read. Zero, the default, is no limit. */
    public Settings withTimeLimit(Duration value) {
        require(!value.isNegative(), "The time limit cannot be negative");
        return changed(copy -> copy.timeLimit = value);
    }

    /** Where statements put the rows that their memory limit has no room for. The default is {@code java.io.tmpdir}. */
    public Settings withSpillDirectory(Path value) {
        return changed(copy -> copy.spillDirectory = value);
    }

    /** The most threads that one query uses. The default is the number of processors. */
    public Settings withThreads(int value) {
        require(value >= 1, "A query needs at least one thread");
        return changed(copy -> copy.threads = value);
    }

    /** The directory under which LOAD CSV may read. The default is the working directory. */
    public Settings withImportDirectory(Path value) {
        return changed(copy -> copy.importDirectory = value);
    }

    /** For finding faults: false matches patterns as they are written, with no index and no rewrite rule. */
    public Settings withRewrites(boolean value) {
        return changed(copy -> copy.rewrites = value);
    }

    /** For finding faults: false evaluates every expression on boxed values. */
    public Settings withKernels(boolean value) {
        return changed(copy -> copy.kernels = value);
    }

    /** For finding faults: the rows that operators pass on at a time. The default is 1,024. */
    public Settings withBatchSize(int value) {
        require(value >= 1 && value <= 65_536, "The batch size must be from 1 to 65,536");
        return changed(copy -> copy.batchSize = value);
    }

    /** For finding faults: the ids in a storage group of a new database. The default is the most, 65,536. */
    public Settings withGroupSize(int value) {
        require(
                value >= 2 && value <= 65_536 && Integer.bitCount(value) == 1,
                "The group size must be a power of two from 2 to 65,536");
        return changed(copy -> copy.groupSize = value);
    }

    /** The estimated microseconds of work from which a query uses several threads. The default is 500. */
    public Settings withParallelThreshold(long value) {
        require(value >= 0, "The threshold cannot be negative");
        return changed(copy -> copy.parallelThreshold = value);
    }

    /** For finding faults: the bytes from which an operator spills, however much memory is free. */
    public Settings withSpillThreshold(long bytes) {
        require(bytes >= 0, "The threshold cannot be negative");
        return changed(copy -> copy.spillThreshold = bytes);
    }

    boolean isReadOnly() {
        return readOnly;
    }

    Limits limits() {
        return new Limits(memoryLimit, spillThreshold, timeLimit, spillDirectory);
    }

    StoreOptions storeOptions() {
        return new StoreOptions(groupSize, sync, writerWait);
    }

    Tuning tuning() {
        return new Tuning(rewrites, kernels, batchSize, threads, parallelThreshold);
    }

    Path importDirectory() {
        return importDirectory;
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }

    private Settings changed(Consumer<Settings> change) {
        Settings copy = new Settings();
        copy.sync = sync;
        copy.writerWait = writerWait;
        copy.threads = threads;
        copy.importDirectory = importDirectory;
        copy.rewrites = rewrites;
        copy.kernels = kernels;
        copy.batchSize = batchSize;
        copy.groupSize = groupSize;
        copy.parallelThreshold = parallelThreshold;
        copy.readOnly = readOnly;
        copy.memoryLimit = memoryLimit;
        copy.spillThreshold = spillThreshold;
        copy.timeLimit = timeLimit;
        copy.spillDirectory = spillDirectory;
        change.accept(copy);
        return copy;
    }
}
