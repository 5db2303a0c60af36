package dev.hypha;

import dev.hypha.core.load.Document;
import dev.hypha.cypher.value.Entity;
import java.util.Objects;

/** Another database as the input of an import. {@code number} tells it from others in the same import. */
record CopiedGraph(Transaction source, int number) implements Document.Graph {
    @Override
    public String unit() {
        return "id";
    }

    @Override
    public String idSpace() {
        return "database " + number;
    }

    @Override
    public void read(Entity wanted, Document.Elements elements) {
        try (Result result = source.query(wanted == Entity.NODE ? "MATCH (n) RETURN n" : "MATCH ()-[r]->() RETURN r")) {
            for (Row row : result) {
                Object element = Objects.requireNonNull(row.get(0));
                if (element instanceof Node node) {
                    elements.node(node.id(), Long.toString(node.id()), node.labels(), node.properties());
                } else if (element instanceof Relationship link) {
                    elements.relationship(
                            link.id(),
                            Long.toString(link.startId()),
                            Long.toString(link.endId()),
                            link.type(),
                            link.properties());
                }
            }
        }
    }
}
