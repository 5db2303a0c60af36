package dev.hypha.core.storage.io;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** The data files of one checkpoint. When nobody holds them any more, those that no other checkpoint uses are unmapped. */
public final class MappedFiles {
    public static final MappedFiles NONE = new MappedFiles(List.of());

    private final List<DataFile> files;
    private final AtomicLong holders = new AtomicLong(1);

    /** They begin held once. */
    MappedFiles(List<DataFile> files) {
        this.files = files;
        files.forEach(DataFile::hold);
    }

    /** False if it is too late. */
    public boolean tryHold() {
        return files.isEmpty() || holders.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
    }

    /** For a caller that knows them to be held. */
    public void hold() {
        if (!tryHold()) {
            throw new CypherException(ErrorCode.TRANSACTION_NOT_FOUND, "The transaction has ended");
        }
    }

    public void release() {
        if (!files.isEmpty() && holders.decrementAndGet() == 0) {
            files.forEach(DataFile::release);
        }
    }
}
