package dev.hypha.cli;

import java.util.concurrent.Semaphore;

/** Turns SIGTERM and Ctrl-C into a request to stop, and holds the JVM back until the command has done so. */
final class StopRequest implements AutoCloseable {
    private final Semaphore requested = new Semaphore(0);
    private final Semaphore done = new Semaphore(0);
    private final Thread hook = new Thread(this::stop, "hypha-stop");
    private volatile boolean succeeded;

    StopRequest() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    void await() {
        requested.acquireUninterruptibly();
    }

    /** Makes the exit status 0, where the JVM would report the signal. */
    void succeeded() {
        succeeded = true;
    }

    private void stop() {
        requested.release();
        done.acquireUninterruptibly();
        if (succeeded) {
            Runtime.getRuntime().halt(0);
        }
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException _) {
            done.release();
        }
    }
}
