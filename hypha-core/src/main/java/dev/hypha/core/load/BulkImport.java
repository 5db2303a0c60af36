package dev.hypha.core.load;

import dev.hypha.core.backend.Backend;
import dev.hypha.core.graph.GraphLoader;
import dev.hypha.cypher.value.Entity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Adds files to a database, all or nothing: first the nodes, then the relationships, then the indexes. */
public final class BulkImport {
    /** Less input than this is read on one thread, in the order given, so that its ids are the same every time. */
    private static final long LEAST_FOR_THREADS = 1 << 23;

    private final ImportRequest request;
    private final GraphLoader load;
    private final IdSpaces spaces;
    private final List<Input> inputs;
    private final Progress progress;
    private final int threads;

    private BulkImport(ImportRequest request, OpenFiles files, GraphLoader load) {
        this.request = request;
        this.load = load;
        spaces = new IdSpaces(load);
        inputs = new ImportPlan(request, spaces).inputs(files.opened);
        long bytes = inputs.stream().mapToLong(input -> input.rows().size()).sum();
        progress = new Progress(request.listener, bytes);
        // Which of two rows is skipped must not depend on a race, and another database is read on the caller's thread.
        boolean ordered = request.rejections != null || !request.graphs.isEmpty();
        threads = bytes < LEAST_FOR_THREADS || ordered || !load.allowsThreads()
                ? 1
                : Runtime.getRuntime().availableProcessors();
    }

    public static ImportCounts run(Backend backend, ImportRequest request) {
        try (OpenFiles files = new OpenFiles(request)) {
            files.openAll();
            try (GraphLoader load = backend.beginLoad()) {
                return new BulkImport(request, files, load).fill(files);
            }
        }
    }

    private ImportCounts fill(OpenFiles files) {
        forEach(
                inputs(Entity.NODE),
                input -> input.rows().size(),
                input -> new NodeFile(input, load, spaces, request, threads > 1).read(progress));
        List<RelationshipType> types = readRelationships();
        files.noteEncodings();
        forEach(types, RelationshipType::size, type -> {
            type.writeTo(load);
            progress.linked(type.size());
        });
        load.commit(spaces.schema());
        return progress.finish(spaces.addedIndexes());
    }

    private List<RelationshipType> readRelationships() {
        Map<Input, List<RelationshipRows>> read = Collections.synchronizedMap(new IdentityHashMap<>());
        forEach(
                inputs(Entity.RELATIONSHIP),
                input -> input.rows().size(),
                input -> read.put(input, new RelationshipFile(input, spaces, request).read(progress)));
        spaces.clear();
        Map<String, List<RelationshipRows>> byType = new LinkedHashMap<>();
        for (Input input : inputs) {
            for (RelationshipRows rows : read.getOrDefault(input, List.of())) {
                byType.computeIfAbsent(rows.type, _ -> new ArrayList<>()).add(rows);
            }
        }
        return byType.values().stream().map(RelationshipType::new).toList();
    }

    private List<Input> inputs(Entity entity) {
        return inputs.stream().filter(input -> input.entity() == entity).toList();
    }

    /** Does the largest tasks first, and returns or throws only when no thread is at work any more. */
    private <T> void forEach(List<T> tasks, ToLongFunction<T> size, Consumer<T> action) {
        if (threads == 1) {
            tasks.forEach(action);
            return;
        }
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        ExecutorService pool = Executors.newFixedThreadPool(
                threads, Thread.ofPlatform().name("hypha-import").daemon().factory());
        try {
            CompletableFuture.allOf(tasks.stream()
                            .sorted(Comparator.comparingLong(size).reversed())
                            .map(task -> CompletableFuture.runAsync(() -> attempt(task, action, failure), pool))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } finally {
            pool.shutdown();
        }
        if (failure.get() instanceof RuntimeException exception) {
            throw exception;
        } else if (failure.get() instanceof Error error) {
            throw error;
        }
    }

    private <T> void attempt(T task, Consumer<T> action, AtomicReference<@Nullable Throwable> failure) {
        try {
            progress.stopIfCancelled();
            action.accept(task);
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            progress.cancel();
        }
    }
}
