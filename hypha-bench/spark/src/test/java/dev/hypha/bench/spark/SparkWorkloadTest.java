package dev.hypha.bench.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.bench.DataFile;
import dev.hypha.bench.Engine;
import dev.hypha.bench.HyphaEngine;
import dev.hypha.bench.Read;
import dev.hypha.bench.sql.SocialTables;
import dev.hypha.sql.SqlDialect;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The benchmark's reads over Parquet files. {@code -Dspark.workers=2} runs them on a cluster of separate processes. */
class SparkWorkloadTest {
    private static final double SCALE = 0.01;
    private static final int WORKERS = Integer.getInteger("spark.workers", 0);

    @Test
    void givesTheNativeAnswers(@TempDir Path directory) throws Exception {
        List<DataFile> files = Read.generate(directory.resolve("data"), SCALE);
        HyphaEngine engine = new HyphaEngine();
        engine.load(files, directory.resolve("native"));
        SocialTables tables = new SocialTables(files, SqlDialect.SPARK);
        try (Engine.Session session = engine.open(directory.resolve("native"), Duration.ofMinutes(1));
                Cluster cluster = new Cluster(directory.resolve("spark"), WORKERS)) {
            SparkSession spark = cluster.session;
            for (DataFile file : files) {
                String parquet = directory.resolve(SocialTables.table(file)).toString();
                spark.read()
                        .schema(tables.columns(file))
                        .option("header", true)
                        .csv(file.path().toString())
                        .write()
                        .parquet(parquet);
                spark.read().parquet(parquet).createOrReplaceTempView(SocialTables.table(file));
            }
            for (Read read : Read.all(SCALE, 1)) {
                String sql = SqlDialect.SPARK.translate(
                        tables.declarations() + tables.definition(), read.text(), read.parameters());
                assertThat(read.answer(cluster.rows(sql)))
                        .as("%s%n%s", read, sql)
                        .isEqualTo(read.answer(session));
            }
            for (String query : otherQueries()) {
                Read read = new Read("other", query, Map.of());
                String sql = SqlDialect.SPARK.translate(tables.declarations() + tables.definition(), query, Map.of());
                assertThat(read.answer(cluster.rows(sql)))
                        .as("%s%n%s", query, sql)
                        .isNotEmpty()
                        .isEqualTo(read.answer(session));
            }
            assertThat(cluster.busyWorkers()).isEqualTo(WORKERS);
        }
    }

    private static List<String> otherQueries() throws IOException {
        try (InputStream in = SparkWorkloadTest.class.getResourceAsStream("/features.cypher")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("//"))
                    .toList();
        }
    }
}
