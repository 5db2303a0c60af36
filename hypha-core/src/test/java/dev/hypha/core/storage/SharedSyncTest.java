package dev.hypha.core.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Commits from several threads, whose syncs overlap the next commits. */
class SharedSyncTest {
    private static final int THREADS = 8;

    private final SimulatedDisk disk = new SimulatedDisk();
    private final Store store = Store.open(disk, Stores.OPTIONS);

    @Test
    void commitsThatArriveDuringASyncShareTheNext() throws Exception {
        AtomicInteger syncs = new AtomicInteger();
        Semaphore gate = holdSyncs(syncs);
        List<Future<?>> commits = new ArrayList<>();
        try (ExecutorService threads = Executors.newCachedThreadPool()) {
            for (long i = 0; i < THREADS; i++) {
                commits.add(commitInBackground(threads, i));
            }
            assertThat(Stores.nodeValues(store.snapshot()))
                    .as("what readers see before any sync")
                    .isEmpty();
            assertThat(commits).noneMatch(Future::isDone);
            gate.release(THREADS);
        }
        assertThat(commits).allMatch(commit -> commit.state() == Future.State.SUCCESS);
        assertThat(Stores.nodeValues(store.snapshot())).hasSize(THREADS);
        assertThat(syncs.get()).isBetween(1, 2);
    }

    @Test
    void aFailedSyncFailsWhatWasBuiltOnIt() throws Exception {
        Stores.add(store, "before");
        Semaphore gate = holdSyncs(new AtomicInteger());
        List<Future<?>> commits = new ArrayList<>();
        StoreTransaction open;
        try (ExecutorService threads = Executors.newCachedThreadPool()) {
            commits.add(commitInBackground(threads, 1L));
            commits.add(commitInBackground(threads, 2L));
            open = store.begin();
            Stores.node(open.graph(), 3L);
            disk.inject(SimulatedDisk.Fault.HICCUP, 0);
            gate.release(100);
        }
        assertThat(commits)
                .allSatisfy(commit -> assertThat(commit.exceptionNow()).hasMessageContaining("Input/output error"));
        Stores.assertFails(ErrorCode.OUTDATED, open::commit);
        Stores.add(store, "after");
        Store recovered = Store.open(disk.afterPowerCut(new Random(1)), Stores.OPTIONS);
        assertThat(Stores.nodeValues(recovered.snapshot())).containsExactly("before", "after");
    }

    /** A commit whose write fails waits for the running sync, and a checkpoint may cut the log before it cuts back. */
    @Test
    void aLogThatIsCutAfterAFailedWriteDoesNotKeepItsRecord() throws IOException {
        for (int call = 0; call < 2; call++) {
            SimulatedDisk failing = new SimulatedDisk();
            Directory.Recovery opened = Directory.open(failing, Stores.OPTIONS);
            Directory directory = opened.directory();
            directory.prepare();
            failing.inject(SimulatedDisk.Fault.HICCUP, call);
            Stores.assertFails(ErrorCode.STORAGE_FAILED, () -> directory.append(record(opened, "failed")));
            directory.cut();
            directory.cutBack();
            directory.confirm(directory.append(record(opened, "kept")));
            directory.sync();
            directory.close();
            try (Store reopened = Store.open(failing, Stores.OPTIONS)) {
                assertThat(Stores.nodeValues(reopened.snapshot())).containsExactly("kept");
            }
        }
    }

    private static byte[] record(Directory.Recovery base, String value) {
        Writer writer = new Writer(base.version());
        Stores.node(writer, value);
        return writer.record();
    }

    @ParameterizedTest
    @EnumSource
    void keepsExactlyWhatWasAcknowledgedWhereverAFaultFalls(SimulatedDisk.Fault fault) {
        for (int call = 0; call < 150; call += 3) {
            SimulatedDisk failing = new SimulatedDisk();
            Store shared = Store.open(failing, Stores.OPTIONS);
            failing.duringSync = Thread::yield;
            failing.inject(fault, call);
            Set<Object> acknowledged = ConcurrentHashMap.newKeySet();
            try (ExecutorService threads = Executors.newFixedThreadPool(4)) {
                LongStream.range(0, 60)
                        .forEach(i -> threads.execute(() -> {
                            try {
                                if (i % 15 == 7) {
                                    shared.checkpoint();
                                } else {
                                    Stores.add(shared, i);
                                    acknowledged.add(i);
                                }
                            } catch (CypherException expected) {
                                // What failed is checked to be missing below.
                            }
                        }));
            }
            assertThat(Stores.nodeValues(shared.snapshot())).containsExactlyInAnyOrderElementsOf(acknowledged);
            Store recovered = Store.open(failing.afterPowerCut(new Random(call)), Stores.OPTIONS);
            assertThat(Stores.nodeValues(recovered.snapshot())).containsAll(acknowledged);
            if (!failing.isDead()) {
                assertThat(Stores.nodeValues(recovered.snapshot())).hasSameSizeAs(acknowledged);
            }
            assertThat(recovered.check()).isEmpty();
        }
    }

    private Semaphore holdSyncs(AtomicInteger syncs) {
        Semaphore gate = new Semaphore(0);
        disk.duringSync = () -> {
            syncs.incrementAndGet();
            gate.acquireUninterruptibly();
        };
        return gate;
    }

    /** Returns once the commit is in the log, which is when the turn comes free. */
    private Future<?> commitInBackground(ExecutorService threads, long value) {
        StoreTransaction transaction = store.begin();
        Stores.node(transaction.graph(), value);
        Future<?> commit = threads.submit(transaction::commit);
        store.begin().close();
        return commit;
    }
}
