package dev.hypha.core.storage;

import dev.hypha.core.storage.io.ByteReader;
import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.cypher.metric.Metric;
import dev.hypha.cypher.schema.ConstraintDefinition;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.schema.SearchIndexDefinition;
import dev.hypha.cypher.schema.TableDefinition;
import dev.hypha.cypher.type.CypherType;
import dev.hypha.cypher.value.Entity;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A schema as bytes. Each list starts with its varying size. Entities, kinds and types are spelled out as strings.
 *
 * <pre>
 * indexes      name, entity, label, keys
 * constraints  name, kind, entity, label, keys, type or the empty string
 * tables       name, entity, fields (name, declared, type), primary key, ends (from, to)
 * search       name, entity, labels, keys, and then either VECTOR, metric and varying dimensions, links and build
 *              beam, or FULLTEXT and analyzer; not in format 1
 * </pre>
 */
final class SchemaCodec {
    private SchemaCodec() {}

    static void write(ByteWriter out, Schema schema) {
        out.putVarying(schema.indexes().size());
        for (IndexDefinition index : schema.indexes()) {
            putEach(out, index.name(), index.entity().name(), index.label());
            out.putStrings(index.keys());
        }
        out.putVarying(schema.constraints().size());
        for (ConstraintDefinition constraint : schema.constraints()) {
            putEach(
                    out,
                    constraint.name(),
                    constraint.kind().name(),
                    constraint.entity().name(),
                    constraint.label());
            out.putStrings(constraint.keys());
            out.putString(Objects.toString(constraint.type(), ""));
        }
        out.putVarying(schema.tables().size());
        for (TableDefinition table : schema.tables()) {
            putEach(out, table.name(), table.entity().name());
            out.putVarying(table.fields().size());
            for (TableDefinition.Field field : table.fields()) {
                putEach(out, field.name(), field.declared(), field.type().toString());
            }
            out.putStrings(table.primaryKey());
            out.putVarying(table.ends().size());
            for (TableDefinition.Ends ends : table.ends()) {
                putEach(out, ends.from(), ends.to());
            }
        }
        out.putVarying(schema.searchIndexes().size());
        schema.searchIndexes().forEach(index -> write(out, index));
    }

    private static void write(ByteWriter out, SearchIndexDefinition index) {
        putEach(out, index.name(), index.entity().name());
        out.putStrings(index.labels());
        out.putStrings(index.keys());
        out.putString(index.method().type());
        switch (index.method()) {
            case SearchIndexDefinition.FullText text -> out.putString(text.analyzer());
            case SearchIndexDefinition.Hnsw vectors -> {
                out.putString(vectors.metric().name());
                out.putVarying(vectors.dimensions());
                out.putVarying(vectors.links());
                out.putVarying(vectors.buildBeam());
            }
        }
    }

    private static void putEach(ByteWriter out, String... texts) {
        for (String text : texts) {
            out.putString(text);
        }
    }

    static Schema read(ByteReader in, int format) {
        List<IndexDefinition> indexes = new ArrayList<>();
        for (int count = in.getCount(); count > 0; count--) {
            indexes.add(new IndexDefinition(in.getString(), readEntity(in), in.getString(), in.getStrings()));
        }
        List<ConstraintDefinition> constraints = new ArrayList<>();
        for (int count = in.getCount(); count > 0; count--) {
            constraints.add(new ConstraintDefinition(
                    in.getString(),
                    ConstraintDefinition.Kind.valueOf(in.getString()),
                    readEntity(in),
                    in.getString(),
                    in.getStrings(),
                    readOptionalType(in)));
        }
        List<TableDefinition> tables = new ArrayList<>();
        for (int count = in.getCount(); count > 0; count--) {
            tables.add(
                    new TableDefinition(in.getString(), readEntity(in), readFields(in), in.getStrings(), readEnds(in)));
        }
        List<SearchIndexDefinition> search = new ArrayList<>();
        for (int count = format == 1 ? 0 : in.getCount(); count > 0; count--) {
            search.add(new SearchIndexDefinition(
                    in.getString(), readEntity(in), in.getStrings(), in.getStrings(), readMethod(in)));
        }
        return new Schema(List.copyOf(indexes), List.copyOf(constraints), List.copyOf(tables), List.copyOf(search));
    }

    private static SearchIndexDefinition.Method readMethod(ByteReader in) {
        if (in.getString().equals("FULLTEXT")) {
            return new SearchIndexDefinition.FullText(in.getString());
        }
        Metric metric = Metric.valueOf(in.getString());
        return new SearchIndexDefinition.Hnsw(in.getCount(), metric, in.getCount(), in.getCount());
    }

    private static Entity readEntity(ByteReader in) {
        return Entity.valueOf(in.getString());
    }

    private static @Nullable CypherType readOptionalType(ByteReader in) {
        String spelling = in.getString();
        return spelling.isEmpty() ? null : CypherType.parse(spelling);
    }

    private static List<TableDefinition.Field> readFields(ByteReader in) {
        List<TableDefinition.Field> fields = new ArrayList<>();
        for (int count = in.getCount(); count > 0; count--) {
            fields.add(new TableDefinition.Field(in.getString(), in.getString(), CypherType.parse(in.getString())));
        }
        return List.copyOf(fields);
    }

    private static List<TableDefinition.Ends> readEnds(ByteReader in) {
        List<TableDefinition.Ends> ends = new ArrayList<>();
        for (int count = in.getCount(); count > 0; count--) {
            ends.add(new TableDefinition.Ends(in.getString(), in.getString()));
        }
        return List.copyOf(ends);
    }
}
