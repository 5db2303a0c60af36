package dev.hypha.core.storage;

import dev.hypha.core.storage.io.LogFile;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A transaction on its way from the log to the disk. Its {@link History}'s lock guards what changes. */
final class Commit {
    final Snapshot snapshot;
    final long weight;
    LogFile.@Nullable Mark mark;
    boolean settled;

    @Nullable
    Throwable failure;

    private final byte[] record;
    private final Link after = new Link();

    Commit(Snapshot snapshot, byte[] record, long weight) {
        this.snapshot = snapshot;
        this.record = record;
        this.weight = weight;
    }

    /** Fills the empty link at the end of a chain, and returns the new end. */
    Link addTo(Link end) {
        end.record = record;
        end.next = after;
        return after;
    }

    void throwIfFailed() {
        if (failure instanceof CypherException known) {
            throw new CypherException(
                    known.code(), String.valueOf(known.getMessage()), Position.NONE, known.getCause());
        } else if (failure instanceof RuntimeException other) {
            throw other;
        } else if (failure instanceof Error error) {
            throw error;
        }
    }

    /** A chain of records. Nothing keeps its earlier links unless a checkpoint has yet to apply them. */
    static final class Link {
        private byte[] record = {};
        private @Nullable Link next;

        Link replayUpTo(Link end, Editor editor) {
            for (Link link = this; !link.equals(end); link = Objects.requireNonNull(link.next)) {
                Redo.replay(link.record, editor);
            }
            return end;
        }
    }
}
