package dev.hypha.core.storage.io;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * One file of the write-ahead log: a {@link FileKind#LOG} header, {@link LogRecord}s, and zeros. The zeros are written
 * ahead of need, so that syncing a commit does not also have to sync the file's size.
 */
public final class LogFile implements Closeable {
    private static final int LEAST_GROWTH = 1 << 14;
    private static final int MOST_GROWTH = 1 << 21;
    private static final int WINDOW = 1 << 16;

    private final Disk.OpenFile file;
    private final long number;
    private final String description;
    private long end = FileKind.HEADER_SIZE;
    private long allocated = FileKind.HEADER_SIZE;
    private long sequence;
    private long durable;
    private int format = FileKind.FORMAT;

    /** Whether a torn or failed record may lie after {@link #end}. */
    private boolean dirtyTail;

    private LogFile(Disk disk, long number) throws IOException {
        String name = FileKind.LOG.fileName(number);
        this.file = disk.open(name);
        this.number = number;
        this.description = disk.describe(name);
    }

    /** Makes an empty log under a temporary name first, so that no crash leaves a log without a header. */
    public static LogFile create(Disk disk, long number, String temporaryName) throws IOException {
        try (Disk.OpenFile file = disk.open(temporaryName)) {
            file.truncate(0);
            file.write(0, FileKind.LOG.header(number).array(), FileKind.HEADER_SIZE);
            file.sync();
        }
        disk.rename(temporaryName, FileKind.LOG.fileName(number));
        disk.syncDirectory();
        return new LogFile(disk, number);
    }

    /** Opens a log that exists. It must be {@link #replay}ed before it is written to. */
    public static LogFile open(Disk disk, long number) throws IOException {
        return new LogFile(disk, number);
    }

    public long number() {
        return number;
    }

    /** Whether its header names an earlier format, so that it must not take today's records. */
    public boolean isOutdated() {
        return format < FileKind.FORMAT;
    }

    /** The sequence number of the last record. */
    public long sequence() {
        return sequence;
    }

    /** Makes this empty log the continuation of one that is synced up to its last record, {@code previous}. */
    public void follow(long previous) {
        sequence = previous;
        durable = previous;
    }

    /** Passes on each payload after sequence number {@code previous}, up to the end or to a torn write. */
    public void replay(long previous, Consumer<byte[]> payloads) throws IOException {
        allocated = file.size();
        format = FileKind.LOG.check(file.read(0, (int) Math.min(allocated, FileKind.HEADER_SIZE)), number, description);
        sequence = previous;
        while (end + LogRecord.HEADER_SIZE <= allocated) {
            LogRecord record = LogRecord.read(file.read(end, LogRecord.HEADER_SIZE), 0, end);
            if (record == null || end + LogRecord.HEADER_SIZE + record.length() > allocated) {
                break;
            }
            if (record.sequence() != sequence + 1) {
                throw StorageErrors.damaged(
                        description, end, "expected record " + (sequence + 1) + " but found " + record.sequence());
            }
            byte[] payload = file.read(end + LogRecord.HEADER_SIZE, record.length());
            if (Bytes.checksum(payload, 0, payload.length) != record.payloadChecksum()) {
                break;
            }
            payloads.accept(payload);
            sequence++;
            durable = record.durable();
            end += LogRecord.HEADER_SIZE + (long) payload.length;
        }
        inspectTail();
    }

    /** A crash can tear only what was not yet synced. A later record that vouches for the broken one proves damage. */
    private void inspectTail() throws IOException {
        for (long start = end; start < allocated; start += WINDOW) {
            byte[] bytes = file.read(start, (int) Math.min(WINDOW + LogRecord.HEADER_SIZE, allocated - start));
            if (Arrays.equals(bytes, new byte[bytes.length])) {
                continue;
            }
            dirtyTail = true;
            for (int at = 0; at < WINDOW && at + LogRecord.HEADER_SIZE <= bytes.length; at++) {
                LogRecord later = LogRecord.read(bytes, at, start + at);
                if (later != null && later.durable() > sequence) {
                    throw StorageErrors.damaged(
                            description,
                            end,
                            "record " + (sequence + 1) + " fails its checksum, though record " + later.sequence()
                                    + " shows that it was written in full");
                }
            }
        }
    }

    /** If this throws, the record is not in the log, and the log can still be used. */
    public void append(byte[] payload, boolean sync) throws IOException {
        repair();
        ByteWriter out = new ByteWriter(LogRecord.HEADER_SIZE + payload.length);
        new LogRecord(payload.length, sequence + 1, durable, Bytes.checksum(payload, 0, payload.length))
                .write(out, end);
        out.putBytes(payload, 0, payload.length);
        long next = end + out.size();
        try {
            file.write(end, out.array(), out.size());
            if (next > allocated) {
                int growth = sync ? Math.clamp(next, LEAST_GROWTH, MOST_GROWTH) : 0;
                file.write(next, new byte[growth], growth);
                allocated = next + growth;
            }
            if (sync) {
                file.sync();
                durable = sequence + 1;
            }
        } catch (IOException | RuntimeException | Error e) {
            dirtyTail = true;
            try {
                repair();
            } catch (IOException again) {
                e.addSuppressed(again);
            }
            throw e;
        }
        sequence++;
        end = next;
    }

    /** Makes every record durable, and makes sure that nothing else is. */
    public void sync() throws IOException {
        repair();
        syncRecords();
    }

    /** Makes every record durable. */
    public void syncRecords() throws IOException {
        if (durable < sequence) {
            file.sync();
            durable = sequence;
        }
    }

    /** Adds an empty record that vouches for all the others, so that damage to the last is not taken for a crash. */
    public void seal() throws IOException {
        sync();
        append(new byte[0], false);
    }

    private void repair() throws IOException {
        if (dirtyTail) {
            file.truncate(end);
            allocated = end;
            file.sync();
            dirtyTail = false;
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
