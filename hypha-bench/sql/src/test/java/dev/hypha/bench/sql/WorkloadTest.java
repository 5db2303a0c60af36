package dev.hypha.bench.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.bench.DataFile;
import dev.hypha.bench.Engine;
import dev.hypha.bench.HyphaEngine;
import dev.hypha.bench.Read;
import dev.hypha.sql.SqlDialect;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The benchmark's reads on a mapped graph: through the API, as the one translated statement, and as written by hand. */
class WorkloadTest {
    private static final double SCALE = 0.01;

    @ParameterizedTest
    @EnumSource(names = {"POSTGRESQL", "DUCKDB"})
    void givesTheNativeAnswers(SqlDialect dialect, @TempDir Path directory) throws Exception {
        List<DataFile> files = Read.generate(directory.resolve("data"), SCALE);
        HyphaEngine engine = new HyphaEngine();
        engine.load(files, directory.resolve("native"));
        HandWritten handWritten = new HandWritten();
        try (Engine.Session session = engine.open(directory.resolve("native"), Duration.ofMinutes(1));
                LoadedDatabase database = new LoadedDatabase(dialect, files)) {
            for (Read read : Read.all(SCALE, 3)) {
                String expected = read.answer(session);
                List<Object[]> rows = database.graph.query(read.text(), read.parameters()).stream()
                        .map(row -> row.values().toArray())
                        .toList();
                assertThat(read.answer(rows)).as("%s through the API", read).isEqualTo(expected);
                assertThat(read.answer(database.rows(database.translate(read))))
                        .as("%s translated", read)
                        .isEqualTo(expected);
                if (handWritten.of(read) != null) {
                    assertThat(read.answer(database.rows(handWritten.of(read))))
                            .as("%s by hand", read)
                            .isEqualTo(expected);
                }
            }
        }
    }
}
