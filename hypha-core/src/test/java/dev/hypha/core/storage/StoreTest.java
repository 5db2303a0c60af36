package dev.hypha.core.storage;

import static dev.hypha.core.storage.Stores.OPTIONS;
import static dev.hypha.core.storage.Stores.add;
import static dev.hypha.core.storage.Stores.assertFails;
import static dev.hypha.core.storage.Stores.ids;
import static dev.hypha.core.storage.Stores.link;
import static dev.hypha.core.storage.Stores.node;
import static dev.hypha.core.storage.Stores.nodeValues;
import static dev.hypha.core.storage.Stores.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.Neighbours;
import dev.hypha.core.vector.CodedVector;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.TextVector;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.value.Direction;
import dev.hypha.cypher.value.Entity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreTest {
    private static final StoreOptions LARGE_GROUPS = new StoreOptions(1 << 16, false, Duration.ofMinutes(1));

    @TempDir
    Path directory;

    @Test
    void refusesASecondOpeningUntilTheFirstIsClosed() {
        try (Store _ = Store.open(directory, OPTIONS)) {
            assertFails(ErrorCode.DATABASE_UNAVAILABLE, () -> Store.open(directory.resolve("."), OPTIONS))
                    .withMessageContaining("is in use");
        }
        Store.open(directory, OPTIONS).close();
    }

    @Test
    void leavesAForeignDirectoryAlone() throws IOException {
        Path notes = Files.writeString(directory.resolve("notes.txt"), "mine");
        assertFails(ErrorCode.DATABASE_UNAVAILABLE, () -> Store.open(directory, OPTIONS))
                .withMessageContaining("not a Hypha database");
        assertFails(ErrorCode.DATABASE_UNAVAILABLE, () -> Store.open(notes, OPTIONS))
                .withMessageContaining("is a file");
        assertThat(directory.toFile().list()).containsExactly("notes.txt");
    }

    @Test
    void takesADirectoryThatOnlyTheSystemHasWrittenToForEmpty() throws IOException {
        Files.createDirectory(directory.resolve("lost+found"));
        Files.createFile(directory.resolve(".DS_Store"));
        Store.open(directory, OPTIONS).close();
        assertThat(directory.toFile().list()).contains("manifest", "lost+found", ".DS_Store");
    }

    @Test
    void saysWhyADirectoryCannotBeMade() throws IOException {
        Path notes = Files.createFile(directory.resolve("notes.txt"));
        assertFails(ErrorCode.STORAGE_FAILED, () -> Store.open(notes.resolve("db"), OPTIONS))
                .withMessageEndingWith("notes.txt is a file");
    }

    @Test
    void limitsTheWaitForTheTurnWhichAnyThreadMayEnd() {
        try (Store store = Store.inMemory(new StoreOptions(4, true, Duration.ZERO))) {
            StoreTransaction first = store.begin();
            assertFails(ErrorCode.WRITER_BUSY, store::begin);
            CompletableFuture.runAsync(first::close).join();
            add(store, 1L);
        }
    }

    @Test
    void doesNotCommitAfterItIsClosed() {
        Store store = Store.open(directory, OPTIONS);
        StoreTransaction transaction = store.begin();
        node(transaction.graph(), 1L);
        store.close();
        assertFails(ErrorCode.DATABASE_UNAVAILABLE, transaction::commit);
    }

    @Test
    void carriesOnInAnInterruptedThread() {
        Thread.currentThread().interrupt();
        try {
            for (long value = 0; value < 2; value++) {
                try (Store store = Store.open(directory, OPTIONS)) {
                    add(store, value);
                    store.checkpoint();
                    assertThat(nodeValues(store.snapshot())).endsWith(value);
                }
            }
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void keepsEveryCommitOfManyThreadsThroughBackgroundCheckpoints() {
        String filler = "x".repeat(20_000);
        try (Store store = Store.open(directory, LARGE_GROUPS);
                ExecutorService pool = Executors.newFixedThreadPool(4)) {
            IntStream.range(0, 400)
                    .mapToObj(i -> CompletableFuture.runAsync(() -> add(store, i + filler), pool))
                    .toList()
                    .forEach(CompletableFuture::join);
            assertThat(directory.resolve("log-1")).doesNotExist();
        }
        try (Store store = Store.open(directory, LARGE_GROUPS)) {
            assertThat(Set.copyOf(nodeValues(store.snapshot())).size()).isEqualTo(400);
        }
    }

    @Test
    void reusesTheIdsAndTheSpaceOfDeletedData() {
        try (Store store = Store.open(directory, new StoreOptions(64, false, Duration.ofMinutes(1)))) {
            SplittableRandom random = new SplittableRandom(1);
            for (int round = 0; round < 40; round++) {
                write(store, graph -> {
                    Arrays.stream(ids(graph, Entity.NODE))
                            .filter(_ -> random.nextBoolean())
                            .forEach(id -> graph.delete(Entity.NODE, id));
                    random.longs(500).forEach(value -> node(graph, value));
                });
                store.checkpoint();
            }
            assertThat(Arrays.stream(ids(store.snapshot(), Entity.NODE)).max().orElseThrow())
                    .isLessThan(4_000);
            assertThat(directory.toFile().list()).hasSize(4);
        }
    }

    @Test
    void sharesGroupsWhenLabelSetsOutnumberThem() {
        try (Store store = Store.inMemory(LARGE_GROUPS)) {
            List<Integer> nodes = new ArrayList<>();
            write(
                    store,
                    graph -> IntStream.range(0, 40_000)
                            .forEach(i -> nodes.add(graph.createNode(
                                    List.of("A" + i / 200, "B" + i % 200), new String[0], new Object[0]))));
            store.checkpoint();
            assertThat(store.snapshot().labels(nodes.getLast())).containsExactlyInAnyOrder("A199", "B199");
            assertThat(store.snapshot().statistics().count(Entity.NODE, "B7")).isEqualTo(200);
        }
    }

    @Test
    void connectsAndDisconnectsAHub() {
        int spokes = 200_000;
        try (Store store = Store.inMemory(LARGE_GROUPS)) {
            write(store, graph -> {
                int[] hub = {node(graph, 0L)};
                Neighbours found = new Neighbours(false, true);
                for (long i = 0; i < spokes; i++) {
                    int[] spoke = {node(graph, i)};
                    link(graph, hub[0], spoke[0]);
                    graph.adjacency(List.of("R"), Direction.OUTGOING).connect(hub, spoke, 1, found);
                }
                assertThat(found.size).isEqualTo(spokes);
                IntStream.range(1, spokes).forEach(i -> graph.delete(Entity.RELATIONSHIP, found.relationships[i]));
                assertThat(graph.adjacency(List.of(), Direction.BOTH).degrees(hub, 1))
                        .containsExactly(1);
            });
        }
    }

    @Test
    void readsBatchesThatSpanGroupsInTypedForms() {
        String[] keys = {"number", "few", "many"};
        try (Store store = Store.inMemory(new StoreOptions(1024, false, Duration.ZERO))) {
            write(
                    store,
                    graph -> IntStream.range(0, 3072)
                            .forEach(i -> graph.createNode(
                                    List.of("N"), keys, new Object[] {(long) i, "word" + i / 700, "text" + i})));
            store.checkpoint();
            write(store, graph -> graph.setProperty(Entity.NODE, 5, "number", -1L));
            Graph graph = store.snapshot();
            int[] ids = IntStream.range(0, 300).map(i -> 5 + i * 997 % 3000).toArray();
            assertThat(Stream.of(keys).<Object>map(key -> graph.property(Entity.NODE, key, ids, ids.length)))
                    .hasExactlyElementsOfTypes(LongVector.class, CodedVector.class, TextVector.class);
            assertThat(Stream.of(keys)
                            .map(key -> graph.property(Entity.NODE, key, ids, ids.length)
                                    .get(2)))
                    .containsExactly(1999L, "word2", "text1999");
            assertThat(graph.statistics().distinctValues(Entity.NODE, "N", "few"))
                    .isBetween(3L, 5L);
            assertThat(graph.statistics().distinctValues(Entity.NODE, "N", "many"))
                    .isEqualTo(3072);
        }
    }
}
