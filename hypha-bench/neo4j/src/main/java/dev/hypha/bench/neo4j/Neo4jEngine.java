package dev.hypha.bench.neo4j;

import dev.hypha.bench.BoltServer;
import dev.hypha.bench.DataFile;
import dev.hypha.bench.Engine;
import dev.hypha.cypher.bound.Statement;
import java.io.Closeable;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.configuration.helpers.SocketAddress;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/** Embedded Neo4j, loaded by its offline importer, with a unique constraint on each id and a 4 GB page cache. */
public final class Neo4jEngine implements Engine, BoltServer {
    private static final long PAGE_CACHE_BYTES = 4L << 30;

    @Override
    public void load(List<DataFile> files, Path directory) throws IOException, InterruptedException {
        runImporter(files, directory);
        // Preallocated logs speed up commits, but here they would only add empty space to the size on disk.
        DatabaseManagementService service = builder(directory, false).build();
        try {
            GraphDatabaseService database = service.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
            for (DataFile file : files) {
                if (file.holdsNodes()) {
                    database.executeTransactionally(
                            "CREATE CONSTRAINT FOR (n:" + file.name() + ") REQUIRE n.id IS UNIQUE");
                }
            }
            database.executeTransactionally("CALL db.awaitIndexes(3600)");
        } finally {
            service.shutdown();
        }
    }

    /** The importer ends its JVM, so it gets one of its own. */
    private static void runImporter(List<DataFile> files, Path directory) throws IOException, InterruptedException {
        Path configuration = Files.createDirectories(directory.resolve("conf"));
        Files.writeString(configuration.resolve("neo4j.conf"), "db.tx_log.preallocate=false\n");
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), "org.neo4j.cli.AdminTool"));
        command.addAll(List.of(
                "database", "import", "full", GraphDatabaseSettings.DEFAULT_DATABASE_NAME, "--id-type=integer"));
        for (DataFile file : files) {
            command.add((file.holdsNodes() ? "--nodes=" : "--relationships=") + file.name() + "=" + file.path());
        }
        ProcessBuilder importer = new ProcessBuilder(command).inheritIO();
        importer.environment().put("NEO4J_HOME", directory.toString());
        importer.environment().put("NEO4J_CONF", configuration.toString());
        if (importer.start().waitFor() != 0) {
            throw new IOException("Neo4j's importer failed");
        }
    }

    private static DatabaseManagementServiceBuilder builder(Path directory, boolean preallocateLogs) {
        return new DatabaseManagementServiceBuilder(directory)
                .setConfig(GraphDatabaseSettings.pagecache_memory, PAGE_CACHE_BYTES)
                .setConfig(GraphDatabaseSettings.preallocate_logical_logs, preallocateLogs)
                .setConfig(GraphDatabaseSettings.udc_enabled, false)
                .setConfig(GraphDatabaseSettings.procedure_unrestricted, List.of("gds.*"));
    }

    @Override
    public Closeable serve(Path directory, int port) {
        DatabaseManagementService service = builder(directory, false)
                .setConfig(GraphDatabaseSettings.auth_enabled, false)
                .setConfig(BoltConnector.enabled, true)
                .setConfig(BoltConnector.listen_address, new SocketAddress("localhost", port))
                .build();
        return service::shutdown;
    }

    @Override
    public Session open(Path directory, Duration timeLimit) {
        DatabaseManagementService service = builder(directory, true).build();
        GraphDatabaseService database = service.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
        return new Session() {
            @Override
            public Statement prepare(String text, boolean writes) {
                return (parameters, rows) -> {
                    try (Transaction transaction = database.beginTx(timeLimit.toMillis(), TimeUnit.MILLISECONDS)) {
                        try (Result result = transaction.execute(text, parameters)) {
                            read(result, rows);
                        }
                        transaction.commit();
                    }
                };
            }

            @Override
            public void close() {
                service.shutdown();
            }
        };
    }

    private static void read(Result result, Rows rows) {
        List<String> columns = result.columns();
        result.accept(row -> {
            @Nullable Object[] values = new Object[columns.size()];
            for (int i = 0; i < values.length; i++) {
                values[i] = row.get(columns.get(i));
            }
            rows.accept(values);
            return true;
        });
    }
}
