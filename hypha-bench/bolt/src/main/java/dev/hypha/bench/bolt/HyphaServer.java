package dev.hypha.bench.bolt;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.bench.BoltServer;
import dev.hypha.server.Server;
import dev.hypha.server.options.ServerOptions;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/** The server of {@code hypha serve}, with its default settings. */
public final class HyphaServer implements BoltServer {
    @Override
    public Closeable serve(Path directory, int port) throws IOException {
        ServerOptions options = new ServerOptions();
        options.boltPort = port;
        options.httpPort = 0;
        Database database = Hypha.open(directory);
        Server server = Server.start(database, options);
        return () -> {
            server.close();
            database.close();
        };
    }
}
