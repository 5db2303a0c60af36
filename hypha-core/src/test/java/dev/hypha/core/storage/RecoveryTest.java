package dev.hypha.core.storage;

import static dev.hypha.core.storage.Stores.OPTIONS;
import static dev.hypha.core.storage.Stores.add;
import static dev.hypha.core.storage.Stores.assertFails;
import static dev.hypha.core.storage.Stores.nodeValues;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.core.storage.io.Bytes;
import dev.hypha.core.storage.io.Disk;
import dev.hypha.core.storage.io.FileKind;
import dev.hypha.core.vector.ConstantVector;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.value.Entity;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Torn, damaged and missing files, and a disk that fails. */
class RecoveryTest {
    @TempDir
    Path directory;

    /** Commits 0, 1 and 2, and returns the log as a crash would have left it, without the zeros at its end. */
    private byte[] logOfThreeCommits() throws IOException {
        try (Store store = Store.open(directory, OPTIONS)) {
            IntStream.range(0, 3).forEach(i -> add(store, "value " + i));
            byte[] log = Files.readAllBytes(directory.resolve("log-1"));
            int end = log.length;
            while (log[end - 1] == 0) {
                end--;
            }
            return Arrays.copyOf(log, end);
        }
    }

    private List<Object> reopen() {
        try (Store store = Store.open(directory, OPTIONS)) {
            return nodeValues(store.snapshot());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 500})
    void keepsTheWholeCommitsOfALogThatIsCutAtAnyByte(int zerosAfter) throws IOException {
        byte[] log = logOfThreeCommits();
        int recordSize = (log.length - FileKind.HEADER_SIZE) / 3;
        for (int length = FileKind.HEADER_SIZE; length <= log.length; length++) {
            Files.write(directory.resolve("log-1"), Arrays.copyOf(Arrays.copyOf(log, length), length + zerosAfter));
            try (Store store = Store.open(new FailingDisk(directory), OPTIONS)) {
                add(store, 7L);
            }
            Stream<String> whole = IntStream.range(0, (length - FileKind.HEADER_SIZE) / recordSize)
                    .mapToObj(i -> "value " + i);
            assertThat(reopen()).isEqualTo(Stream.concat(whole, Stream.of(7L)).toList());
        }
    }

    @Test
    void doesNotTakeDamageInTheLogForItsEnd() throws IOException {
        int length = logOfThreeCommits().length;
        byte[] log = Files.readAllBytes(directory.resolve("log-1"));
        for (int offset = 0; offset < length; offset++) {
            log[offset] ^= 0x10;
            Files.write(directory.resolve("log-1"), log);
            assertFails(ErrorCode.STORAGE_DAMAGED, this::reopen).withMessageContaining("log-1 is damaged at offset");
            log[offset] ^= 0x10;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"manifest", "data-1"})
    void neverTurnsDamageIntoAWrongAnswer(String name) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Model model = new Model();
        try (Store store = Store.open(directory, OPTIONS)) {
            RandomWrites writes = new RandomWrites(random);
            Stores.write(store, graph -> IntStream.range(0, 12).forEach(_ -> writes.write(graph, model, 1)));
            store.checkpoint();
        }
        byte[] bytes = Files.readAllBytes(directory.resolve(name));
        int found = 0;
        for (int offset = 0; offset < bytes.length; offset += 7) {
            bytes[offset] ^= 1;
            Files.delete(directory.resolve(name));
            Files.write(directory.resolve(name), bytes);
            try (Store store = Store.open(directory, OPTIONS)) {
                Agreement.check(store.snapshot(), model, random);
            } catch (CypherException e) {
                assertThat(e).hasMessageContaining(name + " is damaged at offset");
                found++;
            }
            bytes[offset] ^= 1;
        }
        assertThat(found).as("all but the padding between blocks is checked").isGreaterThan(bytes.length / 7 * 3 / 4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"manifest", "data-1", "log-2"})
    void namesAMissingFile(String name) throws IOException {
        try (Store store = Store.open(directory, OPTIONS)) {
            add(store, 1L);
            store.checkpoint();
        }
        Files.delete(directory.resolve(name));
        assertFails(ErrorCode.STORAGE_DAMAGED, this::reopen).withMessageContaining(name + " is missing");
    }

    @Test
    void doesNotStartAfreshOverALogThatHasLostItsManifest() throws IOException {
        logOfThreeCommits();
        Files.delete(directory.resolve("manifest"));
        assertFails(ErrorCode.STORAGE_DAMAGED, this::reopen).withMessageContaining("manifest is missing");
    }

    @Test
    void refusesANewerFormatByName() throws IOException {
        Store.open(directory, OPTIONS).close();
        ByteBuffer manifest = ByteBuffer.wrap(Files.readAllBytes(directory.resolve("manifest")))
                .order(ByteOrder.LITTLE_ENDIAN);
        manifest.putInt(8, 3).putInt(20, Bytes.checksum(manifest.array(), 0, 20));
        Files.write(directory.resolve("manifest"), manifest.array());
        assertFails(ErrorCode.DATABASE_UNAVAILABLE, this::reopen).withMessageContaining("storage format 3");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void losesNothingWhicheverCallFails(boolean diskRecovers) throws IOException {
        for (int calls = 0; ; calls++) {
            Path database = directory.resolve("after-" + calls);
            FailingDisk disk = new FailingDisk(database);
            disk.failAfter(calls, diskRecovers);
            List<Object> acknowledged = new ArrayList<>();
            List<Object> inDoubt = new ArrayList<>();
            work(disk, acknowledged, inDoubt, diskRecovers);
            try (Store store = Store.open(new FailingDisk(database), OPTIONS)) {
                assertThat(nodeValues(store.snapshot()).stream().filter(value -> !inDoubt.contains(value)))
                        .as("after %d calls", calls)
                        .containsExactlyInAnyOrderElementsOf(acknowledged);
                add(store, "more");
                store.checkpoint();
            }
            if (!disk.hasFailed()) {
                return;
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void keepsTheFilesInStepWhereverMemoryRunsOut(boolean bulk) throws IOException {
        for (int calls = 0; ; calls++) {
            Path database = directory.resolve("after-" + calls);
            FailingDisk disk = new FailingDisk(database);
            List<Object> acknowledged = new ArrayList<>();
            boolean inDoubt = false;
            try (Store store = Store.open(disk, OPTIONS)) {
                disk.exhaustMemoryAfter(calls);
                try {
                    if (bulk) {
                        bulkAdd(store, 1L);
                    } else {
                        add(store, 1L);
                    }
                    disk.failAfter(Long.MAX_VALUE, true);
                    return;
                } catch (OutOfMemoryError e) {
                    if (bulk && succeeds(() -> add(store, 2L))) {
                        acknowledged.add(2L);
                    } else {
                        inDoubt = bulk;
                    }
                }
            }
            try (Store store = Store.open(new FailingDisk(database), OPTIONS)) {
                assertThat(nodeValues(store.snapshot()))
                        .as("after %d calls", calls)
                        .isIn(acknowledged, inDoubt ? List.of(1L) : acknowledged);
                assertThat(store.snapshot().statistics().count(Entity.NODE, null))
                        .isEqualTo(nodeValues(store.snapshot()).size());
            }
        }
    }

    /** A failed write may be there after all only if the disk was too broken to take it back, or if it was an import. */
    private static void work(Disk disk, List<Object> acknowledged, List<Object> inDoubt, boolean diskRecovers) {
        for (long session = 0; session < 20; session += 10) {
            try (Store store = Store.open(disk, OPTIONS)) {
                for (long step = 0; step < 6; step++) {
                    long value = session + step;
                    if (step == 2) {
                        succeeds(store::checkpoint);
                    } else if (succeeds(step == 4 ? () -> bulkAdd(store, value) : () -> add(store, value))) {
                        acknowledged.add(value);
                    } else if (!diskRecovers || step == 4) {
                        inDoubt.add(value);
                    }
                    assertThat(nodeValues(store.snapshot())).containsAll(acknowledged);
                }
            } catch (CypherException e) {
                assertThat(e.code()).isEqualTo(ErrorCode.STORAGE_FAILED);
            }
        }
    }

    private static void bulkAdd(Store store, long value) {
        try (BulkLoad load = store.beginBulkLoad()) {
            load.setColumn(
                    Entity.NODE, "v", load.addNodes(List.of(List.of("N")), List.of("v")), new ConstantVector(value), 1);
            load.commit(Schema.EMPTY);
        }
    }

    private static boolean succeeds(Runnable step) {
        try {
            step.run();
            return true;
        } catch (CypherException e) {
            assertThat(e.code()).isIn(ErrorCode.STORAGE_FAILED, ErrorCode.DATABASE_UNAVAILABLE);
            return false;
        }
    }
}
