package dev.hypha.sql;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.hypha.Settings;
import dev.hypha.corpus.Corpus;
import dev.hypha.tck.Kit;
import java.io.IOException;
import java.net.URISyntaxException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs the TCK and the corpus on managed graphs. {@code -Dsql.setups=sqlite,postgresql-executor} picks the setups: a
 * database, with {@code -executor} to translate nothing, or {@code -tiny} to pass two rows at a time.
 */
class ConformanceTest {
    private static final Kit KIT = Kit.load();
    private static final Map<String, ManagedSubjects> SETUPS = new LinkedHashMap<>();

    @BeforeAll
    static void chooseSetups() {
        for (String name : System.getProperty("sql.setups", "sqlite,postgresql").split(",", -1)) {
            Settings settings = Settings.defaults()
                    .withSync(false)
                    .withRewrites(!name.endsWith("-executor"))
                    .withBatchSize(name.endsWith("-tiny") ? 2 : 1024);
            SETUPS.put(
                    name,
                    name.startsWith("sqlite")
                            ? ManagedSubjects.inSqlite(settings)
                            : ManagedSubjects.inPostgresql(settings));
        }
    }

    @AfterAll
    static void closeSetups() throws SQLException {
        for (ManagedSubjects subjects : SETUPS.values()) {
            subjects.close();
        }
    }

    @TestFactory
    List<DynamicTest> passesTheTck() {
        List<DynamicTest> tests = new ArrayList<>();
        SETUPS.forEach((setup, subjects) -> KIT.chosen()
                .forEach(feature -> tests.add(dynamicTest(
                        setup + ": " + feature.name(), () -> KIT.run(feature, setup, _ -> subjects.take())))));
        return tests;
    }

    @TestFactory
    List<DynamicTest> passesTheCorpus() throws IOException, URISyntaxException {
        List<DynamicTest> tests = new ArrayList<>();
        for (Corpus.Case each : Corpus.cases()) {
            SETUPS.forEach((setup, subjects) ->
                    tests.add(dynamicTest(setup + ": " + each.name(), () -> each.run(subjects.take(), setup, false))));
        }
        return tests;
    }
}
