package dev.hypha.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hypha.Cancellation;
import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.HyphaException;
import dev.hypha.Import;
import dev.hypha.Result;
import dev.hypha.UserFunction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A chain of a million nodes, on which recursion overflows and a careless loop is quadratic. */
class LongChainTest {
    private static final int NODES = 1_000_000;
    private static final Database DATABASE = Hypha.inMemory();

    @BeforeAll
    static void load(@TempDir Path directory) throws IOException {
        StringBuilder nodes = new StringBuilder("id:ID\n0\n");
        StringBuilder links = new StringBuilder(":START_ID,:END_ID,w:long\n");
        for (int node = 1; node < NODES; node++) {
            nodes.append(node).append('\n');
            links.append(node - 1).append(',').append(node).append(",2\n");
        }
        DATABASE.load(Import.files()
                .integerIds()
                .nodes(List.of("N"), Files.writeString(directory.resolve("nodes.csv"), nodes))
                .relationships("NEXT", Files.writeString(directory.resolve("links.csv"), links)));
    }

    @AfterAll
    static void close() {
        DATABASE.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            pageRank() YIELD score RETURN round(sum(score), 9)                                       | [1.0]
            topPageRank({k: 1, iterations: 1}) YIELD node RETURN node.id                             | [1]
            personalizedPageRank({nodes: 0, iterations: 3}) YIELD score WHERE score > 0 RETURN count(*) | [4]
            eigenvectorCentrality({iterations: 3}) YIELD score RETURN round(sum(score ^ 2), 6)       | [1.0]
            degreeCentrality() YIELD degree RETURN sum(degree)                                       | [1999998]
            wcc() YIELD component RETURN count(*), max(component)                                    | [1000000, 0]
            scc() YIELD component RETURN count(*), max(component)                                    | [1000000, 999999]
            triangleCount() YIELD triangles RETURN count(*), sum(triangles)                          | [1000000, 0]
            labelPropagation() YIELD community RETURN count(*), 1000 < max(community) < 500000       | [1000000, true]
            louvain() YIELD community RETURN count(*), 500 < max(community) < 2000                   | [1000000, true]
            leiden() YIELD community RETURN count(*), 500 < max(community) < 2000                    | [1000000, true]
            bfs({start: 0}) YIELD depth, order RETURN max(depth), max(order)                         | [999999, 999999]
            dfs({start: 0}) YIELD depth, order RETURN max(depth), max(order)                         | [999999, 999999]
            dijkstra({from: 0, to: 999999, weight: 'w'}) YIELD path, distance RETURN length(path), distance | [999999, 1999998.0]
            astar({from: 999999, to: 0}) YIELD found RETURN found                                    | [false]
            kShortestPaths({from: 0, to: 999999, k: 3}) YIELD distance RETURN collect(distance)      | [[999999.0]]
            apsp() YIELD target, distance RETURN target.id, distance SKIP 41 LIMIT 1                 | [42, 42.0]
            nodeSimilarity({direction: 'BOTH'}) YIELD similarity RETURN count(*), max(similarity)    | [999998, 0.5]
            knn({node: 7, direction: 'BOTH'}) YIELD neighbor RETURN collect(neighbor.id)             | [[5, 9]]
            """)
    void answers(String call, String expected) {
        try (Result result = DATABASE.query("CALL algo." + call)) {
            assertThat(result.iterator().next().values()).hasToString(expected);
        }
    }

    /** Each of these would take hours. The query itself says when it has begun. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "RETURN betweenness()",
                "RETURN closeness()",
                "CALL algo.apsp() YIELD distance RETURN sum(distance)",
                "MATCH (a:N), (b:N) WHERE a.id + b.id < 0 RETURN count(*)",
                "MATCH (a:N)-[*]->(b) CREATE (:Never)"
            })
    void canBeCancelled(String query) {
        Cancellation cancellation = new Cancellation();
        String begin = "begin" + Integer.toHexString(query.hashCode());
        DATABASE.register(UserFunction.named(begin).implementedBy(_ -> {
            CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS).execute(cancellation::cancel);
            return true;
        }));
        assertThatThrownBy(() -> cancellation.call(() -> DATABASE.query("UNWIND [" + begin + "()] AS begun " + query)))
                .isInstanceOfSatisfying(
                        HyphaException.class,
                        e -> assertThat(e.code()).isEqualTo("Neo.ClientError.Transaction.Terminated"));
        assertThat(DATABASE.query("MATCH (n:Never) RETURN n")).isEmpty();
    }
}
