package dev.hypha.search;

import dev.hypha.core.search.SearchProvider;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.lucene.store.BaseDirectory;
import org.apache.lucene.store.ByteBuffersDataInput;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.NoLockFactory;

/** Lucene's files, for reading only. The first block has their names, in UTF-8 and a line each, and the rest are they. */
final class BlockDirectory extends BaseDirectory {
    private final Map<String, MemorySegment> files = new TreeMap<>();

    BlockDirectory(List<MemorySegment> blocks) {
        super(NoLockFactory.INSTANCE);
        new String(blocks.getFirst().toArray(ValueLayout.JAVA_BYTE), StandardCharsets.UTF_8)
                .lines()
                .forEachOrdered(name -> files.put(name, blocks.get(files.size() + 1)));
    }

    static void write(Directory source, SearchProvider.Draft draft) throws IOException {
        add(String.join("\n", source.listAll()).getBytes(StandardCharsets.UTF_8), draft);
        for (String name : source.listAll()) {
            try (IndexInput input = source.openInput(name, IOContext.READONCE)) {
                byte[] bytes = new byte[Math.toIntExact(input.length())];
                input.readBytes(bytes, 0, bytes.length);
                add(bytes, draft);
            }
        }
    }

    private static void add(byte[] bytes, SearchProvider.Draft draft) {
        draft.addBlock(bytes.length).copyFrom(MemorySegment.ofArray(bytes));
    }

    private MemorySegment file(String name) throws NoSuchFileException {
        MemorySegment file = files.get(name);
        if (file == null) {
            throw new NoSuchFileException(name);
        }
        return file;
    }

    @Override
    public String[] listAll() {
        return files.keySet().toArray(new String[0]);
    }

    @Override
    public long fileLength(String name) throws IOException {
        return file(name).byteSize();
    }

    @Override
    public IndexInput openInput(String name, IOContext context) throws IOException {
        return new ByteBuffersIndexInput(
                new ByteBuffersDataInput(List.of(file(name).asByteBuffer())), name);
    }

    @Override
    public Set<String> getPendingDeletions() {
        return Set.of();
    }

    @Override
    public void close() {}

    @Override
    public void deleteFile(String name) {
        throw readOnly();
    }

    @Override
    public IndexOutput createOutput(String name, IOContext context) {
        throw readOnly();
    }

    @Override
    public IndexOutput createTempOutput(String prefix, String suffix, IOContext context) {
        throw readOnly();
    }

    @Override
    public void sync(Collection<String> names) {
        throw readOnly();
    }

    @Override
    public void syncMetaData() {
        throw readOnly();
    }

    @Override
    public void rename(String source, String target) {
        throw readOnly();
    }

    private static UnsupportedOperationException readOnly() {
        return new UnsupportedOperationException("A segment never changes");
    }
}
