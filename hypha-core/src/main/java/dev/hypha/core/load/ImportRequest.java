package dev.hypha.core.load;

import dev.hypha.cypher.value.Entity;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to import.
 *
 * @param integerIds whether ids are integers and not strings
 * @param separator null to detect each file's own
 * @param arraySeparator what stands between the elements of an array, and between labels
 */
public record ImportRequest(
        List<Source> sources,
        boolean integerIds,
        @Nullable Character separator,
        char arraySeparator,
        Listener listener) {
    /**
     * One file.
     *
     * @param entity what its rows are, or null to go by its header
     * @param labels labels for all of its nodes, or the type of the relationships whose rows give none
     */
    public record Source(Path file, @Nullable Entity entity, List<String> labels) {}

    /** Hears how far an import has come, on any thread but never on two at once. */
    public interface Listener {
        /** The fraction goes from 0 to 1, and is never less than before. */
        void progress(double fraction, long nodes, long relationships);
    }
}
