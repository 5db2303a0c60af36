package dev.hypha.sql;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.random.RandomQuery;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compares mapped graphs with the native engine. {@code -Dhypha.graphs=N} makes it run longer. */
class RandomMappedTest {
    private static final int GRAPHS = Integer.getInteger("hypha.graphs", 3);
    private static final int FIRST = Integer.getInteger("hypha.seed", 0);
    private static final int READS = 40;

    @ParameterizedTest
    @EnumSource(names = {"SQLITE", "POSTGRESQL", "DUCKDB"})
    void givesTheNativeAnswers(SqlDialect dialect) throws SQLException, IOException {
        String url = switch (dialect) {
            case SQLITE -> "jdbc:sqlite::memory:";
            case POSTGRESQL -> Postgres.newUrl();
            default -> "jdbc:duckdb:";
        };
        Comparison comparison = new Comparison();
        try (Connection connection = DriverManager.getConnection(url);
                SqlDatabase sql = SqlDatabase.open(connection)) {
            for (int seed = FIRST; seed < FIRST + GRAPHS; seed++) {
                try (Database expected = Hypha.inMemory();
                        Database actual = sql.graphDefinedBy(MappedSample.create(seed, connection, expected))) {
                    List<String> queries = new ArrayList<>(seed == FIRST ? writtenQueries() : List.of());
                    for (int i = 0; i < READS; i++) {
                        queries.add(RandomQuery.reading(1000L * seed + i));
                    }
                    for (String query : queries) {
                        comparison.read("graph " + seed, expected, actual, query);
                    }
                }
            }
        }
        comparison.verify(80);
    }

    static List<String> writtenQueries() throws IOException {
        try (InputStream in = RandomMappedTest.class.getResourceAsStream("/translations.cypher")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("//"))
                    .toList();
        }
    }
}
