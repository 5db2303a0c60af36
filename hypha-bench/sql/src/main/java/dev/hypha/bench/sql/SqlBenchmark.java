package dev.hypha.bench.sql;

import dev.hypha.bench.DataFile;
import dev.hypha.bench.Read;
import dev.hypha.sql.SqlDialect;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Times translated and hand-written SQL in turn on the same tables, and prints a Markdown table. */
final class SqlBenchmark {
    private static final int DRAWS = 5;
    private static final int LEAST_RUNS = 2;
    private static final long LEAST_NANOS = 300_000_000;

    private SqlBenchmark() {}

    /** The arguments are a directory for the data, and optionally the scale. */
    public static void main(String[] arguments) throws IOException, SQLException {
        double scale = arguments.length > 1 ? Double.parseDouble(arguments[1]) : 0.1;
        List<DataFile> files = Read.generate(Path.of(arguments[0]), scale);
        Map<String, String> lines = new LinkedHashMap<>();
        StringBuilder means = new StringBuilder("| **geometric mean** |");
        for (SqlDialect dialect : List.of(SqlDialect.POSTGRESQL, SqlDialect.DUCKDB)) {
            Map<String, double[]> times;
            try (LoadedDatabase database = new LoadedDatabase(dialect, files)) {
                times = measure(database, Read.all(scale, DRAWS));
            }
            times.forEach((name, both) -> lines.merge(
                    name,
                    String.format(Locale.ROOT, " %.2f | %.2f | %.2f |", both[0], both[1], both[0] / both[1]),
                    String::concat));
            double mean = times.values().stream()
                    .mapToDouble(both -> Math.log(both[0] / both[1]))
                    .average()
                    .orElseThrow();
            means.append(String.format(Locale.ROOT, " | | **%.2f** |", Math.exp(mean)));
        }
        System.out.println(
                "| Query | PostgreSQL, translated (ms) | by hand | ratio | DuckDB, translated (ms) | by hand | ratio |");
        System.out.println("|---|--:|--:|--:|--:|--:|--:|");
        lines.forEach((name, cells) -> System.out.println("| " + name + " |" + cells));
        System.out.println(means);
    }

    /** For each query, the milliseconds of the translated SQL and of the other: the best of some runs, averaged over draws. */
    private static Map<String, double[]> measure(LoadedDatabase database, List<Read> reads)
            throws IOException, SQLException {
        HandWritten handWritten = new HandWritten();
        Map<String, double[]> times = new LinkedHashMap<>();
        for (Read read : reads) {
            String byHand = handWritten.of(read);
            if (byHand == null) {
                continue;
            }
            List<String> both = List.of(database.translate(read), byHand);
            if (!read.answer(database.rows(both.getFirst())).equals(read.answer(database.rows(byHand)))) {
                throw new IllegalStateException("The two statements for " + read.name() + " give different rows");
            }
            long[] best = {Long.MAX_VALUE, Long.MAX_VALUE};
            long began = System.nanoTime();
            for (int run = 0; run < LEAST_RUNS || System.nanoTime() - began < LEAST_NANOS; run++) {
                for (int i = 0; i < best.length; i++) {
                    long start = System.nanoTime();
                    database.rows(both.get(i));
                    best[i] = Math.min(best[i], System.nanoTime() - start);
                }
            }
            double[] total = times.computeIfAbsent(read.name(), _ -> new double[2]);
            Arrays.setAll(
                    total,
                    i -> total[i] + (double) best[i] / 1e6 / (read.parameters().isEmpty() ? 1 : DRAWS));
        }
        return times;
    }
}
