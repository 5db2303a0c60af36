package dev.hypha.bench;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.Import;
import dev.hypha.Result;
import dev.hypha.Row;
import dev.hypha.cypher.bound.Statement;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hypha through its public API, with its default settings. */
public final class HyphaEngine implements Engine {
    @Override
    public void load(List<DataFile> files, Path directory) {
        Import request = Import.files().integerIds();
        for (DataFile file : files) {
            request = file.holdsNodes()
                    ? request.nodes(List.of(file.name()), file.path())
                    : request.relationships(file.name(), file.path());
        }
        try (Database database = Hypha.open(directory)) {
            database.load(request);
        }
    }

    @Override
    public Session open(Path directory, Duration timeLimit) {
        return session(Hypha.open(directory));
    }

    static Session session(Database database) {
        return new Session() {
            @Override
            public Statement prepare(String text, boolean writes) {
                return (parameters, rows) -> {
                    try (Result result = database.query(text, parameters)) {
                        int width = result.columns().size();
                        for (Row row : result) {
                            @Nullable Object[] values = new Object[width];
                            for (int i = 0; i < width; i++) {
                                values[i] = row.get(i);
                            }
                            rows.accept(values);
                        }
                    }
                };
            }

            @Override
            public void close() {
                database.close();
            }
        };
    }
}
