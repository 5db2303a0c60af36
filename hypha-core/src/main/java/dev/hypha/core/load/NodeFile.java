package dev.hypha.core.load;

import dev.hypha.core.graph.GraphLoader;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a file of nodes, writing a group whenever enough of them share a set of labels. */
final class NodeFile {
    /** Label sets beyond this many share groups, so that a file cannot use up the ids or the heap with them. */
    private static final int MOST_BUCKETS = 256;

    /** A bucket whose rows have taken this many characters is written before it is full. */
    private static final int MOST_CHARACTERS = 1 << 25;

    private final InputFile file;
    private final GraphLoader load;
    private final IdSpaces spaces;
    private final char arraySeparator;
    private final @Nullable Field id;
    private final List<Field> labelFields;

    /** The properties, and the id if it is not one of them. */
    private final List<Field> fields;

    private final Map<List<String>, Bucket> buckets = new LinkedHashMap<>();
    private final Set<String> labelsSeen = new LinkedHashSet<>();

    /** For the nodes that have only the file's own labels, and for those that find no bucket of their own. */
    private final Bucket common;

    NodeFile(InputFile file, GraphLoader load, IdSpaces spaces, char arraySeparator) {
        this.file = file;
        this.load = load;
        this.spaces = spaces;
        this.arraySeparator = arraySeparator;
        this.id = file.field(Field.Role.ID);
        this.labelFields = file.fields(Field.Role.LABEL);
        this.fields = Stream.concat(file.properties.stream(), file.fields(Field.Role.ID).stream())
                .distinct()
                .toList();
        this.common = new Bucket();
    }

    void read(Progress progress) {
        labelsSeen.addAll(file.labels);
        buckets.put(file.labels, common);
        file.forEachRow(progress, this::add);
        buckets.values().forEach(Bucket::flush);
        if (id != null && !id.key().isEmpty()) {
            spaces.index(id, labelsSeen);
        }
    }

    private void add(CsvCursor row) {
        if (labelFields.isEmpty()) {
            common.add(row, file.labels);
            return;
        }
        List<String> labels = new ArrayList<>(file.labels);
        for (Field field : labelFields) {
            for (String part : ColumnBuffer.split(row.text(field.position()), arraySeparator)) {
                if (!part.isBlank() && !labels.contains(part.strip())) {
                    labels.add(part.strip());
                }
            }
        }
        Bucket bucket = buckets.get(labels);
        if (bucket == null) {
            labelsSeen.addAll(labels);
            bucket = buckets.size() < MOST_BUCKETS ? buckets.computeIfAbsent(labels, _ -> new Bucket()) : common;
        }
        bucket.add(row, labels);
    }

    /** The rows of one future group. */
    private final class Bucket {
        private final List<List<String>> labels = new ArrayList<>();
        private final ColumnBuffer[] columns = ColumnBuffer.of(fields, arraySeparator);
        private final @Nullable ColumnBuffer ids;
        private long[] lines = new long[4];
        private int characters;

        Bucket() {
            ids = id == null ? null : columns[fields.indexOf(id)];
        }

        void add(CsvCursor row, List<String> rowLabels) {
            if (id != null && row.isBlank(id.position())) {
                throw row.error("the node has no id in the column '" + id.heading() + "'");
            }
            if (id != null && row.repeats(id.position(), id.heading())) {
                throw row.error("this repeats the header. Import the files one by one, in place of joining them");
            }
            for (ColumnBuffer column : columns) {
                column.add(row);
            }
            if (labels.size() == lines.length) {
                lines = Arrays.copyOf(lines, 2 * lines.length);
            }
            lines[labels.size()] = row.line();
            labels.add(rowLabels);
            characters += row.end(row.count() - 1);
            if (labels.size() == load.groupSize() || characters >= MOST_CHARACTERS) {
                flush();
            }
        }

        void flush() {
            if (labels.isEmpty()) {
                return;
            }
            int first = load.addNodes(
                    labels, file.properties.stream().map(Field::key).toList());
            if (ids != null) {
                IdSpace space = spaces.get(ids.field.space());
                int repeated = space.addAll(ids.vector(), labels.size(), first);
                if (repeated >= 0) {
                    throw file.error(
                            lines[repeated],
                            "another node" + space.describe() + " already has the id "
                                    + Values.describe(ids.vector().get(repeated)));
                }
            }
            for (ColumnBuffer column : columns) {
                if (!column.field.key().isEmpty()) {
                    load.setColumn(Entity.NODE, column.field.key(), first, column.vector(), labels.size());
                }
            }
            load.endColumns();
            Arrays.stream(columns).forEach(ColumnBuffer::clear);
            labels.clear();
            characters = 0;
        }
    }
}
