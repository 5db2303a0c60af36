package dev.hypha.core.load;

import dev.hypha.cypher.value.Entity;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What to import, and how. An option that is null is left to what each file shows. It is changed only as a copy. */
public final class ImportRequest {
    /**
     * One file.
     *
     * @param entity what its rows are, or null to go by its header
     * @param labels labels for all of its nodes, or the type of the relationships whose rows give none
     */
    public record Source(Path file, @Nullable Entity entity, List<String> labels) {}

    /**
     * The user's choice of a key or an end. An empty part is left open.
     *
     * @param owner the label or type of the files that it is for
     * @param target for an end, the label of its nodes, perhaps with a point and their key
     */
    public record Choice(String owner, String column, String target) {}

    /** Hears how far an import has come, on any thread but never on two at once. */
    public interface Listener {
        /** The fraction goes from 0 to 1, and is never less than before. */
        void progress(double fraction, long nodes, long relationships);
    }

    /** Hears of each row that is left out. */
    public interface Rejections {
        void reject(String file, long line, String reason, String row);
    }

    public final List<Source> sources = new ArrayList<>();
    public final List<Document.Graph> graphs = new ArrayList<>();
    public final List<Choice> keys = new ArrayList<>();
    public final List<Choice> starts = new ArrayList<>();
    public final List<Choice> ends = new ArrayList<>();

    /** The name of a type for some headings. */
    public final Map<String, String> types = new LinkedHashMap<>();

    /** The words that stand for a missing value. */
    public final Set<String> nulls = new LinkedHashSet<>();

    public @Nullable Boolean integerIds;
    public @Nullable Character separator;
    public char arraySeparator = ';';
    public @Nullable Charset encoding;
    public @Nullable Character decimalMark;

    @Nullable
    DateOrder dateOrder;

    /** From 1, or 0 to find it. */
    public int headerLine;

    public boolean keepsHeadings;

    /** What the path {@code -} reads. */
    public @Nullable InputStream standardInput;

    /** Null to stop at the first bad row. */
    public @Nullable Rejections rejections;

    public Listener listener = (_, _, _) -> {};
    public Consumer<String> notes = _ -> {};

    public ImportRequest copy() {
        ImportRequest copy = new ImportRequest();
        copy.sources.addAll(sources);
        copy.graphs.addAll(graphs);
        copy.keys.addAll(keys);
        copy.starts.addAll(starts);
        copy.ends.addAll(ends);
        copy.types.putAll(types);
        copy.nulls.addAll(nulls);
        copy.integerIds = integerIds;
        copy.separator = separator;
        copy.arraySeparator = arraySeparator;
        copy.encoding = encoding;
        copy.decimalMark = decimalMark;
        copy.dateOrder = dateOrder;
        copy.headerLine = headerLine;
        copy.keepsHeadings = keepsHeadings;
        copy.standardInput = standardInput;
        copy.rejections = rejections;
        copy.listener = listener;
        copy.notes = notes;
        return copy;
    }

    /** {@code order} is DMY, MDY or YMD. */
    public void orderDates(String order) {
        dateOrder = DateOrder.valueOf(order);
    }

    Notation notation() {
        return new Notation(decimalMark, dateOrder);
    }
}
