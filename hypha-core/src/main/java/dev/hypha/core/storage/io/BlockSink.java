package dev.hypha.core.storage.io;

import java.lang.foreign.MemorySegment;

/** Where a checkpoint puts its blocks. Several threads may add at once. */
public interface BlockSink {
    /** Keeps blocks in memory that is freed when they are unreachable. They can be read at once. */
    BlockSink MEMORY = new BlockSink() {
        @Override
        public Block add(ByteWriter content) {
            Block block = Block.allocate(content.size());
            MemorySegment.copy(content.array(), 0, block.bytes(), Bytes.BYTE, 0, content.size());
            return block;
        }

        @Override
        public Block keep(Block block) {
            return block;
        }

        @Override
        public void flush() {}

        @Override
        public void discard() {}
    };

    /** The block can be read after the next {@link #flush}. */
    Block add(ByteWriter content);

    /** Carries over an unchanged block: the same one, or a copy if its present place is to be given up. */
    Block keep(Block block);

    /** Makes the blocks so far durable and readable. No other call may be in progress. */
    void flush();

    /** Removes what was written, as far as that is possible. */
    void discard();
}
