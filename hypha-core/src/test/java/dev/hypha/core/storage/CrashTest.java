package dev.hypha.core.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.HyphaException;
import dev.hypha.Import;
import dev.hypha.Settings;
import dev.hypha.core.backend.StoreBackend;
import dev.hypha.core.bridge.Bridge;
import dev.hypha.core.storage.io.Disk;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Runs a mixed workload once for each call that it makes to the disk, with a fault at that call, and then cuts the
 * power. {@code -Dhypha.crashes=N} tries every call of as many workloads as make N points; the default is a sample.
 */
class CrashTest {
    private static final int POINTS = Integer.getInteger("hypha.crashes", 0);
    private static final int SAMPLED = 3;
    private static final int STEPS = 24;
    private static final String CHECKPOINT = "checkpoint";
    private static final String RESTART = "restart";
    private static final String KILL = "kill";
    private static final String IMPORT = "import ";

    @TempDir
    Path files;

    @ParameterizedTest
    @EnumSource
    void losesNothing(SimulatedDisk.Fault fault) throws IOException {
        int points = 0;
        int seed = Integer.getInteger("hypha.seed", 0) + 1000 * fault.name().length();
        do {
            Workload workload = new Workload(seed);
            int stride = POINTS == 0 ? SAMPLED : 1;
            for (int call = seed++ % stride; survives(workload, fault, call); call += stride) {
                points++;
            }
        } while (points < POINTS / SimulatedDisk.Fault.values().length + 1);
        System.out.printf("%s: nothing lost at %d points%n", fault, points);
        assertThat(points).isGreaterThan(50);
    }

    /** Returns false if the workload ended before the fault. */
    private boolean survives(Workload workload, SimulatedDisk.Fault fault, int call) {
        SimulatedDisk disk = new SimulatedDisk();
        disk.inject(fault, call);
        int done = workload.runOn(disk);
        Random random = new Random(call);
        SimulatedDisk recovering = disk.afterPowerCut(random);
        recovering.inject(SimulatedDisk.Fault.POWER_CUT, random.nextInt(60));
        attempt(() -> open(recovering).query("CREATE (n:Passing) DELETE n"));
        SimulatedDisk recovered = recovering.afterPowerCut(random);
        String where = "%s at call %d of workload %d, after %d steps".formatted(fault, call, workload.seed, done);
        String state;
        try (Database database = open(recovered)) {
            // Only the step that the power cut interrupted may or may not have happened.
            assertThat(state(database)).as(where).isIn(workload.states.subList(done, Math.min(done + 1, STEPS) + 1));
            assertThat(database.check()).as(where).isEmpty();
            database.query("CREATE (:N {k: -1})-[:R]->(:N {k: -2})");
            if (random.nextBoolean()) {
                database.checkpoint();
            }
            state = state(database);
        }
        try (Database database = open(recovered.afterPowerCut(random))) {
            assertThat(state(database)).as(where).isEqualTo(state);
        }
        return disk.hasFaulted();
    }

    private static Database open(Disk disk) {
        return Bridge.get().open(new StoreBackend(Store.open(disk, Stores.OPTIONS)), Settings.defaults());
    }

    private static String state(Database database) {
        return Stream.of(
                        "MATCH (a) OPTIONAL MATCH (a)-[r]->(b) RETURN a:N, a:M, a.k, a.v, a.text, type(r), r.w, b.k",
                        "SHOW INDEXES YIELD name")
                .flatMap(query -> database.query(query).stream())
                .map(row -> row.values().toString())
                .sorted()
                .collect(Collectors.joining("\n"));
    }

    private static boolean attempt(Runnable step) {
        try {
            step.run();
            return true;
        } catch (HyphaException | CypherException e) {
            String code = e instanceof CypherException inner ? inner.code().status() : ((HyphaException) e).code();
            assertThat(code)
                    .as(e.getMessage())
                    .isIn(ErrorCode.STORAGE_FAILED.status(), ErrorCode.DATABASE_UNAVAILABLE.status());
            assertThat(e.getMessage()).containsAnyOf("No space left", "Input/output error", "Open the database again");
            return false;
        }
    }

    private final class Workload {
        final int seed;

        /** Before each step, and after the last. */
        final List<String> states = new ArrayList<>();

        private final List<String> steps = new ArrayList<>();

        Workload(int seed) throws IOException {
            this.seed = seed;
            Random random = new Random(seed);
            try (Database model = Hypha.inMemory()) {
                for (int i = 0; i < STEPS; i++) {
                    states.add(state(model));
                    steps.add(step(i, random));
                    perform(steps.getLast(), model);
                }
                states.add(state(model));
            }
        }

        private String step(int number, Random random) throws IOException {
            return switch (random.nextInt(14)) {
                case 0, 1 -> CHECKPOINT;
                case 2 -> RESTART;
                case 3 -> KILL;
                case 4 -> {
                    Files.writeString(
                            files.resolve(number + "n.csv"),
                            ":ID,k:long,:LABEL\na,%d01,N\nb,%<d02,N;M\n".formatted(number));
                    Files.writeString(files.resolve(number + "r.csv"), ":START_ID,:END_ID,:TYPE\na,b,R\nb,b,S\n");
                    yield IMPORT + number;
                }
                case 5 ->
                    random.nextInt(3) == 0
                            ? "DROP INDEX v IF EXISTS"
                            : "CREATE INDEX v IF NOT EXISTS FOR (n:N) ON (n.v)";
                case 6 -> "CREATE CONSTRAINT k IF NOT EXISTS FOR (n:N) REQUIRE n.k IS UNIQUE";
                case 7 -> "MATCH (n) WHERE n.k % 5 = " + random.nextInt(5) + " DETACH DELETE n";
                case 8, 9 -> "MATCH (n:N) WHERE n.k % 3 = " + random.nextInt(3) + " SET n:M, n.v = " + number;
                default ->
                    "UNWIND range(1, %d) AS i CREATE (:N {k: %d00 + i, v: i, text: '%s'})-[:R {w: i}]->(:M {k: %2$d50 + i})"
                            .formatted(1 + random.nextInt(6), number + 1000, "x".repeat(random.nextInt(300)));
            };
        }

        private void perform(String step, Database database) {
            if (step.startsWith(IMPORT)) {
                String number = step.substring(IMPORT.length());
                database.load(
                        Import.files().file(files.resolve(number + "n.csv")).file(files.resolve(number + "r.csv")));
            } else if (step.equals(CHECKPOINT)) {
                database.checkpoint();
            } else if (!step.equals(RESTART) && !step.equals(KILL)) {
                database.query(step);
            }
        }

        /** The commit goes to a log that no manifest names yet. It must last, whatever becomes of the checkpoint. */
        private static void performDuringCheckpoint(String step, Database database, SimulatedDisk disk) {
            AtomicBoolean committed = new AtomicBoolean();
            disk.beforeMapping = () -> {
                disk.beforeMapping = () -> {};
                committed.set(attempt(() -> database.query(step)));
            };
            attempt(database::checkpoint);
            disk.beforeMapping = () -> {};
            if (!committed.get()) {
                database.query(step);
            }
        }

        /** Tries each step until it succeeds, and returns how many had when the disk died. */
        int runOn(SimulatedDisk disk) {
            Database[] database = {null};
            for (int done = 0; done < STEPS; ) {
                String step = steps.get(done);
                String after = states.get(done + 1);
                boolean succeeded = attempt(() -> {
                    database[0] = database[0] == null ? open(disk) : database[0];
                    if (step.startsWith("UNWIND") && step.length() % 2 == 0) {
                        performDuringCheckpoint(step, database[0], disk);
                    } else if (!step.startsWith(IMPORT) || !state(database[0]).equals(after)) {
                        perform(step, database[0]);
                    }
                });
                if (!succeeded && database[0] != null) {
                    assertThat(state(database[0])).as("after a failure").isEqualTo(states.get(done));
                }
                done += succeeded ? 1 : 0;
                if (disk.isDead()) {
                    return done;
                } else if (database[0] != null && (step.equals(RESTART) || (!succeeded && step.startsWith(IMPORT)))) {
                    attempt(database[0]::close);
                    database[0] = null;
                } else if (step.equals(KILL)) {
                    disk.unlock();
                    database[0] = null;
                }
            }
            return STEPS;
        }
    }
}
