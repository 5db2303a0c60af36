package dev.hypha.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hypha.Cancellation;
import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.Result;
import dev.hypha.Settings;
import dev.hypha.Transaction;
import dev.hypha.UserFunction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Many threads on one database in a directory. */
class ConcurrencyTest {
    private static final Settings READ_ONLY = Settings.defaults().withReadOnly(true);

    @TempDir
    Path root;

    private Path directory;
    private Database db;

    @BeforeEach
    void open() {
        directory = root.resolve("db");
        db = Hypha.open(directory, Settings.defaults().withGroupSize(64));
    }

    @AfterEach
    void close() {
        db.close();
    }

    @Test
    void transfersKeepTheBooksThroughCheckpointsBackupsAndInterrupts() throws Exception {
        Bank.open(db);
        AtomicLong ids = new AtomicLong();
        List<Future<?>> tellers = new ArrayList<>();
        try (ExecutorService threads = Executors.newCachedThreadPool();
                Database follower = Hypha.open(directory, READ_ONLY)) {
            for (int i = 0; i < 8; i++) {
                tellers.add(threads.submit(() -> {
                    for (int n = 0; n < 150; n++) {
                        Thread.currentThread().interrupt();
                        Bank.transfer(db, ids.incrementAndGet());
                    }
                }));
            }
            Future<?> checkpoints = threads.submit(() -> {
                while (!tellers.stream().allMatch(Future::isDone)) {
                    db.checkpoint();
                    LockSupport.parkNanos(3_000_000);
                }
            });
            for (int round = 0; round == 0 || !checkpoints.isDone(); round++) {
                Set<Object> committed = new HashSet<>(Bank.audit(db));
                db.backup(root.resolve("copy" + round));
                assertThat(new HashSet<>(Bank.audit(follower)).containsAll(committed))
                        .isTrue();
                try (Database copy = Hypha.open(root.resolve("copy" + round))) {
                    assertThat(new HashSet<>(Bank.audit(copy)).containsAll(committed))
                            .isTrue();
                    assertThat(copy.check()).isEmpty();
                }
                assertThat(db.check()).isEmpty();
            }
            checkpoints.get();
            for (Future<?> teller : tellers) {
                teller.get();
            }
        }
        assertThat(Bank.audit(db)).hasSize(8 * 150).doesNotHaveDuplicates();
    }

    @Test
    void writersGetTheirTurnsInOrderOfArrival() throws InterruptedException {
        List<Integer> order = Collections.synchronizedList(new ArrayList<>());
        List<Thread> writers = new ArrayList<>();
        try (Transaction _ = db.begin()) {
            for (int i = 0; i < 8; i++) {
                int number = i;
                writers.add(Thread.ofPlatform().start(() -> db.write(_ -> order.add(number))));
                while (writers.getLast().getState() != Thread.State.TIMED_WAITING) {
                    Thread.onSpinWait();
                }
                writers.getLast().interrupt();
            }
        }
        for (Thread writer : writers) {
            writer.join();
        }
        assertThat(order).hasSize(8).isSorted();
    }

    @Test
    void aTimeLimitEndsTheWaitForTheTurn() {
        try (Transaction _ = db.begin()) {
            assertThatThrownBy(() -> new Cancellation(Duration.ofMillis(20)).call(() -> db.query("CREATE ()")))
                    .hasMessageContaining("time limit of 20 ms");
        }
        db.query("CREATE ()");
    }

    @Test
    void closingEndsRunningQueries() throws InterruptedException {
        CountDownLatch running = new CountDownLatch(1);
        db.register(UserFunction.named("started").implementedBy(_ -> {
            running.countDown();
            return 1;
        }));
        Result streaming = db.query("UNWIND range(1, 100000) AS i RETURN i");
        Result whole = db.query("UNWIND [2, 1] AS i RETURN i ORDER BY i");
        CompletableFuture<Result> endless = CompletableFuture.supplyAsync(() -> db.query(
                "UNWIND range(started(), 2000000000) AS a UNWIND range(1, 2000000000) AS b RETURN max(a + b)"));
        running.await();
        db.close();
        assertThatThrownBy(endless::join).hasMessageContaining("The database was closed");
        assertThatThrownBy(() -> streaming.forEach(_ -> {})).hasMessageContaining("The database was closed");
        assertThat(whole.stream().map(row -> row.get(0))).containsExactly(1L, 2L);
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "It reads the process's mappings from /proc")
    void anOldFileLastsAsLongAsItsLastReader() throws IOException {
        db.query("UNWIND range(1, 5000) AS i CREATE (:N {v: 'value ' + i})");
        db.checkpoint();
        Result reading = db.query("MATCH (n:N) RETURN n.v");
        db.query("MATCH (n:N) SET n.v = 'other'");
        db.checkpoint();
        assertThat(directory.resolve("data-1")).doesNotExist();
        assertThat(mappings()).anyMatch(line -> line.contains("data-1"));
        assertThat(reading.stream().map(row -> (String) row.get(0)))
                .hasSize(5000)
                .allMatch(value -> value.startsWith("value "));
        assertThat(mappings()).isNotEmpty().noneMatch(line -> line.contains("data-1"));
        db.close();
        assertThat(mappings()).isEmpty();
    }

    private List<String> mappings() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/maps")).stream()
                .filter(line -> line.contains(directory.toString()))
                .toList();
    }
}
