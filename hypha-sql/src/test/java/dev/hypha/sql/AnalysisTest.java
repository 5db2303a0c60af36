package dev.hypha.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.Row;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Algorithms and search on a graph in SQLite. */
class AnalysisTest {
    private static final String GRAPH = """
            UNWIND range(0, 59) AS i CREATE (:N {id: i, v: [i, 60.5 - i]});
            MATCH (n:N) WHERE n.id % 7 = 3 DELETE n;
            MATCH (a:N), (b:N) WHERE (a.id * 31 + b.id * b.id) % 23 = 0 CREATE (a)-[:R {w: 1 + sqrt(a.id * 60 + b.id)}]->(b)""";

    private static final List<String> QUESTIONS = List.of(
            "CALL algo.pageRank({weight: 'w'}) YIELD node, score RETURN node.id, round(score, 9)",
            "CALL algo.betweenness({labels: 'N', types: 'R'}) YIELD node, score RETURN node.id, round(score, 6)",
            "CALL algo.scc() YIELD node, component WITH component, min(node.id) AS first, count(*) AS size RETURN first, size",
            "UNWIND triangles() AS row RETURN row.user_id, row.triangles",
            "UNWIND bfs(1) AS row RETURN row.user_id, row.depth",
            "MATCH (n:N) RETURN n.id, dijkstra(1, n, 'w').path",
            "MATCH (n:N) RETURN n.id ORDER BY n.v <-> [1, 2] LIMIT 5",
            "MATCH (n:N) WHERE n.id > 30 RETURN n.id, n.v <=> [1, 2] AS distance ORDER BY distance LIMIT 5");

    @TempDir
    Path directory;

    @Test
    void answersAreThoseOfAnEmbeddedGraph() {
        try (SqlDatabase sql = open();
                Database graph = sql.graph("papers");
                Database embedded = Hypha.inMemory()) {
            for (String writes : List.of(GRAPH, "MATCH (:N {id: 0})-[r]-() DELETE r")) {
                graph.script(writes, Map.of(), _ -> {});
                embedded.script(writes, Map.of(), _ -> {});
                for (String question : QUESTIONS) {
                    assertThat(rows(graph, question))
                            .as(question)
                            .isNotEmpty()
                            .containsExactlyInAnyOrderElementsOf(rows(embedded, question));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"VECTOR INDEX FOR (n:N) ON n.v", "HNSW INDEX ON N(v)", "FULLTEXT INDEX FOR (n:N) ON EACH [n.t]"})
    void searchIndexesAreRefused(String index) {
        try (SqlDatabase sql = open();
                Database graph = sql.graph("papers")) {
            assertThatThrownBy(() -> graph.query("CREATE " + index))
                    .hasMessageContaining("indexes need an embedded database");
            assertThat(graph.query("SHOW INDEXES")).isEmpty();
        }
    }

    private SqlDatabase open() {
        SqlDatabase sql = SqlDatabase.open("jdbc:sqlite:" + directory.resolve("graph.db"));
        sql.createGraph("papers");
        return sql;
    }

    private static List<List<Object>> rows(Database database, String question) {
        return database.query(question).stream().map(Row::values).toList();
    }
}
