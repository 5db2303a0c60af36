package dev.hypha.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.Database;
import dev.hypha.Settings;
import dev.hypha.tck.Kit;
import dev.hypha.tck.Subject;
import dev.hypha.tck.ValueReader;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Counts the TCK's reading scenarios that the database answers alone. {@link ConformanceTest} checks their answers. */
class OneStatementTest {
    private static final Pattern WRITES = Pattern.compile("(?i)\\b(CREATE|MERGE|SET|REMOVE|DELETE)\\b");
    private static final Pattern NAMED_GRAPH = Pattern.compile("the (\\S+) graph");
    private static final Kit KIT = Kit.load();

    @Test
    void mostReadingScenariosAreOneStatementInSqlite() throws SQLException {
        try (ManagedSubjects subjects = ManagedSubjects.inSqlite(Settings.defaults())) {
            count("SQLite", subjects);
        }
    }

    @Test
    void mostReadingScenariosAreOneStatementInPostgresql() throws SQLException {
        try (ManagedSubjects subjects = ManagedSubjects.inPostgresql(Settings.defaults())) {
            count("PostgreSQL", subjects);
        }
    }

    private static void count(String product, ManagedSubjects subjects) {
        List<Kit.Scenario> scenarios = KIT.features().stream()
                .filter(feature -> feature.path().matches("(clauses|useCases)/.*"))
                .flatMap(feature -> feature.scenarios().stream())
                .filter(OneStatementTest::readsAndExpectsRows)
                .toList();
        List<String> others = new ArrayList<>();
        for (Kit.Scenario scenario : scenarios) {
            try (Subject subject = subjects.take()) {
                String profile = profile(scenario, subject.database());
                if (!profile.startsWith("Runs in: SQL\n")) {
                    others.add(scenario.name() + ": " + profile.lines().limit(2).toList());
                }
            }
        }
        int whole = scenarios.size() - others.size();
        System.out.printf("%s runs %d of %d reading scenarios as one statement%n", product, whole, scenarios.size());
        assertThat(scenarios).hasSizeGreaterThan(500);
        assertThat(100.0 * whole / scenarios.size())
                .as(String.join("\n", others))
                .isGreaterThanOrEqualTo(85);
    }

    private static boolean readsAndExpectsRows(Kit.Scenario scenario) {
        return scenario.steps().stream()
                        .anyMatch(step -> step.text().startsWith("the result should be")
                                && !step.table().isEmpty())
                && scenario.steps().stream()
                        .noneMatch(step -> step.text().equals("executing query:")
                                && WRITES.matcher(step.block()).find());
    }

    /** PROFILE runs the query, so a statement that fails and leaves it to the executor does not count. */
    private static String profile(Kit.Scenario scenario, Database database) {
        Map<String, Object> parameters = new HashMap<>();
        for (Kit.Step step : scenario.steps()) {
            Matcher graph = NAMED_GRAPH.matcher(step.text());
            if (graph.matches()) {
                database.query(KIT.graphs().get(graph.group(1)));
            } else if (step.text().equals("having executed:")) {
                database.query(step.block());
            } else if (step.text().equals("parameters are:")) {
                step.table().forEach(row -> parameters.put(row.get(0), ValueReader.read(row.get(1))));
            } else if (step.text().startsWith("there exists a procedure")) {
                return "It calls a procedure that is written in Java";
            } else if (step.text().equals("executing query:")) {
                return Plans.profile(database, step.block(), parameters);
            }
        }
        throw new AssertionError("There is no query in " + scenario.name());
    }
}
