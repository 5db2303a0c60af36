package dev.hypha.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Hypha's procedures. Each call projects the graph, unless an earlier one did so for the same version. */
public final class HyphaAnalytics implements Analytics {
    @Override
    public Session open(List<DataFile> files, Path directory) throws Exception {
        EngineRun.delete(directory);
        Engine engine = new HyphaEngine();
        engine.load(files, directory);
        Engine.Session database = engine.open(directory, Duration.ZERO);
        return new Session() {
            @Override
            public void forget() {
                database.column("MATCH (p:Person {id: $id}) SET p.score = p.score + 1", Map.of("id", START));
            }

            @Override
            public void project() {}

            @Override
            public boolean projectsInEachCall() {
                return true;
            }

            @Override
            public long pageRank() {
                return database.number(
                        "CALL algo.pageRank({damping: $d, iterations: $n}) YIELD node, score RETURN node.id ORDER BY score DESC LIMIT 1",
                        Map.of("d", DAMPING, "n", ITERATIONS));
            }

            @Override
            public long wcc() {
                return database.number("CALL algo.wcc() YIELD component RETURN count(DISTINCT component)", Map.of());
            }

            @Override
            public long bfs() {
                return database.number(
                        "MATCH (p:Person {id: $id}) CALL algo.bfs({start: p}) YIELD node RETURN count(*)",
                        Map.of("id", START));
            }

            @Override
            public void close() throws IOException {
                database.close();
            }
        };
    }
}
