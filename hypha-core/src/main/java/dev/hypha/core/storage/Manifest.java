package dev.hypha.core.storage;

import dev.hypha.core.storage.io.BlockReferences;
import dev.hypha.core.storage.io.ByteReader;
import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.storage.io.Bytes;
import dev.hypha.core.storage.io.Disk;
import dev.hypha.core.storage.io.FileKind;
import dev.hypha.core.storage.io.StorageErrors;
import java.io.IOException;

/**
 * The file that says what a checkpoint holds and where the log goes on.
 *
 * <pre>
 * header    {@link FileKind#MANIFEST}
 * sequence  long, of the last log record that the checkpoint includes
 * firstLog  long, the number of the log file that holds the next one
 * version   {@link Version}
 * crc       int, CRC-32C of all the above
 * </pre>
 */
record Manifest(long sequence, long firstLog, Version version) {
    static final String NAME = FileKind.MANIFEST.fileName(0);

    /** Writes and syncs the manifest under another name, for the caller to rename. */
    void write(Disk disk, String temporaryName, BlockReferences blocks) throws IOException {
        ByteWriter out = FileKind.MANIFEST.header(0);
        out.putLong(sequence);
        out.putLong(firstLog);
        version.write(out, blocks);
        out.putInt(out.checksum());
        try (Disk.OpenFile file = disk.open(temporaryName)) {
            file.truncate(0);
            file.write(0, out.array(), out.size());
            file.sync();
        }
    }

    static Manifest read(Disk disk, BlockReferences blocks) throws IOException {
        byte[] bytes;
        try (Disk.OpenFile file = open(disk)) {
            bytes = file.read(0, Math.toIntExact(file.size()));
        }
        int format = FileKind.MANIFEST.check(bytes, 0, disk.describe(NAME));
        int checked = bytes.length - Integer.BYTES;
        if (new ByteReader(bytes, checked).getInt() != Bytes.checksum(bytes, 0, checked)) {
            throw StorageErrors.damaged(
                    disk.describe(NAME), checked, "the checksum does not match the bytes before it");
        }
        ByteReader in = new ByteReader(bytes, FileKind.HEADER_SIZE);
        Manifest manifest = new Manifest(in.getLong(), in.getLong(), Version.read(in, blocks, format));
        manifest.version.files = blocks.hold();
        return manifest;
    }

    /** The first log of the manifest that is there now, unchecked. Every manifest has a later one than the one before. */
    static long peekFirstLog(Disk disk) throws IOException {
        try (Disk.OpenFile file = open(disk)) {
            int at = FileKind.HEADER_SIZE + Long.BYTES;
            return file.size() < at + Long.BYTES ? -1 : new ByteReader(file.read(at, Long.BYTES), 0).getLong();
        }
    }

    private static Disk.OpenFile open(Disk disk) throws IOException {
        Disk.OpenFile file = disk.openForReading(NAME);
        if (file == null) {
            throw StorageErrors.missing(disk.describe(NAME));
        }
        return file;
    }
}
