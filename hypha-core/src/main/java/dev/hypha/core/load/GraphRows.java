package dev.hypha.core.load;

import dev.hypha.cypher.value.Entity;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The nodes or the relationships of a document, as rows whose only fields are ids. */
record GraphRows(Document.Graph graph, Entity entity, SourceFile file, long size) implements RowSource {
    private static final String DEFAULT_TYPE = "RELATED";

    static List<Input> inputs(Document.Graph graph, SourceFile file, long size, ImportRequest.Source source) {
        List<String> space = List.of(IdSpace.PRIVATE + graph.idSpace());
        boolean typed =
                source.entity() == Entity.RELATIONSHIP && !source.labels().isEmpty();
        return List.of(
                new Input(
                        new GraphRows(graph, Entity.NODE, file, size),
                        Entity.NODE,
                        typed ? List.of() : source.labels(),
                        List.of(id(0, Field.Role.ID, space)),
                        false),
                new Input(
                        new GraphRows(graph, Entity.RELATIONSHIP, file, size),
                        Entity.RELATIONSHIP,
                        typed ? source.labels() : List.of(DEFAULT_TYPE),
                        List.of(id(0, Field.Role.START_ID, space), id(1, Field.Role.END_ID, space)),
                        false));
    }

    private static Field id(int position, Field.Role role, List<String> space) {
        return Field.property(position, "id", "").withRole(role).withSpaces(space);
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public String unit() {
        return graph.unit();
    }

    @Override
    public void read(RowPass pass) {
        try {
            graph.read(entity, new Receiver(pass));
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private static final class Receiver implements Document.Elements {
        private final RowPass pass;
        private final InputRow row = new InputRow();

        Receiver(RowPass pass) {
            this.pass = pass;
        }

        @Override
        public void node(long place, String id, List<String> labels, Map<String, Object> properties) {
            row.begin(place);
            row.add(id);
            send(labels, properties);
        }

        @Override
        public void relationship(
                long place, String start, String end, @Nullable String type, Map<String, Object> properties) {
            row.begin(place);
            row.add(start);
            row.add(end);
            send(type == null ? List.of() : List.of(type), properties);
        }

        private void send(List<String> labels, Map<String, Object> properties) {
            row.labels = labels.contains("")
                    ? labels.stream().filter(label -> !label.isEmpty()).toList()
                    : labels;
            row.values = properties;
            pass.accept(row, 0);
        }

        @Override
        public void reject(long place, String problem, String text) {
            pass.reject(new BadRow(place, problem), text);
        }
    }
}
