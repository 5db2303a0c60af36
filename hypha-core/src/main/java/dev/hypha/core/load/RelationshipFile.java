package dev.hypha.core.load;

import dev.hypha.cypher.value.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a file of relationships into memory, since they can be written only once all of a type are known. */
final class RelationshipFile {
    private static final int BATCH = IdSpace.BATCH;

    private final Input input;
    private final ImportRequest request;
    private final @Nullable Field typeField;
    private final End start;
    private final End end;
    private final Map<String, RelationshipRows> byType = new LinkedHashMap<>();
    private final RelationshipRows[] owners = new RelationshipRows[BATCH];
    private final long[] lines = new long[BATCH];
    private @Nullable RelationshipRows common;
    private int pending;

    RelationshipFile(Input input, IdSpaces spaces, ImportRequest request) {
        this.input = input;
        this.request = request;
        this.typeField = input.field(Field.Role.TYPE);
        this.start = new End("start", "--from", Objects.requireNonNull(input.field(Field.Role.START_ID)), spaces);
        this.end = new End("end", "--to", Objects.requireNonNull(input.field(Field.Role.END_ID)), spaces);
    }

    List<RelationshipRows> read(Progress progress) {
        new RowPass(input, request, progress, this::add).run(this::connectPending);
        return byType.values().stream().filter(rows -> rows.size() > 0).toList();
    }

    private void add(InputRow row) {
        RelationshipRows rows = rowsFor(row);
        rows.columns.read(row);
        start.read(row, pending);
        end.read(row, pending);
        owners[pending] = rows;
        lines[pending++] = row.line();
        // A row that may be skipped is connected at once, before its properties are kept.
        if (pending == BATCH || request.rejections != null) {
            connectPending();
        }
        rows.columns.keep(row);
    }

    private RelationshipRows rowsFor(InputRow row) {
        List<String> own = typeField == null ? row.labels : typeField.names(row, request.arraySeparator);
        if (!own.isEmpty()) {
            return rowsOf(own.getFirst());
        } else if (common == null) {
            if (input.labels().isEmpty()) {
                throw row.bad("the relationship has no type");
            }
            common = rowsOf(input.labels().getFirst());
        }
        return common;
    }

    private RelationshipRows rowsOf(String type) {
        return byType.computeIfAbsent(
                type, _ -> new RelationshipRows(type, new Columns(input.properties(), request.arraySeparator)));
    }

    private void connectPending() {
        int count = pending;
        pending = 0;
        start.findAll(count);
        end.findAll(count);
        for (int i = 0; i < count; i++) {
            if ((start.nodes[i] | end.nodes[i]) < 0) {
                throw new BadRow(lines[i], (start.nodes[i] < 0 ? start : end).explain(i));
            }
            owners[i].starts.add(start.nodes[i]);
            owners[i].ends.add(end.nodes[i]);
        }
    }

    /** The ids at one end of the pending relationships. */
    private final class End {
        final int[] nodes = new int[BATCH];
        private final String name;
        private final String option;
        private final Field field;
        private final int position;
        private final IdSpace[] spaces;
        private final long[] numbers = new long[BATCH];

        /** Set where the number is {@link Digits#UNUSUAL}. */
        private final String[] texts = new String[BATCH];

        End(String name, String option, Field field, IdSpaces all) {
            this.name = name;
            this.option = option;
            this.field = field;
            this.position = field.position();
            this.spaces = field.spaces().stream().map(all::get).toArray(IdSpace[]::new);
        }

        void read(InputRow row, int index) {
            numbers[index] = Digits.integer(row.chars(), row.start(position), row.end(position));
            if (numbers[index] == Digits.UNUSUAL) {
                texts[index] = row.text(position);
            }
        }

        void findAll(int count) {
            IdSpace first = spaces[0];
            first.prefetch(numbers, 0, count);
            for (int i = 0; i < count; i++) {
                nodes[i] = find(first, i);
            }
            for (int other = 1; other < spaces.length; other++) {
                for (int i = 0; i < count; i++) {
                    int node = find(spaces[other], i);
                    if (node != IdSpace.UNKNOWN && nodes[i] != IdSpace.UNKNOWN && node != nodes[i]) {
                        // This is a fault of the options, so skipping the row would not do.
                        throw RowPass.error(input.rows(), new BadRow(lines[i], explainOverlap(i)));
                    }
                    nodes[i] = node == IdSpace.UNKNOWN ? nodes[i] : node;
                }
            }
        }

        private int find(IdSpace space, int index) {
            return numbers[index] == Digits.UNUSUAL ? space.find(texts[index]) : space.find(numbers[index]);
        }

        private String id(int index) {
            return numbers[index] == Digits.UNUSUAL ? texts[index] : Long.toString(numbers[index]);
        }

        private String explainOverlap(int index) {
            List<String> names = Stream.of(spaces)
                    .filter(space -> find(space, index) != IdSpace.UNKNOWN)
                    .map(space -> space.name)
                    .toList();
            String type = input.labels().isEmpty() ? "" : input.labels().getFirst() + "=";
            return "the " + name + " id " + Values.describe(id(index)) + " fits a node of each of "
                    + String.join(" and ", names) + ". Say which the column means, as in " + option + " '" + type
                    + field.heading() + ":" + names.getFirst() + "'";
        }

        String explain(int index) {
            if (id(index).isBlank()) {
                return "the relationship has no " + name + " id";
            }
            return (nodes[index] == IdSpace.AMBIGUOUS ? "more than one node" : "no node")
                    + (spaces.length == 1 ? spaces[0].describe() : "") + " has the " + name + " id "
                    + Values.describe(id(index));
        }
    }
}
