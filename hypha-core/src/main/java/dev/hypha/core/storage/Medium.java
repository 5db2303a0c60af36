package dev.hypha.core.storage;

import dev.hypha.core.storage.io.BlockSink;

/**
 * Where a store's commits and checkpoints go. A checkpoint is {@link #prepare}, {@link #cut}, {@link #sink} and {@link
 * #publish}. One runs at a time, and only its cut must not overlap an {@link #append}.
 */
interface Medium {
    Medium MEMORY = new Medium() {
        @Override
        public void append(byte[] record) {}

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

    /** Makes a commit last. If it throws, the commit has not happened. */
    void append(byte[] record);

    void prepare();

    /** Separates the commits that the checkpoint will hold from those that follow it. */
    void cut();

    BlockSink sink();

    /**
     * Makes a version the one that recovery starts from.
     *
     * @param sink the flushed sink of the version's new blocks, which is discarded if they are sure to be unused
     * @param logged whether the log up to the cut gives the same graph, so that it is no harm if this half succeeds
     */
    void publish(Version version, BlockSink sink, boolean logged);

    void close();
}
