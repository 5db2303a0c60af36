package dev.hypha.core.load;

import dev.hypha.cypher.value.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a file of relationships into memory, since they can be written only once all of a type are known. */
final class RelationshipFile {
    /** Ids are looked up this many at a time, so that the processor can wait for many cache misses at once. */
    private static final int BATCH = 512;

    private final InputFile file;
    private final char arraySeparator;
    private final @Nullable Field typeField;
    private final End start;
    private final End end;
    private final Map<String, RelationshipRows> byType = new LinkedHashMap<>();
    private final RelationshipRows[] owners = new RelationshipRows[BATCH];
    private final long[] lines = new long[BATCH];
    private @Nullable RelationshipRows latest;
    private int pending;

    RelationshipFile(InputFile file, IdSpaces spaces, char arraySeparator) {
        this.file = file;
        this.arraySeparator = arraySeparator;
        this.typeField = file.field(Field.Role.TYPE);
        this.start = new End("start", Objects.requireNonNull(file.field(Field.Role.START_ID)), spaces);
        this.end = new End("end", Objects.requireNonNull(file.field(Field.Role.END_ID)), spaces);
    }

    List<RelationshipRows> read(Progress progress) {
        file.forEachRow(progress, this::add);
        connectPending();
        return List.copyOf(byType.values());
    }

    private void add(CsvCursor row) {
        RelationshipRows rows = latest != null && typeField == null ? latest : rowsFor(row);
        latest = rows;
        for (ColumnBuffer column : rows.columns) {
            column.add(row);
        }
        start.read(row, pending);
        end.read(row, pending);
        owners[pending] = rows;
        lines[pending++] = row.line();
        if (pending == BATCH) {
            connectPending();
        }
    }

    private RelationshipRows rowsFor(CsvCursor row) {
        String type = typeField == null ? "" : row.text(typeField.position()).strip();
        if (type.isEmpty()) {
            if (file.labels.isEmpty()) {
                throw row.error("the relationship has no type");
            }
            type = file.labels.getFirst();
        }
        return byType.computeIfAbsent(
                type, name -> new RelationshipRows(name, ColumnBuffer.of(file.properties, arraySeparator)));
    }

    private void connectPending() {
        start.findAll(pending);
        end.findAll(pending);
        for (int i = 0; i < pending; i++) {
            owners[i].starts.add(node(start, i));
            owners[i].ends.add(node(end, i));
        }
        pending = 0;
    }

    private int node(End side, int index) {
        if (side.nodes[index] < 0) {
            throw file.error(lines[index], side.explain(index));
        }
        return side.nodes[index];
    }

    /** The ids at one end of the pending relationships. */
    private static final class End {
        final int[] nodes = new int[BATCH];
        private final String name;
        private final int position;
        private final IdSpace space;
        private final long[] numbers = new long[BATCH];

        /** Set where the number is {@link Digits#UNUSUAL}. */
        private final String[] texts = new String[BATCH];

        End(String name, Field field, IdSpaces spaces) {
            this.name = name;
            this.position = field.position();
            this.space = spaces.get(field.space());
        }

        void read(CsvCursor row, int index) {
            numbers[index] = Digits.integer(row.chars(), row.start(position), row.end(position));
            if (numbers[index] == Digits.UNUSUAL) {
                texts[index] = row.text(position);
            }
        }

        void findAll(int count) {
            for (int i = 0; i < count; i++) {
                nodes[i] = numbers[i] == Digits.UNUSUAL ? space.find(texts[i]) : space.find(numbers[i]);
            }
        }

        String explain(int index) {
            String id = numbers[index] == Digits.UNUSUAL ? texts[index] : Long.toString(numbers[index]);
            if (id.isBlank()) {
                return "the relationship has no " + name + " id";
            }
            return (nodes[index] == IdSpace.AMBIGUOUS ? "more than one node" : "no node") + space.describe()
                    + " has the " + name + " id " + Values.describe(id);
        }
    }
}
