package dev.hypha.core.storage;

import dev.hypha.core.storage.io.BlockSink;
import dev.hypha.core.storage.io.LogFile;

/**
 * Where a store's commits and checkpoints go. A checkpoint is {@link #prepare}, {@link #cut}, {@link #sink} and {@link
 * #publish}. One runs at a time, and only its cut must wait until every commit is settled.
 */
interface Medium {
    Medium MEMORY = new Medium() {
        @Override
        public LogFile.Mark append(byte[] record) {
            return new LogFile.Mark(0, 0);
        }

        @Override
        public boolean syncs() {
            return false;
        }

        @Override
        public void sync() {}

        @Override
        public void confirm(LogFile.Mark mark) {}

        @Override
        public void cutBack() {}

        @Override
        public void prepare() {}

        @Override
        public void cut() {}

        @Override
        public BlockSink sink() {
            return BlockSink.MEMORY;
        }

        @Override
        public void publish(Version version, BlockSink sink, boolean logged) {}

        @Override
        public void close() {}
    };

    /** Adds a commit, to be confirmed or cut back. If it throws, a {@link #cutBack} must follow. */
    LogFile.Mark append(byte[] record);

    /** Whether a commit needs a {@link #sync} before it is confirmed. */
    boolean syncs();

    /** Makes the commits so far last. It may overlap an {@link #append}, and nothing else. */
    void sync();

    /** Says that the commits up to one have happened. */
    void confirm(LogFile.Mark mark);

    /** Takes back every commit that is not confirmed. */
    void cutBack();

    /** Does the slow part of a {@link #cut} beforehand, while commits go on. */
    void prepare();

    /** Separates the commits that the checkpoint will hold from those that follow it. */
    void cut();

    /** Where the new blocks of a checkpoint or bulk load go. */
    BlockSink sink();

    /**
     * Makes a version the one that recovery starts from, and gives it its files, held once.
     *
     * @param sink the flushed sink of the version's new blocks, which is discarded if they are sure to be unused
     * @param logged whether the log up to the cut gives the same graph, so that it is no harm if this half succeeds
     */
    void publish(Version version, BlockSink sink, boolean logged);

    void close();
}
