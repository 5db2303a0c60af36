package dev.hypha.core.load;

import dev.hypha.core.graph.GraphLoader;
import dev.hypha.core.runtime.HelperThreads;
import dev.hypha.cypher.value.Entity;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes the columns of one group of nodes after another, on a spare core while the next group's rows are read. */
final class ColumnHandover implements AutoCloseable {
    private final GraphLoader load;
    private final boolean threaded;
    private final Supplier<Columns> maker;
    private @Nullable Writing writing;

    private record Writing(Supplier<Columns> work, HelperThreads.Help<Columns> help) {}

    ColumnHandover(GraphLoader load, boolean threaded, Supplier<Columns> maker) {
        this.load = load;
        this.threaded = threaded;
        this.maker = maker;
    }

    /** Takes the values of {@code count} nodes from {@code first}, and gives empty columns in exchange. */
    Columns write(Columns full, int first, int count) {
        Supplier<Columns> work = () -> {
            full.keys().forEach(key -> load.setColumn(Entity.NODE, key, first, full.values(key), count));
            load.endColumns();
            full.clear();
            return full;
        };
        if (!threaded) {
            return work.get();
        }
        Columns empty = finish();
        writing = new Writing(work, HelperThreads.offer(work));
        return empty == null ? maker.get() : empty;
    }

    /** Sees the last columns written, and returns them emptied if there were any. */
    @Nullable
    Columns finish() {
        Writing last = writing;
        writing = null;
        return last == null ? null : last.help.end().orElseGet(last.work);
    }

    /** Leaves no thread at work. Without {@link #finish}, the last columns may be missing. */
    @Override
    public void close() {
        if (writing != null) {
            writing.help.end();
        }
    }
}
