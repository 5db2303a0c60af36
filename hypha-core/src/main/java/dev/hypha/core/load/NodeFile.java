package dev.hypha.core.load;

import dev.hypha.core.graph.GraphLoader;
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
    static final String REPEATED_HEADER =
            "this repeats the header. Import the files one by one, in place of joining them";

    /** Label sets beyond this many share groups, so that a file cannot use up the ids or the heap with them. */
    private static final int MOST_BUCKETS = 256;

    /** A bucket whose rows have taken this many characters is written before it is full. */
    private static final int MOST_CHARACTERS = 1 << 25;

    private final Input input;
    private final GraphLoader load;
    private final IdSpaces spaces;
    private final ImportRequest request;
    private final @Nullable Field id;
    private final IdSpace space;
    private final boolean checksEarlier;
    private final List<Field> labelFields;

    /** The id, if there is one, and the properties. */
    private final List<Field> fields;

    private final ColumnHandover handover;
    private final Map<List<String>, Bucket> buckets = new LinkedHashMap<>();
    private final Set<String> labelsSeen = new LinkedHashSet<>();

    /** For the nodes that have only the file's own labels, and for those that find no bucket of their own. */
    private final Bucket common;

    NodeFile(Input input, GraphLoader load, IdSpaces spaces, ImportRequest request, boolean threaded) {
        this.input = input;
        this.load = load;
        this.spaces = spaces;
        this.request = request;
        this.id = input.field(Field.Role.ID);
        this.space = spaces.get(id == null ? IdSpace.PRIVATE : id.space());
        this.checksEarlier = input.checksKeys() && space.hasEarlier();
        this.labelFields = input.fields(Field.Role.LABEL);
        this.fields = Stream.concat(input.properties().stream(), input.fields(Field.Role.ID).stream())
                .distinct()
                .toList();
        this.handover = new ColumnHandover(load, threaded, this::newColumns);
        this.common = new Bucket();
    }

    void read(Progress progress) {
        labelsSeen.addAll(input.labels());
        buckets.put(input.labels(), common);
        try (handover) {
            new RowPass(input, request, progress, this::add)
                    .run(() -> buckets.values().forEach(Bucket::flush));
            handover.finish();
        }
        if (id != null && !id.key().isEmpty()) {
            spaces.index(id, labelsSeen);
        }
    }

    private void add(InputRow row) {
        if (labelFields.isEmpty() && row.labels.isEmpty()) {
            common.add(row, input.labels());
            return;
        }
        List<String> labels = new ArrayList<>(input.labels());
        addAbsent(labels, row.labels);
        for (Field field : labelFields) {
            addAbsent(labels, field.names(row, request.arraySeparator));
        }
        Bucket bucket = buckets.get(labels);
        if (bucket == null) {
            labelsSeen.addAll(labels);
            bucket = buckets.size() < MOST_BUCKETS ? buckets.computeIfAbsent(labels, _ -> new Bucket()) : common;
        }
        bucket.add(row, labels);
    }

    private Columns newColumns() {
        return new Columns(fields, request.arraySeparator);
    }

    private static void addAbsent(List<String> labels, List<String> more) {
        for (String label : more) {
            if (!labels.contains(label)) {
                labels.add(label);
            }
        }
    }

    private String taken(@Nullable Object value) {
        return "another node" + space.describe() + " already has the id " + Values.describe(value);
    }

    /** The rows of one future group. */
    private final class Bucket {
        private final List<List<String>> labels = new ArrayList<>();
        private Columns columns = newColumns();
        private final int idColumn = id == null ? -1 : fields.indexOf(id);
        private long[] lines = new long[4];
        private int characters;

        void add(InputRow row, List<String> rowLabels) {
            if (id != null && row.isBlank(id.position())) {
                throw row.bad("the node has no id in the column '" + id.heading() + "'");
            }
            if (id != null && !input.checksKeys() && row.values == null && row.repeats(id.position(), id.heading())) {
                throw row.bad(REPEATED_HEADER);
            }
            columns.read(row);
            if (id != null && (checksEarlier || request.rejections != null)) {
                checkId(row);
            }
            columns.keep(row);
            if (labels.size() == lines.length) {
                lines = Arrays.copyOf(lines, 2 * lines.length);
            }
            lines[labels.size()] = row.line();
            labels.add(rowLabels);
            characters += row.values == null ? row.length() : weight(row.values);
            if (labels.size() == load.groupSize() || characters >= MOST_CHARACTERS) {
                flush();
            }
        }

        private static int weight(Map<String, Object> values) {
            int weight = 0;
            for (Object value : values.values()) {
                weight += value instanceof String text
                        ? text.length()
                        : value instanceof List<?> list ? 4 * list.size() : 8;
            }
            return weight;
        }

        private void checkId(InputRow row) {
            Object value = columns.field(idColumn).get(labels.size());
            String text = String.valueOf(value);
            if (checksEarlier && space.wasTaken(text)) {
                throw row.bad("the database already has a node" + space.describe() + " with the id "
                        + Values.describe(value));
            } else if (request.rejections != null && !space.claim(text)) {
                throw row.bad(taken(value));
            }
        }

        void flush() {
            if (labels.isEmpty()) {
                return;
            }
            int first = load.addNodes(labels, columns.keys());
            int repeated = id == null ? -1 : space.addAll(columns.field(idColumn), labels.size(), first);
            if (repeated >= 0) {
                throw RowPass.error(
                        input.rows(),
                        new BadRow(
                                lines[repeated], taken(columns.field(idColumn).get(repeated))));
            }
            columns = handover.write(columns, first, labels.size());
            labels.clear();
            characters = 0;
        }
    }
}
