package dev.hypha.bench.kuzu;

import com.kuzudb.Connection;
import com.kuzudb.Database;
import com.kuzudb.FlatTuple;
import com.kuzudb.PreparedStatement;
import com.kuzudb.QueryResult;
import com.kuzudb.Value;
import dev.hypha.bench.DataFile;
import dev.hypha.bench.Engine;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Kuzu, with a table for each file, loaded by COPY and queried by prepared statements. */
public final class KuzuEngine implements Engine {
    @Override
    public void load(List<DataFile> files, Path directory) {
        try (KuzuSession session = new KuzuSession(directory)) {
            for (DataFile file : files) {
                session.run(tableFor(file));
                session.run("COPY `" + file.name() + "` FROM '" + file.path() + "' (header = true)");
            }
        }
    }

    private static String tableFor(DataFile file) {
        List<String> parts = new ArrayList<>();
        for (DataFile.Column column : file.columns()) {
            parts.add("`" + column.name() + "` " + (column.type().equals("long") ? "int64" : column.type()));
        }
        if (file.holdsNodes()) {
            parts.addLast("PRIMARY KEY (id)");
        } else {
            parts.addFirst(
                    "FROM " + file.ends().getFirst() + " TO " + file.ends().getLast());
        }
        return "CREATE " + (file.holdsNodes() ? "NODE" : "REL") + " TABLE `" + file.name() + "`("
                + String.join(", ", parts) + ")";
    }

    @Override
    public Session open(Path directory, Duration timeLimit) {
        KuzuSession session = new KuzuSession(directory);
        session.connection.setQueryTimeout(timeLimit.toMillis());
        return session;
    }

    private static final class KuzuSession implements Session {
        private final Database database;
        private final Connection connection;

        KuzuSession(Path directory) {
            database = new Database(directory.resolve("graph.kuzu").toString());
            connection = new Connection(database);
        }

        void run(String text) {
            try (QueryResult result = connection.query(text)) {
                read(result, _ -> {});
            }
        }

        @Override
        public Statement prepare(String text, boolean writes) {
            PreparedStatement prepared = connection.prepare(text);
            if (!prepared.isSuccess()) {
                throw new IllegalStateException(prepared.getErrorMessage());
            }
            return (parameters, rows) -> {
                Map<String, Value> values = new HashMap<>();
                parameters.forEach((name, value) -> values.put(name, new Value(value)));
                try (QueryResult result = connection.execute(prepared, values)) {
                    read(result, rows);
                } finally {
                    values.values().forEach(Value::close);
                }
            };
        }

        private static void read(QueryResult result, Rows rows) {
            if (!result.isSuccess()) {
                throw new IllegalStateException(result.getErrorMessage());
            }
            int width = (int) result.getNumColumns();
            while (result.hasNext()) {
                @Nullable Object[] row = new Object[width];
                try (FlatTuple tuple = result.getNext()) {
                    for (int i = 0; i < width; i++) {
                        try (Value value = tuple.getValue(i)) {
                            row[i] = value.isNull() ? null : value.getValue();
                        }
                    }
                }
                rows.accept(row);
            }
        }

        @Override
        public void close() {
            connection.close();
            database.close();
        }
    }
}
