package dev.hypha.cli.format;

import dev.hypha.core.load.Document;
import dev.hypha.core.load.FileFormat;
import dev.hypha.core.load.SourceFile;
import dev.hypha.cypher.value.Entity;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parquet: any table, or a file of an export, which has a {@link ParquetLayout}. */
public final class ParquetFormat implements FileFormat {
    @Override
    public Kind kind() {
        return Kind.PARQUET;
    }

    @Override
    public Document open(SourceFile file) throws IOException {
        ParquetFile table = new ParquetFile(file);
        ParquetLayout layout = table.layout();
        return layout == null
                ? table
                : new Exported(
                        table,
                        layout,
                        String.valueOf(file.path().toAbsolutePath().normalize().getParent()));
    }

    /** The files of one directory connect each other's nodes. */
    private record Exported(ParquetFile table, ParquetLayout layout, String idSpace) implements Document.Graph {
        @Override
        public String unit() {
            return table.unit();
        }

        @Override
        public void read(Entity wanted, Document.Elements elements) throws IOException {
            if (layout.nodes() != (wanted == Entity.NODE)) {
                return;
            }
            table.read(new Document.Rows() {
                @Override
                public void row(long place, Map<String, @Nullable Object> values) {
                    Map<String, Object> properties;
                    try {
                        properties = properties(values);
                    } catch (IllegalArgumentException e) {
                        reject(place, String.valueOf(e.getMessage()), values.toString());
                        return;
                    }
                    if (layout.nodes()) {
                        elements.node(place, String.valueOf(values.get(ParquetLayout.ID)), layout.labels(), properties);
                    } else {
                        elements.relationship(
                                place,
                                String.valueOf(values.get(ParquetLayout.START)),
                                String.valueOf(values.get(ParquetLayout.END)),
                                layout.labels().isEmpty()
                                        ? null
                                        : layout.labels().getFirst(),
                                properties);
                    }
                }

                @Override
                public void reject(long place, String problem, String text) {
                    elements.reject(place, problem, text);
                }
            });
        }

        private Map<String, Object> properties(Map<String, @Nullable Object> values) {
            Map<String, Object> properties = new LinkedHashMap<>();
            layout.keys().forEach((column, key) -> {
                Object value = values.get(column);
                String type = layout.types().get(column);
                if (value != null) {
                    properties.put(key, type == null ? value : Scalars.parse(type, value.toString()));
                }
            });
            return properties;
        }
    }
}
