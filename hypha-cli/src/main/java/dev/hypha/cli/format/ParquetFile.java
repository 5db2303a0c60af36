package dev.hypha.cli.format;

import dev.hypha.core.load.Document;
import dev.hypha.core.load.SourceFile;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file, one row group in memory at a time. */
record ParquetFile(SourceFile file) implements Document.Records {
    @Override
    public String unit() {
        return "row";
    }

    /** Null unless Hypha has exported it. */
    @Nullable
    ParquetLayout layout() throws IOException {
        try (ParquetFileReader reader = open()) {
            String text = reader.getFileMetaData().getKeyValueMetaData().get(ParquetLayout.FOOTER_KEY);
            return text == null ? null : decoding(() -> ParquetLayout.parse(text));
        }
    }

    private ParquetFileReader open() throws IOException {
        ParquetReadOptions options = ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(new ParquetCodecs())
                .usePageChecksumVerification()
                .build();
        return decoding(() -> ParquetFileReader.open(new LocalInputFile(file.path()), options));
    }

    @Override
    public void read(Document.Rows rows) throws IOException {
        try (ParquetFileReader reader = open()) {
            MessageType schema = reader.getFileMetaData().getSchema();
            long place = 0;
            while (place < reader.getRecordCount()) {
                PageReadStore pages = decoding(reader::readNextRowGroup);
                RecordReader<Group> records = decoding(() -> new ColumnIOFactory()
                        .getColumnIO(schema)
                        .getRecordReader(pages, new GroupRecordConverter(schema)));
                for (long row = 0; row < pages.getRowCount(); row++) {
                    rows.row(++place, decoding(() -> values(records.read())));
                }
            }
        }
    }

    private static Map<String, @Nullable Object> values(Group row) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        ParquetValues.fields(row)
                .forEach((name, value) -> values.put(name, value == null ? null : JsonValues.property(value)));
        return values;
    }

    /** The library reports a damaged file with exceptions of many kinds. */
    private static <T> T decoding(Callable<T> step) throws IOException {
        try {
            return step.call();
        } catch (Exception e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new IOException(
                    "it is damaged, cut short, or Parquet that Hypha cannot read: "
                            + String.valueOf(cause.getMessage()).replaceFirst("^\\S*LocalInputFile\\S* ", "it "),
                    e);
        }
    }
}
