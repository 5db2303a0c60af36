package dev.hypha.core.load;

import dev.hypha.core.backend.Backend;
import dev.hypha.core.graph.GraphLoader;
import dev.hypha.cypher.value.Entity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Adds CSV files to a database, all or nothing: first the nodes, then the relationships, then the indexes. */
public final class CsvImport {
    /** Less input than this is read on one thread, in the order given, so that its ids are the same every time. */
    private static final long LEAST_FOR_THREADS = 1 << 23;

    private final ImportRequest request;
    private final List<InputFile> files;
    private final Progress progress;
    private int threads;

    private CsvImport(ImportRequest request) {
        this.request = request;
        files = request.sources().stream()
                .map(source -> new InputFile(source, request))
                .toList();
        long bytes = files.stream().mapToLong(file -> file.size).sum();
        progress = new Progress(request.listener(), bytes);
        threads = bytes < LEAST_FOR_THREADS ? 1 : Runtime.getRuntime().availableProcessors();
    }

    public static ImportCounts run(Backend backend, ImportRequest request) {
        CsvImport job = new CsvImport(request);
        try (GraphLoader load = backend.beginLoad()) {
            return job.fill(load);
        }
    }

    private ImportCounts fill(GraphLoader load) {
        threads = load.allowsThreads() ? threads : 1;
        IdSpaces spaces = new IdSpaces(load);
        forEach(
                files(Entity.NODE),
                file -> file.size,
                file -> new NodeFile(file, load, spaces, request.arraySeparator()).read(progress));
        forEach(readRelationships(spaces), RelationshipType::size, type -> {
            type.writeTo(load);
            progress.linked(type.size());
        });
        load.commit(spaces.schema());
        return progress.finish(spaces.addedIndexes());
    }

    private List<RelationshipType> readRelationships(IdSpaces spaces) {
        Map<InputFile, List<RelationshipRows>> read = new ConcurrentHashMap<>();
        forEach(
                files(Entity.RELATIONSHIP),
                file -> file.size,
                file -> read.put(file, new RelationshipFile(file, spaces, request.arraySeparator()).read(progress)));
        spaces.clear();
        Map<String, List<RelationshipRows>> byType = new LinkedHashMap<>();
        for (InputFile file : files) {
            for (RelationshipRows rows : read.getOrDefault(file, List.of())) {
                byType.computeIfAbsent(rows.type, _ -> new ArrayList<>()).add(rows);
            }
        }
        return byType.values().stream().map(RelationshipType::new).toList();
    }

    private List<InputFile> files(Entity entity) {
        return files.stream().filter(file -> file.entity == entity).toList();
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
