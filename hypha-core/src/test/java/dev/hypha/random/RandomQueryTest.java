package dev.hypha.random;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.Setup;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Compares optimised answers with those of the plain plan. {@code -Dhypha.graphs=N} makes it run longer. */
class RandomQueryTest {
    private static final int GRAPHS = Integer.getInteger("hypha.graphs", 40);
    private static final int FIRST = Integer.getInteger("hypha.seed", 0);
    private static final int READS = 40;
    private static final int WRITES = 5;

    @Test
    void everySetupGivesThePlainAnswer() {
        List<String> differences = new ArrayList<>();
        int withRows = 0;
        for (int seed = FIRST; seed < FIRST + GRAPHS && differences.size() < 5; seed++) {
            withRows += compareOn(seed, differences);
        }
        assertThat(differences).isEmpty();
        assertThat(withRows).as("queries that found something").isGreaterThan(GRAPHS * READS / 3);
    }

    private static int compareOn(int seed, List<String> differences) {
        Map<Setup, Database> databases = new LinkedHashMap<>();
        for (Setup setup : List.of(Setup.PLAIN, Setup.DEFAULT, Setup.TINY, Setup.PARALLEL)) {
            Database database = Hypha.inMemory(setup.settings());
            RandomGraph.statements(seed).forEach(database::query);
            if (setup != Setup.PLAIN && seed % 2 == 0) {
                database.checkpoint();
            }
            databases.put(setup, database);
        }
        int withRows = 0;
        for (int i = 0; i < READS + WRITES; i++) {
            long querySeed = 1000L * seed + i;
            String query = i < READS ? RandomQuery.reading(querySeed) : RandomQuery.writing(querySeed);
            List<String> expected = null;
            for (Map.Entry<Setup, Database> entry : databases.entrySet()) {
                List<String> answer = Answers.of(entry.getValue(), query, i >= READS);
                expected = expected == null ? answer : expected;
                if (!answer.equals(expected) || Answers.isFailure(answer)) {
                    differences.add("%nGraph %d, %s:%n%s;%n%s;%nplain %s%ngot   %s"
                            .formatted(
                                    seed,
                                    entry.getKey(),
                                    String.join(";\n", RandomGraph.statements(seed)),
                                    query,
                                    Answers.brief(expected),
                                    Answers.brief(answer)));
                    break;
                }
            }
            withRows += i < READS && !expected.isEmpty() ? 1 : 0;
        }
        databases.values().forEach(Database::close);
        return withRows;
    }
}
