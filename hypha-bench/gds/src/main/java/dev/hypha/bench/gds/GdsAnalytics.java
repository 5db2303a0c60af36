package dev.hypha.bench.gds;

import dev.hypha.bench.Analytics;
import dev.hypha.bench.DataFile;
import dev.hypha.bench.Engine;
import dev.hypha.bench.neo4j.Neo4jEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** The library's open edition in embedded Neo4j, with a native projection and the cheapest mode that gives each answer. */
public final class GdsAnalytics implements Analytics {
    @Override
    public Session open(List<DataFile> files, Path directory) throws Exception {
        Engine engine = new Neo4jEngine();
        Analytics.loadOnce(engine, files, directory);
        install(Files.createDirectories(directory.resolve("plugins")));
        Engine.Session database = engine.open(directory, Duration.ofHours(1));
        // The open edition refuses more than four.
        Map<String, Object> given = Map.of(
                "threads",
                Math.min(4, Runtime.getRuntime().availableProcessors()),
                "d",
                DAMPING,
                "n",
                ITERATIONS,
                "id",
                START);
        return new Session() {
            @Override
            public void forget() {
                database.column("CALL gds.graph.drop('all', false) YIELD graphName RETURN graphName", given);
            }

            @Override
            public void project() {
                database.column(
                        "CALL gds.graph.project('all', '*', '*', {readConcurrency: $threads}) YIELD nodeCount RETURN nodeCount",
                        given);
            }

            @Override
            public long pageRank() {
                return database.number("""
                        CALL gds.pageRank.stream('all', {dampingFactor: $d, maxIterations: $n, concurrency: $threads}) YIELD nodeId, score
                        WITH nodeId ORDER BY score DESC LIMIT 1 MATCH (n) WHERE id(n) = nodeId RETURN n.id""", given);
            }

            @Override
            public long wcc() {
                return database.number(
                        "CALL gds.wcc.stats('all', {concurrency: $threads}) YIELD componentCount RETURN componentCount",
                        given);
            }

            @Override
            public long bfs() {
                return database.number("""
                        MATCH (p:Person {id: $id})
                        CALL gds.bfs.stream('all', {sourceNode: p, concurrency: $threads}) YIELD nodeIds RETURN size(nodeIds)""", given);
            }

            @Override
            public void close() throws IOException {
                database.close();
            }
        };
    }

    /** Neo4j looks for procedures only in the jars of this directory. */
    private static void install(Path plugins) throws IOException {
        for (String entry : System.getProperty("java.class.path").split(System.getProperty("path.separator"), -1)) {
            Path jar = Path.of(entry);
            if (jar.toString().contains(Path.of("org", "neo4j", "gds").toString())
                    && !Files.exists(plugins.resolve(jar.getFileName()))) {
                Files.copy(jar, plugins.resolve(jar.getFileName()));
            }
        }
    }
}
