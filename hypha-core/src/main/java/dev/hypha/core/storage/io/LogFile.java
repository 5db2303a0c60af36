package dev.hypha.core.storage.io;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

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

    /** The last record that is part of the history. Those after it may yet be cut back. */
    private Mark confirmed = new Mark(end, 0);

    /** The last record that was read, and where, to tell whether another process has cut it back. */
    private byte[] lastHeader = {};

    private long lastStart;

    /** The place after a record. */
    public record Mark(long end, long sequence) {}

    private LogFile(Disk disk, long number, Disk.OpenFile file) {
        this.file = file;
        this.number = number;
        this.description = disk.describe(FileKind.LOG.fileName(number));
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
        return open(disk, number);
    }

    /** Opens a log that exists. It must be {@link #replay}ed before it is written to. */
    public static LogFile open(Disk disk, long number) throws IOException {
        return new LogFile(disk, number, disk.open(FileKind.LOG.fileName(number)));
    }

    /** Opens a log that another process may be writing. Null if it is missing. */
    public static @Nullable LogFile openForReading(Disk disk, long number) throws IOException {
        Disk.OpenFile file = disk.openForReading(FileKind.LOG.fileName(number));
        return file == null ? null : new LogFile(disk, number, file);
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
        confirmed = new Mark(end, previous);
    }

    /** Passes on each payload after sequence number {@code previous}, up to the end or to a torn write. */
    public void replay(long previous, Consumer<byte[]> payloads) throws IOException {
        allocated = file.size();
        format = FileKind.LOG.check(file.read(0, (int) Math.min(allocated, FileKind.HEADER_SIZE)), number, description);
        sequence = previous;
        readRecords(payloads);
        inspectTail();
    }

    /** Goes on after {@link #replay} with what has been added since. Returns false if a record has been taken back. */
    public boolean readOn(Consumer<byte[]> payloads) throws IOException {
        allocated = file.size();
        if (allocated < end || !Arrays.equals(file.read(lastStart, lastHeader.length), lastHeader)) {
            return false;
        }
        readRecords(payloads);
        if (hasMore()) {
            inspectTail();
        }
        return true;
    }

    /** Whether anything has been written after the records that were read. */
    public boolean hasMore() throws IOException {
        return end + LogRecord.HEADER_SIZE <= file.size()
                && !Arrays.equals(file.read(end, LogRecord.HEADER_SIZE), new byte[LogRecord.HEADER_SIZE]);
    }

    private void readRecords(Consumer<byte[]> payloads) throws IOException {
        for (Entry entry; (entry = nextEntry()) != null; ) {
            try {
                payloads.accept(entry.payload);
            } catch (RuntimeException e) {
                if (e instanceof CypherException known && known.code() == ErrorCode.STORAGE_DAMAGED) {
                    throw e;
                }
                throw StorageErrors.damaged(description, end, "record " + (sequence + 1) + " cannot be applied: " + e);
            }
            sequence++;
            durable = entry.record.durable();
            lastHeader = entry.header;
            lastStart = end;
            end += LogRecord.HEADER_SIZE + (long) entry.payload.length;
        }
        confirmed = new Mark(end, sequence);
    }

    @SuppressWarnings("ArrayRecordComponent") // Entries are never compared.
    private record Entry(byte[] header, LogRecord record, byte[] payload) {}

    /** Null unless a whole and sound record comes next. */
    private @Nullable Entry nextEntry() throws IOException {
        if (end + LogRecord.HEADER_SIZE > allocated) {
            return null;
        }
        byte[] header = file.read(end, LogRecord.HEADER_SIZE);
        LogRecord record = LogRecord.read(header, 0, end);
        if (record == null || end + LogRecord.HEADER_SIZE + record.length() > allocated) {
            return null;
        }
        if (record.sequence() != sequence + 1) {
            throw StorageErrors.damaged(
                    description, end, "expected record " + (sequence + 1) + " but found " + record.sequence());
        }
        byte[] payload = file.read(end + LogRecord.HEADER_SIZE, record.length());
        return Bytes.checksum(payload, 0, payload.length) == record.payloadChecksum()
                ? new Entry(header, record, payload)
                : null;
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
                    if (nextEntry() != null) {
                        // Another process has written both since this one looked.
                        return;
                    }
                    throw StorageErrors.damaged(
                            description,
                            end,
                            "record " + (sequence + 1) + " fails its checksum, though record " + later.sequence()
                                    + " shows that it was written in full");
                }
            }
        }
    }

    /**
     * Writes a record and does not sync it. If this throws, {@link #cutBack} makes the log usable again.
     *
     * @param willSync whether it is worth writing zeros ahead
     */
    public Mark append(byte[] payload, boolean willSync) throws IOException {
        repair();
        ByteWriter out = new ByteWriter(LogRecord.HEADER_SIZE + payload.length);
        new LogRecord(payload.length, sequence + 1, durable, Bytes.checksum(payload, 0, payload.length))
                .write(out, end);
        out.putBytes(payload, 0, payload.length);
        Mark mark = new Mark(end + out.size(), sequence + 1);
        // A checkpoint may finish this log between a failure here and the cutting back.
        dirtyTail = true;
        file.write(end, out.array(), out.size());
        if (mark.end > allocated) {
            int growth = willSync ? Math.clamp(mark.end, LEAST_GROWTH, MOST_GROWTH) : 0;
            file.write(mark.end, new byte[growth], growth);
            allocated = mark.end + growth;
        }
        dirtyTail = false;
        sequence = mark.sequence;
        end = mark.end;
        return mark;
    }

    /** Syncs what has been appended. Alone among these methods, it may run while another thread appends. */
    public void force() throws IOException {
        file.sync();
    }

    public void confirm(Mark mark, boolean synced) {
        confirmed = mark;
        durable = synced ? mark.sequence : durable;
    }

    /** Removes whatever follows the confirmed records: now if the disk allows it, and otherwise before the next write. */
    public void cutBack() {
        end = confirmed.end;
        sequence = confirmed.sequence;
        dirtyTail = true;
        try {
            repair();
        } catch (IOException ignored) {
            // The caller is already reporting the failure that led here.
        }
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
