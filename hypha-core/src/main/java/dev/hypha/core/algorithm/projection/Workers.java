package dev.hypha.core.algorithm.projection;

import dev.hypha.core.runtime.Execution;
import dev.hypha.core.runtime.HelperThreads;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * Shares numbered tasks among a statement's threads. The caller works too.
 */
public final class Workers {
    /** Fixed, so that a sum over blocks does not depend on the number of threads. */
    private static final int BLOCK = 1 << 13;

    private final Execution execution;
    private final int threads;

    public Workers(Execution execution) {
        this(execution, execution.tuning.threads());
    }

    private Workers(Execution execution, int threads) {
        this.execution = execution;
        this.threads = threads;
    }

    /** Work on the numbers from {@code from} up to {@code to}, which gives its share of a sum. */
    public interface Block {
        double run(int from, int to);
    }

    public int threads() {
        return threads;
    }

    Workers alone() {
        return new Workers(execution, 1);
    }

    /** Throws if the statement must stop. */
    public void check() {
        execution.check();
    }

    /** Throws unless the statement's memory limit leaves room for a projection of so many bytes. */
    void requireRoom(long bytes) {
        execution.memory.requireRoom(bytes, "an algorithm's copy of the graph");
    }

    /** Runs the numbers below {@code count} in blocks, and adds up what those give, in their order. */
    public double sum(int count, Block block) {
        double[] shares = new double[Math.ceilDiv(count, BLOCK)];
        forEach(shares.length, i -> shares[i] = block.run(i * BLOCK, (int) Math.min(count, (i + 1L) * BLOCK)));
        double total = 0;
        for (double share : shares) {
            total += share;
        }
        return total;
    }

    public void forEach(int count, IntConsumer task) {
        forEachWithState(count, () -> task);
    }

    /** Each thread asks once for its own way to run tasks, which may keep arrays from one to the next. */
    public void forEachWithState(int count, Supplier<IntConsumer> tasks) {
        AtomicLong next = new AtomicLong();
        Runnable work = () -> {
            try {
                IntConsumer task = tasks.get();
                for (long number; (number = next.getAndIncrement()) < count; ) {
                    check();
                    task.accept((int) number);
                }
            } finally {
                next.set(count);
            }
        };
        List<HelperThreads.Help<Boolean>> helpers = new ArrayList<>();
        for (int i = 1; i < Math.min(threads, count); i++) {
            helpers.add(HelperThreads.offer(() -> {
                work.run();
                return true;
            }));
        }
        work.run();
        helpers.forEach(HelperThreads.Help::end);
    }
}
