package dev.hypha.cli.export;

import dev.hypha.cli.format.ParquetCodecs;
import dev.hypha.cli.format.ParquetLayout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** One table as a Parquet file. */
final class ParquetExport implements Tables.Output {
    /** Each open file holds a row group in memory. */
    private static final long ROW_GROUP_BYTES = 16 << 20;

    private final List<ParquetColumn> columns;
    private final MessageType schema;
    private final ParquetWriter<Group> writer;

    private ParquetExport(Tables.Table table, Path directory) throws IOException {
        columns = ParquetColumn.of(table);
        List<Type> fields = new ArrayList<>();
        idColumns(table)
                .forEach(name ->
                        fields.add(Types.required(PrimitiveTypeName.INT64).named(name)));
        Map<String, String> keys = new LinkedHashMap<>();
        Map<String, String> types = new LinkedHashMap<>();
        for (ParquetColumn column : columns) {
            fields.add(column.declaration());
            keys.put(column.name(), column.key());
            if (column.textOf() != null) {
                types.put(column.name(), column.textOf());
            }
        }
        schema = new MessageType(table.name(), fields);
        ParquetLayout layout =
                new ParquetLayout(table.key().nodes(), table.key().labels(), keys, types);
        writer = ExampleParquetWriter.builder(new LocalOutputFile(directory.resolve(fileName(table))))
                .withType(schema)
                .withExtraMetaData(Map.of(ParquetLayout.FOOTER_KEY, layout.text()))
                .withConf(new PlainParquetConfiguration())
                .withCodecFactory(new ParquetCodecs())
                .withCompressionCodec(CompressionCodecName.SNAPPY)
                .withRowGroupSize(ROW_GROUP_BYTES)
                .build();
    }

    static void write(GraphSource graph, Path directory, Path destination) throws IOException {
        Tables tables = new Tables(graph, true, ParquetColumn::isAwkward);
        tables.write(table -> new ParquetExport(table, directory));
        new ParquetMapping(tables).write(directory, destination);
    }

    static String fileName(Tables.Table table) {
        return table.name() + ".parquet";
    }

    static List<String> idColumns(Tables.Table table) {
        return table.key().nodes()
                ? List.of(ParquetLayout.ID)
                : List.of(ParquetLayout.ID, ParquetLayout.START, ParquetLayout.END);
    }

    @Override
    public void write(GraphSource.Element element) throws IOException {
        Group row = new SimpleGroup(schema);
        int field = 0;
        row.add(field++, element.id());
        if (!element.isNode()) {
            row.add(field++, element.start());
            row.add(field++, element.end());
        }
        for (ParquetColumn column : columns) {
            Object value = element.properties().get(column.key());
            if (value != null) {
                column.write(row, field, value);
            }
            field++;
        }
        writer.write(row);
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }
}
