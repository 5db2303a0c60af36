package dev.hypha.core.backend;

import dev.hypha.core.graph.GraphLoader;
import dev.hypha.core.storage.Backup;
import dev.hypha.core.storage.Follower;
import dev.hypha.cypher.schema.Schema;
import java.nio.file.Path;
import java.util.List;

/** A directory that is open read-only. The engine asks it for no write. */
public record FollowerBackend(Follower follower) implements Backend {
    @Override
    public Schema schema() {
        return follower.schema();
    }

    @Override
    public BackendTransaction begin(boolean writes) {
        return new Reading(follower.snapshot());
    }

    @Override
    public GraphLoader beginLoad() {
        throw new IllegalStateException("A follower cannot write");
    }

    @Override
    public List<String> check() {
        return follower.check();
    }

    @Override
    public void backup(Path target) {
        Backup.write(follower.snapshot(), target);
    }

    @Override
    public void close() {
        follower.close();
    }
}
