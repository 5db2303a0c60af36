package dev.hypha.bench;

import java.io.Closeable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A system that runs graph algorithms. An implementation is public and has a constructor without parameters. */
public interface Analytics {
    double DAMPING = 0.85;
    int ITERATIONS = 20;

    /** The id of the Person from whom {@link Session#bfs} starts. */
    long START = SocialGraph.key(1);

    /** Loads the files into a directory unless an earlier run has, and opens it. It is not timed. */
    Session open(List<DataFile> files, Path directory) throws Exception;

    /** The algorithms, on all nodes and relationships. Each gives one number, so that listing rows costs nobody. */
    interface Session extends Closeable {
        /** Drops what the algorithms run on. It is not timed. */
        void forget();

        /** Builds what the algorithms run on, unless they do so themselves. */
        void project();

        /** Whether they do. If not, one projection serves all three, and its time counts for each. */
        default boolean projectsInEachCall() {
            return false;
        }

        /** The id of the node with the highest score. */
        long pageRank();

        /** The number of components. */
        long wcc();

        /** The number of nodes that outgoing relationships lead to, with the start. */
        long bfs();
    }

    static void loadOnce(Engine engine, List<DataFile> files, Path directory) throws Exception {
        Path marker = directory.resolveSibling(directory.getFileName() + ".loaded");
        if (!Files.exists(marker)) {
            EngineRun.delete(directory);
            engine.load(files, Files.createDirectories(directory));
            Files.createFile(marker);
        }
    }
}
