package dev.hypha;

import dev.hypha.core.load.ImportRequest;
import dev.hypha.cypher.value.Entity;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The CSV files for {@link Database#load}, with plain, neo4j-admin or Neptune headers. What is not set here is found out
 * from each file, and {@link #onNote} hears what was chosen. Immutable: each method returns a new one.
 *
 * {@snippet :
 * db.load(Import.files().nodes("Person", people).relationships("KNOWS", friendships).onNote(System.out::println));
 * }
 */
public final class Import {
    private final ImportRequest request;

    /**
     * How far an import has come.
     *
     * @param fraction from 0 to 1
     * @param nodes the nodes that have been read so far
     * @param relationships the relationships that have been read so far
     */
    public record Progress(double fraction, long nodes, long relationships) {}

    /**
     * A row that was left out.
     *
     * @param file the file's name
     * @param line where the row starts, from 1
     * @param reason what is wrong with it
     * @param row its fields
     */
    public record BadRow(String file, long line, String reason, String row) {}

    /** The order of day, month and year in a date such as 03/04/2020. */
    public enum DateOrder {
        DMY,
        MDY,
        YMD
    }

    private Import(ImportRequest request) {
        this.request = request;
    }

    /** An import that has no files yet. */
    public static Import files() {
        return new Import(new ImportRequest());
    }

    private Import with(Consumer<ImportRequest> change) {
        ImportRequest changed = request.copy();
        change.accept(changed);
        return new Import(changed);
    }

    /**
     * Adds a file whose header shows whether it holds nodes or relationships. If it has no column for the label or type,
     * that is the name of the nodes' id space or else of the file.
     */
    public Import file(Path file) {
        return add(file, null, List.of());
    }

    public Import nodes(String label, Path file) {
        return nodes(List.of(label), file);
    }

    /** Adds a file of nodes, which get these labels as well as any that their rows give. */
    public Import nodes(List<String> labels, Path file) {
        return add(file, Entity.NODE, labels);
    }

    /** Adds a file of relationships whose rows give their types, or whose name does. */
    public Import relationships(Path file) {
        return add(file, Entity.RELATIONSHIP, List.of());
    }

    /** Adds a file of relationships, which get this type unless their rows give one. */
    public Import relationships(String type, Path file) {
        return add(file, Entity.RELATIONSHIP, List.of(type));
    }

    private Import add(Path file, @Nullable Entity entity, List<String> labels) {
        if (labels.stream().anyMatch(String::isEmpty)) {
            throw new IllegalArgumentException("A label or type for " + file + " is empty");
        }
        return with(next -> next.sources.add(new ImportRequest.Source(
                file, entity, labels.stream().distinct().toList())));
    }

    /** Adds every node and relationship that a transaction on another database sees. */
    public Import graph(Transaction source) {
        return with(next -> next.graphs.add(new CopiedGraph(source, next.graphs.size())));
    }

    /** Sets what the path {@code -} reads. */
    public Import standardInput(InputStream in) {
        return with(next -> next.standardInput = in);
    }

    /**
     * Names the key column of the plain files that have a label. With the empty label, it is the key of every plain file
     * of nodes that has such a column.
     */
    public Import key(String label, String column) {
        return with(next -> next.keys.add(new ImportRequest.Choice(label, column, "")));
    }

    /**
     * Says where the relationships of a plain file start. An empty argument is left open.
     *
     * @param type the type of the files that this is for
     * @param column the column that holds the keys of the start nodes
     * @param label the label of those nodes, or {@code Label.property} to find the database's nodes by that property
     */
    public Import from(String type, String column, String label) {
        return with(next -> next.starts.add(new ImportRequest.Choice(type, column, label)));
    }

    /** Says where they end, as {@link #from} says where they start. */
    public Import to(String type, String column, String label) {
        return with(next -> next.ends.add(new ImportRequest.Choice(type, column, label)));
    }

    /** Gives a column of the plain files a type, such as {@code string} or {@code int[]}, in place of the inferred one. */
    public Import type(String column, String type) {
        return with(next -> next.types.put(column, type));
    }

    /** Takes a field with exactly this text, such as {@code NA}, for an empty one. */
    public Import nullValue(String text) {
        return with(next -> next.nulls.add(text));
    }

    /** Stores ids as integers. Otherwise the ids under a neo4j-admin or Neptune header are strings, and keys are inferred. */
    public Import integerIds() {
        return with(next -> next.integerIds = true);
    }

    /** Stores the keys of plain files as strings, even if they are all numbers. */
    public Import stringIds() {
        return with(next -> next.integerIds = false);
    }

    /** Sets what stands between fields. Otherwise each file shows whether it is a comma, bar, tab or semicolon. */
    public Import separator(char between) {
        return with(next -> next.separator = between);
    }

    /** Sets what stands between the elements of an array, and between labels. Otherwise it is a semicolon. */
    public Import arraySeparator(char between) {
        return with(next -> next.arraySeparator = between);
    }

    /** Sets the encoding of the files that have no byte-order mark. */
    public Import encoding(Charset charset) {
        return with(next -> next.encoding = charset);
    }

    /** Says whether a point or a comma marks a fraction, in the columns whose values do not show it. */
    public Import decimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new IllegalArgumentException("A decimal mark is a point or a comma");
        }
        return with(next -> next.decimalMark = mark);
    }

    /** Says how to read dates, in the columns whose values do not show it. */
    public Import dateOrder(DateOrder order) {
        return with(next -> next.orderDates(order.name()));
    }

    /** Says on which line, from 1, the header of each CSV file is. What lies above it is skipped. */
    public Import headerLine(int line) {
        if (line < 1) {
            throw new IllegalArgumentException("Lines are counted from 1");
        }
        return with(next -> next.headerLine = line);
    }

    /** Names properties exactly as a plain header does. Otherwise {@code First Name} gives {@code first_name}. */
    public Import keepHeaders() {
        return with(next -> next.keepsHeadings = true);
    }

    /** Leaves out a bad row, which would otherwise stop the import, and gives it to the listener. */
    public Import skipBadRows(Consumer<BadRow> listener) {
        return with(next ->
                next.rejections = (file, line, reason, row) -> listener.accept(new BadRow(file, line, reason, row)));
    }

    /** The listener may be called on any thread, but never on two at once. */
    public Import onProgress(Consumer<Progress> newListener) {
        return with(next -> next.listener =
                (fraction, nodes, relationships) -> newListener.accept(new Progress(fraction, nodes, relationships)));
    }

    /** The listener hears, in text for people, of each choice that was made: keys, ends, types, titles and encodings. */
    public Import onNote(Consumer<String> listener) {
        return with(next -> next.notes = listener);
    }

    ImportRequest request() {
        return request;
    }
}
