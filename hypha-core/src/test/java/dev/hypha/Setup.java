package dev.hypha;

import java.nio.file.Path;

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
            case TINY -> settings.withBatchSize(2).withGroupSize(4);
            case PARALLEL -> settings.withThreads(3).withParallelThreshold(0);
        };
    }

    /** An empty database. Only {@link #REOPENED} uses the directory. */
    public Subject open(Path directory) {
        return new Subject(this, directory);
    }

    /** A database under one setup. */
    public static final class Subject implements AutoCloseable {
        private final Setup setup;
        private final Path directory;
        private Database database;

        private Subject(Setup setup, Path directory) {
            this.setup = setup;
            this.directory = directory;
            this.database =
                    setup == REOPENED ? Hypha.open(directory, setup.settings()) : Hypha.inMemory(setup.settings());
        }

        /** The database to run the next query on. */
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
        }
    }
}
