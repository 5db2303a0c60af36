package dev.hypha.bench.arcadedb;

import com.arcadedb.GlobalConfiguration;
import com.arcadedb.database.Database;
import com.arcadedb.database.DatabaseFactory;
import com.arcadedb.graph.olap.GraphAnalyticalView;
import com.arcadedb.query.sql.executor.Result;
import com.arcadedb.query.sql.executor.ResultSet;
import dev.hypha.bench.DataFile;
import dev.hypha.bench.Engine;
import dev.hypha.cypher.bound.Statement;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Embedded ArcadeDB, with a unique index on each id, its analytical view built, and commits synced. */
public final class ArcadeEngine implements Engine {
    private static final String LANGUAGE = "opencypher";

    /** Syncs a commit's data but not its file's metadata, as Hypha does. */
    private static final int SYNC_DATA = 1;

    @Override
    public void load(List<DataFile> files, Path directory) throws IOException {
        try (DatabaseFactory factory = factory(directory);
                Database database = factory.create()) {
            new ArcadeLoader(database).load(files);
        }
    }

    static DatabaseFactory factory(Path directory) {
        return new DatabaseFactory(directory.resolve("graph").toString());
    }

    @Override
    public Session open(Path directory, Duration timeLimit) {
        GlobalConfiguration.TX_WAL_FLUSH.setValue(SYNC_DATA);
        DatabaseFactory factory = factory(directory);
        Database database = factory.open();
        return new Session() {
            // Writes do not pay to keep the view current. They come last, and their checks bypass it.
            @Override
            public void optimise() {
                GraphAnalyticalView.builder(database)
                        .withName("everything")
                        .withUpdateMode(GraphAnalyticalView.UpdateMode.OFF)
                        .withUseWhenStale(false)
                        .skipPersistence()
                        .build();
            }

            @Override
            public Statement prepare(String text, boolean writes) {
                return writes
                        ? (parameters, rows) ->
                                database.transaction(() -> read(database.command(LANGUAGE, text, parameters), _ -> {}))
                        : (parameters, rows) -> read(database.query(LANGUAGE, text, parameters), rows);
            }

            @Override
            public void close() {
                database.close();
                factory.close();
            }
        };
    }

    private static void read(ResultSet results, Rows rows) {
        try (results) {
            while (results.hasNext()) {
                Result result = results.next();
                Set<String> columns = result.getPropertyNames();
                @Nullable Object[] row = new Object[columns.size()];
                int next = 0;
                for (String column : columns) {
                    row[next++] = result.getProperty(column);
                }
                rows.accept(row);
            }
        }
    }
}
