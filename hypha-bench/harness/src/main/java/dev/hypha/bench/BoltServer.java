package dev.hypha.bench;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;

/** An engine that speaks Bolt. An implementation is public and has a constructor without parameters. */
public interface BoltServer {
    /** Serves a loaded database on a port of the loopback address, with no password and no TLS. */
    Closeable serve(Path directory, int port) throws IOException;

    /**
     * Serves for as long as a client's JVM runs. The arguments are the server's class, the database, the client's class,
     * the scale, and the file for the client's figures.
     */
    static void main(String[] arguments) throws Exception {
        int port;
        try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        BoltServer server = Class.forName(arguments[0])
                .asSubclass(BoltServer.class)
                .getConstructor()
                .newInstance();
        boolean succeeded;
        try (Closeable _ = server.serve(Path.of(arguments[1]), port)) {
            succeeded = new Jvm("bolt", "1g", Jvm.NATIVE)
                    .run(
                            arguments[2],
                            List.of(port, arguments[3], arguments[4]),
                            Path.of(arguments[4].replace(".txt", ".log")));
        }
        System.exit(succeeded ? 0 : 1);
    }
}
