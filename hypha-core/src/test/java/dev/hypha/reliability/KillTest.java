package dev.hypha.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.Settings;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills a real process with SIGKILL while it commits, checkpoints and builds indexes, and meanwhile reads its database
 * from this one. {@code -Dhypha.kills=N} says how often.
 */
class KillTest {
    private static final int KILLS = Integer.getInteger("hypha.kills", 3);
    private static final int KILLS_PER_DATABASE = 20;

    @Test
    void losesNothingThatWasAcknowledged(@TempDir Path root) throws Exception {
        Random random = new Random(1);
        Set<Object> acknowledged = new HashSet<>();
        long commits = 0;
        for (int kill = 0; kill < KILLS; kill++) {
            Path directory = root.resolve("bank" + kill / KILLS_PER_DATABASE);
            if (kill % KILLS_PER_DATABASE == 0) {
                acknowledged.clear();
            }
            Process child = Child.start(KillTest.class, "256m", directory, kill * 1_000_000L);
            try (BufferedReader lines = child.inputReader()) {
                try {
                    // Some die while they are still recovering.
                    if (kill % 5 == 4) {
                        Thread.sleep(random.nextInt(600));
                    } else {
                        follow(directory, lines, 1 + random.nextInt(400), acknowledged);
                    }
                } finally {
                    child.toHandle().destroyForcibly();
                }
                lines.lines().forEach(line -> acknowledged.add(Long.valueOf(line)));
            }
            assertThat(child.waitFor()).as("the status of a killed process").isEqualTo(137);
            if (kill % 2 == 0 || kill == KILLS - 1) {
                try (Database db = Hypha.open(directory)) {
                    assertThat(new HashSet<>(Bank.audit(db)).containsAll(acknowledged))
                            .as("after kill %d", kill)
                            .isTrue();
                    assertThat(db.check()).isEmpty();
                }
            }
            commits +=
                    kill % KILLS_PER_DATABASE == KILLS_PER_DATABASE - 1 || kill == KILLS - 1 ? acknowledged.size() : 0;
        }
        System.out.printf("%d kills lost none of %d commits%n", KILLS, commits);
    }

    private static void follow(Path directory, BufferedReader lines, int commits, Set<Object> acknowledged)
            throws IOException {
        acknowledged.add(Long.valueOf(lines.readLine()));
        try (Database follower = Hypha.open(directory, Settings.defaults().withReadOnly(true))) {
            for (int i = 1; i < commits; i++) {
                acknowledged.add(Long.valueOf(lines.readLine()));
                if (i % 40 == 1) {
                    assertThat(new HashSet<>(Bank.audit(follower)).containsAll(acknowledged))
                            .as("seen from another process")
                            .isTrue();
                }
            }
        }
    }

    /** Prints the id of each transfer once it has committed. */
    public static void main(String[] arguments) throws InterruptedException {
        Database db = Hypha.open(Path.of(arguments[0]), Settings.defaults().withGroupSize(256));
        Bank.open(db);
        AtomicLong ids = new AtomicLong(Long.parseLong(arguments[1]));
        for (int i = 0; i < 3; i++) {
            Thread.ofPlatform().start(() -> {
                while (!System.out.checkError()) {
                    long id = ids.incrementAndGet();
                    Bank.transfer(db, id);
                    System.out.print(id + "\n");
                }
            });
        }
        while (!System.out.checkError()) {
            db.query("CREATE INDEX paid IF NOT EXISTS FOR ()-[p:PAID]-() ON (p.amount)");
            db.checkpoint();
            Thread.sleep(20);
            db.query("DROP INDEX paid");
        }
    }
}
