package dev.hypha;

import dev.hypha.core.load.ImportRequest;
import dev.hypha.cypher.value.Entity;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The CSV files for {@link Database#load}, with neo4j-admin or Neptune headers. Immutable: each method returns a new one.
 *
 * {@snippet :
 * db.load(Import.files().nodes("Person", people).relationships("KNOWS", friendships).integerIds());
 * }
 */
public final class Import {
    private final List<ImportRequest.Source> sources;
    private final boolean integerIds;
    private final @Nullable Character separator;
    private final char arraySeparator;
    private final Consumer<Progress> listener;

    /**
     * How far an import has come.
     *
     * @param fraction from 0 to 1
     * @param nodes the nodes that have been read so far
     * @param relationships the relationships that have been read so far
     */
    public record Progress(double fraction, long nodes, long relationships) {}

    private Import(
            List<ImportRequest.Source> sources,
            boolean integerIds,
            @Nullable Character separator,
            char arraySeparator,
            Consumer<Progress> listener) {
        this.sources = sources;
        this.integerIds = integerIds;
        this.separator = separator;
        this.arraySeparator = arraySeparator;
        this.listener = listener;
    }

    /** An import that has no files yet. */
    public static Import files() {
        return new Import(List.of(), false, null, ';', _ -> {});
    }

    /**
     * Adds a file whose header says whether it holds nodes or relationships. If it has no column for the label or type,
     * that is the name of the nodes' id space or else of the file.
     */
    public Import file(Path file) {
        return with(file, null, List.of());
    }

    public Import nodes(String label, Path file) {
        return nodes(List.of(label), file);
    }

    /** Adds a file of nodes, which get these labels as well as any that their rows give. */
    public Import nodes(List<String> labels, Path file) {
        return with(file, Entity.NODE, labels);
    }

    /** Adds a file of relationships whose rows give their types, or whose name does. */
    public Import relationships(Path file) {
        return with(file, Entity.RELATIONSHIP, List.of());
    }

    /** Adds a file of relationships, which get this type unless their rows give one. */
    public Import relationships(String type, Path file) {
        return with(file, Entity.RELATIONSHIP, List.of(type));
    }

    private Import with(Path file, @Nullable Entity entity, List<String> labels) {
        if (labels.stream().anyMatch(String::isEmpty)) {
            throw new IllegalArgumentException("A label or type for " + file + " is empty");
        }
        List<ImportRequest.Source> more = new ArrayList<>(sources);
        more.add(new ImportRequest.Source(file, entity, List.copyOf(labels)));
        return new Import(more, integerIds, separator, arraySeparator, listener);
    }

    /** Stores ids as integers. Otherwise they are strings. */
    public Import integerIds() {
        return new Import(sources, true, separator, arraySeparator, listener);
    }

    /** Sets what stands between fields. Otherwise each file's header shows whether it is a comma, bar, tab or semicolon. */
    public Import separator(char between) {
        return new Import(sources, integerIds, between, arraySeparator, listener);
    }

    /** Sets what stands between the elements of an array, and between labels. Otherwise it is a semicolon. */
    public Import arraySeparator(char between) {
        return new Import(sources, integerIds, separator, between, listener);
    }

    /** The listener may be called on any thread, but never on two at once. */
    public Import onProgress(Consumer<Progress> newListener) {
        return new Import(sources, integerIds, separator, arraySeparator, newListener);
    }

    ImportRequest request() {
        return new ImportRequest(
                sources,
                integerIds,
                separator,
                arraySeparator,
                (fraction, nodes, relationships) -> listener.accept(new Progress(fraction, nodes, relationships)));
    }
}
