package dev.hypha.core.stage.row;

import dev.hypha.core.expression.Evaluator;
import dev.hypha.core.load.CsvRecords;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.ExpandingStage;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.stage.RowByRow;
import dev.hypha.core.vector.ConstantVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.VectorBuilder;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.value.Values;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs {@link RowOperator.LoadCsv}. Files are read only from under the import directory. */
final class LoadCsvStage extends ExpandingStage {
    private final Clause.LoadCsv load;
    private final Evaluator url;
    private final Path directory;

    LoadCsvStage(Clause.LoadCsv load, Compilation compilation) {
        this.load = load;
        this.url = compilation.evaluator(load.url());
        this.directory = compilation.importDirectory().toAbsolutePath().normalize();
    }

    @Override
    public Frames expand(Frame input, Context context) {
        Vector urls = url.evaluate(input, context);
        int[] slots = {load.row().id(), load.line().id(), load.file().id()};
        Frames rows = new RowByRow(input, slots, false, context.batchSize, row -> read(file(urls.get(row)), context));
        return () -> {
            try {
                return rows.next();
            } catch (CypherException e) {
                throw e.at(load.position());
            }
        };
    }

    /** A path is taken as it is if that leads under the import directory, and otherwise as relative to it. */
    private Path file(@Nullable Object location) {
        if (!(location instanceof String text)) {
            throw new CypherException(
                    ErrorCode.TYPE_ERROR,
                    "LOAD CSV needs a string, but got " + Values.describe(location),
                    load.position());
        } else if (text.matches("(?s)[A-Za-z][A-Za-z0-9+.-]+://.*") && !text.startsWith("file:")) {
            throw refusal(text, "only local files can be loaded");
        }
        try {
            String name = text.startsWith("file:")
                    ? URLDecoder.decode(
                            text.replaceFirst("^file:(//)?", "").replace("+", "%2B"), StandardCharsets.UTF_8)
                    : text;
            Path literal =
                    directory.resolve(name.replaceFirst("^/(?=[A-Za-z]:)", "")).normalize();
            Path relative = directory.resolve(name.replaceFirst("^/+", "")).normalize();
            Path file = literal.startsWith(directory) && Files.exists(literal) ? literal : relative;
            if (!file.startsWith(directory) || !Files.exists(file)) {
                throw refusal(text, "there is no such file under the import directory " + directory);
            }
            return file;
        } catch (IllegalArgumentException e) {
            throw refusal(text, String.valueOf(e.getMessage()));
        }
    }

    private CypherException refusal(String location, String reason) {
        return new CypherException(
                ErrorCode.EXTERNAL_RESOURCE_FAILED, "Cannot load " + location + ": " + reason, load.position());
    }

    private Frames read(Path file, Context context) {
        CsvRecords records = CsvRecords.open(file, load.separator());
        context.execution.onClose(records::close);
        List<@Nullable String> header = load.headers() ? records.next() : null;
        return new Frames() {
            private boolean ended;

            // What {@code linenumber()} gives: it counts records, so blank lines and quoted line breaks add none.
            private long number = header == null ? 0 : 1;

            @Override
            public @Nullable Frame next() {
                VectorBuilder rows = new VectorBuilder();
                VectorBuilder lines = new VectorBuilder();
                while (!ended && rows.size() < context.batchSize) {
                    List<@Nullable String> fields = records.next();
                    if (fields == null) {
                        ended = true;
                        records.close();
                    } else {
                        rows.add(header == null ? fields : named(header, fields));
                        lines.add(++number);
                    }
                }
                return rows.size() == 0
                        ? null
                        : Frame.of(rows.size())
                                .put(load.row().id(), rows.build())
                                .put(load.line().id(), lines.build())
                                .put(load.file().id(), new ConstantVector(file.toString()));
            }
        };
    }

    private static Map<String, @Nullable Object> named(List<@Nullable String> header, List<@Nullable String> fields) {
        Map<String, @Nullable Object> row = LinkedHashMap.newLinkedHashMap(header.size());
        for (int i = 0; i < header.size(); i++) {
            row.put(Objects.requireNonNullElse(header.get(i), ""), i < fields.size() ? fields.get(i) : null);
        }
        return row;
    }
}
