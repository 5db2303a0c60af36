package dev.hypha.sql;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.Settings;
import dev.hypha.random.RandomGraph;
import dev.hypha.random.RandomQuery;
import dev.hypha.tck.Subject;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

/** Compares managed graphs with the native engine on random queries. {@code -Dhypha.graphs=N} makes it run longer. */
class RandomManagedTest {
    private static final int GRAPHS = Integer.getInteger("hypha.graphs", 6);
    private static final int FIRST = Integer.getInteger("hypha.seed", 0);
    private static final int READS = 40;
    private static final int WRITES = 5;

    @Test
    void sqliteGivesTheNativeAnswers() throws SQLException {
        try (ManagedSubjects subjects = ManagedSubjects.inSqlite(Settings.defaults())) {
            compare(subjects);
        }
    }

    @Test
    void postgresqlGivesTheNativeAnswers() throws SQLException {
        try (ManagedSubjects subjects = ManagedSubjects.inPostgresql(Settings.defaults())) {
            compare(subjects);
        }
    }

    private static void compare(ManagedSubjects subjects) {
        Comparison comparison = new Comparison();
        for (int seed = FIRST; seed < FIRST + GRAPHS; seed++) {
            try (Subject subject = subjects.take();
                    Database expected = Hypha.inMemory()) {
                RandomGraph.statements(seed).forEach(expected::query);
                RandomGraph.statements(seed).forEach(subject.database()::query);
                for (int i = 0; i < READS + WRITES; i++) {
                    long querySeed = 1000L * seed + i;
                    if (i < READS) {
                        comparison.read("graph " + seed, expected, subject.database(), RandomQuery.reading(querySeed));
                    } else {
                        comparison.write("graph " + seed, expected, subject.database(), RandomQuery.writing(querySeed));
                    }
                }
            }
        }
        comparison.verify(80);
    }
}
