package dev.hypha.core.stage.row;

import dev.hypha.core.expression.Evaluator;
import dev.hypha.core.hosting.Host;
import dev.hypha.core.load.CsvHeader;
import dev.hypha.core.load.CsvLocations;
import dev.hypha.core.load.CsvRecords;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.ExpandingStage;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Notice;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.stage.RowByRow;
import dev.hypha.core.vector.ConstantVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.VectorBuilder;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.value.Values;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs {@link RowOperator.LoadCsv}. */
final class LoadCsvStage extends ExpandingStage {
    private static final String GUESS = "Neo.ClientNotification.Statement.CsvLayoutWarning";

    private final Clause.LoadCsv load;
    private final Evaluator url;
    private final Path directory;
    private final Supplier<@Nullable Host> host;

    LoadCsvStage(Clause.LoadCsv load, Compilation compilation) {
        this.load = load;
        this.url = compilation.evaluator(load.url());
        this.directory = compilation.importDirectory();
        this.host = compilation.host();
    }

    @Override
    public Frames expand(Frame input, Context context) {
        Vector urls = url.evaluate(input, context);
        int[] slots = {load.row().id(), load.line().id(), load.file().id()};
        Frames rows = new RowByRow(input, slots, false, context.batchSize, row -> load(urls.get(row), context));
        return () -> {
            try {
                return rows.next();
            } catch (CypherException e) {
                throw e.at(load.position());
            }
        };
    }

    private Frames load(@Nullable Object location, Context context) {
        if (!(location instanceof String text)) {
            throw new CypherException(
                    ErrorCode.TYPE_ERROR, "LOAD CSV needs a string, but got " + Values.describe(location));
        }
        return read(CsvLocations.find(text, directory, host.get(), context.execution), context);
    }

    private Frames read(CsvLocations.Located source, Context context) {
        CsvRecords records = CsvRecords.open(
                source.file(),
                source.name(),
                load.separator(),
                load.headers(),
                message -> context.execution.warn(new Notice(GUESS, message, load.position())));
        context.execution.onClose(records::close);
        CsvHeader header = records.header();
        return new Frames() {
            private boolean ended;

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
                        rows.add(header == null ? fields : header.name(fields));
                        lines.add(records.number());
                    }
                }
                return rows.size() == 0
                        ? null
                        : Frame.of(rows.size())
                                .put(load.row().id(), rows.build())
                                .put(load.line().id(), lines.build())
                                .put(load.file().id(), new ConstantVector(source.name()));
            }
        };
    }
}
