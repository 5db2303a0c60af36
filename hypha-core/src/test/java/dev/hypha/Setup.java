package dev.hypha;

import dev.hypha.tck.Subject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** The ways in which the same queries are run, so that two ways to compute one thing are compared. */
public enum Setup {
    DEFAULT,
    PLAIN,
    TINY,
    PARALLEL,
    REOPENED;

    public Settings settings() {
        Settings settings = Settings.defaults().withSync(false);
        return switch (this) {
            case DEFAULT, REOPENED -> settings;
            case PLAIN -> settings.withRewrites(false).withKernels(false);
            case TINY -> settings.withBatchSize(2).withGroupSize(4).withSpillThreshold(0);
            case PARALLEL -> settings.withThreads(3).withParallelThreshold(0).withSpillThreshold(6000);
        };
    }

    /** An empty database. Only {@link #REOPENED} uses the directory, which is removed afterwards. */
    public Subject open(Path directory) {
        return new Opened(this, directory);
    }

    /** A database under one setup. */
    private static final class Opened implements Subject {
        private final Setup setup;
        private final Path directory;
        private Database database;

        private Opened(Setup setup, Path directory) {
            this.setup = setup;
            this.directory = directory;
            this.database =
                    setup == REOPENED ? Hypha.open(directory, setup.settings()) : Hypha.inMemory(setup.settings());
        }

        @Override
        public Database database() {
            if (setup == REOPENED) {
                database.checkpoint();
                database.close();
                database = Hypha.open(directory, setup.settings());
            }
            return database;
        }

        @Override
        public void close() {
            database.close();
            if (Files.exists(directory)) {
                try (Stream<Path> files = Files.walk(directory)) {
                    for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                        Files.delete(file);
                    }
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            }
        }
    }
}
