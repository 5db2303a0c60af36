package dev.hypha.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.Result;
import dev.hypha.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Queries in 1 MB give the rows that they give in plenty, in the same order. */
class SpillTest {
    private static final String NUMBERS = "UNWIND range(1, 120000) AS i WITH i, i * 7919 % 50021 AS k ";

    @TempDir
    static Path spills;

    private static Database small;
    private static Database large;

    @BeforeAll
    static void open() {
        Settings settings = Settings.defaults().withThreads(3).withParallelThreshold(0);
        small = Hypha.inMemory(settings.withMemoryLimit(1 << 20).withSpillDirectory(spills));
        large = Hypha.inMemory(settings);
        for (Database db : List.of(small, large)) {
            db.query("""
                    UNWIND range(1, 30000) AS i CALL (i) {
                      CREATE (:A {i: i, k: i * 7919 % 20011})-[:R]->(:B {i: i, k: toFloat(i % 9001), s: 'name ' + i % 17000})
                    } IN TRANSACTIONS OF 500 ROWS""");
        }
    }

    static Stream<String> queries() {
        return Stream.of(
                NUMBERS + "RETURN i ORDER BY k DESC",
                NUMBERS
                        + "RETURN i, CASE i % 4 WHEN 0 THEN 'text ' + k WHEN 1 THEN k / 2.0 WHEN 2 THEN [k] END AS mixed ORDER BY mixed, i DESC",
                NUMBERS + "RETURN i ORDER BY k SKIP 30000 LIMIT 20000",
                NUMBERS + "RETURN DISTINCT CASE i % 2 WHEN 0 THEN k ELSE toFloat(k) END, k % 3",
                NUMBERS + "RETURN DISTINCT {k: k, on: date({year: 2000}) + duration({days: k})}",
                NUMBERS + "RETURN k, count(*), sum(i), min(toString(i)), avg(i), collect(i), count(DISTINCT i % 2)",
                NUMBERS + "RETURN count(DISTINCT k), sum(DISTINCT k), count(DISTINCT 'text ' + i)",
                NUMBERS + "RETURN i % 3, count(DISTINCT k), max(DISTINCT k)",
                "MATCH p = (a:A)-[r]->(b) RETURN p, r, [a] ORDER BY b.s, a.i",
                "MATCH (a:A)-->(b) RETURN b.s AS s, count(*), sum(a.k), count(DISTINCT a) ORDER BY s",
                "MATCH (a:A), (:B {i: 1}), (b:B) WHERE b.i < 4 WITH a.k AS k, count(*) AS n RETURN k, n ORDER BY k",
                "MATCH (a:A), (b:B) WHERE a.k = b.k RETURN a.i, b.i ORDER BY a.i, b.i");
    }

    @ParameterizedTest
    @MethodSource("queries")
    void givesTheSameRows(String query) {
        assertThat(rows(small, query).equals(rows(large, query))).isTrue();
        assertThat(spills).isEmptyDirectory();
    }

    @Test
    void namesTheSettingWhenItCannotSpill() {
        try (Database db = Hypha.inMemory(
                Settings.defaults().withMemoryLimit(1 << 20).withSpillDirectory(spills.resolve("missing")))) {
            queries()
                    .limit(8)
                    .forEach(query -> assertThatThrownBy(() -> rows(db, query))
                            .as(query)
                            .hasMessageContainingAll("missing", "withSpillDirectory"));
        }
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "It reads the process's open files from /proc")
    void closesItsFilesHoweverTheQueryEnds() throws IOException {
        try (Result _ = small.query(NUMBERS + "RETURN i ORDER BY k")) {
            assertThat(openSpillFiles()).isPositive();
        }
        assertThatThrownBy(() -> small.query(NUMBERS + "RETURN DISTINCT k, 1 / (i - 119000)")
                        .forEach(_ -> {}))
                .hasMessageContaining("zero");
        rows(small, NUMBERS + "RETURN k, count(*) LIMIT 40000");
        assertThat(openSpillFiles()).isZero();
    }

    private static long openSpillFiles() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("/proc/self/fd"))) {
            long count = 0;
            for (Path file : files.toList()) {
                count += Files.exists(file) && Files.readSymbolicLink(file).startsWith(spills) ? 1 : 0;
            }
            return count;
        }
    }

    private static List<String> rows(Database db, String query) {
        return db.query(query).stream().map(row -> Hypha.format(row.values())).toList();
    }
}
