package dev.hypha.core.storage.io;

import dev.hypha.cypher.error.CypherException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Reads or writes the references to blocks in one manifest, and adds up how much of each data file they use.
 *
 * <pre>varying file number, varying offset, varying length, int CRC-32C</pre>
 */
public final class BlockReferences {
    /** Smaller files are merged into the next checkpoint's, so that they do not pile up. */
    private static final long SMALL_FILE = 1 << 18;

    private final Disk disk;
    private final Map<Long, Usage> files = new HashMap<>();

    private final List<Block> read = new ArrayList<>();

    public BlockReferences(Disk disk) {
        this.disk = disk;
    }

    public void write(ByteWriter out, Block block) {
        DataFile file = Objects.requireNonNull(block.file);
        files.computeIfAbsent(file.number, _ -> new Usage(file)).bytes += block.length;
        out.putVarying(file.number);
        out.putVarying(block.offset);
        out.putVarying(block.length);
        out.putInt(block.checksum);
    }

    public Block read(ByteReader in) {
        long number = in.getVarying();
        Usage usage = files.get(number);
        if (usage == null) {
            usage = new Usage(map(number));
            files.put(number, usage);
        }
        Block block = new Block(usage.file, in.getVarying(), in.getCount(), in.getInt());
        usage.bytes += block.length;
        read.add(block);
        return block;
    }

    private DataFile map(long number) {
        DataFile file = new DataFile(disk, number);
        try {
            file.map();
            return file;
        } catch (NoSuchFileException e) {
            throw StorageErrors.missing(disk.describe(file.name()));
        } catch (IOException e) {
            throw StorageErrors.failed("read " + disk.describe(file.name()), e);
        }
    }

    /** Holds the files that the blocks are in. */
    public MappedFiles hold() {
        return new MappedFiles(files.values().stream().map(usage -> usage.file).toList());
    }

    /** Describes each block that was read and fails its checksum. */
    public List<String> damage() {
        List<String> problems = new ArrayList<>();
        for (Block block : read) {
            try {
                block.bytes();
            } catch (CypherException e) {
                problems.add(String.valueOf(e.getMessage()));
            }
        }
        return problems;
    }

    public boolean uses(long fileNumber) {
        return files.containsKey(fileNumber);
    }

    boolean isWorthKeeping(DataFile file) {
        Usage usage = files.get(file.number);
        return usage != null && usage.bytes >= SMALL_FILE && usage.bytes * 2 >= file.size();
    }

    private static final class Usage {
        final DataFile file;
        long bytes;

        Usage(DataFile file) {
            this.file = file;
        }
    }
}
