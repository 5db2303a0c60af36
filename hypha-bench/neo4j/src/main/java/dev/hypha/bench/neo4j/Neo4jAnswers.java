package dev.hypha.bench.neo4j;

import dev.hypha.random.Answers;
import dev.hypha.random.RandomQuery;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/** What embedded Neo4j answers to a query on a graph. It plans slowly, so its answers are kept in a file. */
final class Neo4jAnswers implements AutoCloseable {
    private final Path directory;
    private final Path file;
    private final Map<String, List<String>> known = new HashMap<>();
    private @Nullable DatabaseManagementService service;
    private List<String> loaded = List.of();

    Neo4jAnswers(Path directory) throws IOException {
        this.directory = Files.createDirectories(directory);
        this.file = directory.resolve("answers.tsv");
        for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
            List<String> fields = List.of(line.split("\t", -1));
            known.put(fields.getFirst(), fields.subList(1, fields.size()));
        }
    }

    /** The rows and, for a write, the state after it, which is rolled back. */
    List<String> of(List<String> graph, String query, boolean writes) throws IOException {
        String key = UUID.nameUUIDFromBytes((graph + query).getBytes(StandardCharsets.UTF_8))
                .toString();
        List<String> answer = known.get(key);
        if (answer == null) {
            answer = ask(holding(graph), query, writes);
            String line = key + answer.stream().map(row -> "\t" + row).collect(Collectors.joining()) + "\n";
            Files.writeString(file, line, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        }
        return answer;
    }

    private static List<String> ask(GraphDatabaseService database, String query, boolean writes) {
        try (Transaction transaction = database.beginTx()) {
            List<List<Object>> rows = new ArrayList<>();
            for (String text : writes ? List.of(query, RandomQuery.STATE) : List.of(query)) {
                Result result = transaction.execute("CYPHER 5 " + text);
                result.forEachRemaining(row -> rows.add(result.columns().stream()
                        .map(row::get)
                        .map(Neo4jAnswers::plain)
                        .toList()));
            }
            return Answers.sorted(rows.stream());
        } catch (QueryExecutionException e) {
            return List.of(
                    e.getStatusCode() + " " + String.valueOf(e.getMessage()).replaceAll("\\s+", " "));
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            return List.of(e.getClass().getName());
        }
    }

    /** Stored lists come as arrays. */
    private static @Nullable Object plain(@Nullable Object value) {
        return value instanceof long[] numbers ? Arrays.stream(numbers).boxed().toList() : value;
    }

    private GraphDatabaseService holding(List<String> graph) {
        if (service == null) {
            service = new DatabaseManagementServiceBuilder(directory.resolve("neo4j"))
                    .setConfig(GraphDatabaseSettings.pagecache_memory, 64L << 20)
                    .setConfig(GraphDatabaseSettings.udc_enabled, false)
                    .build();
        }
        GraphDatabaseService database = service.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
        if (!graph.equals(loaded)) {
            // Indexes must change no answer, so the reference runs without them.
            database.executeTransactionally("MATCH (n) DETACH DELETE n");
            database.executeTransactionally(graph.getLast());
            loaded = graph;
        }
        return database;
    }

    @Override
    public void close() {
        if (service != null) {
            service.shutdown();
        }
    }
}
