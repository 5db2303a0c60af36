package dev.hypha.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.Database;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Asks the database itself how it runs a translated query on a managed graph. */
class DatabasePlanTest {
    private static final List<String> ANCHORED = List.of(
            "MATCH (p:Person {id: 77}) RETURN p.name",
            "MATCH (p:Person) WHERE p.name = 'p77' RETURN p",
            "MATCH (p:Person) WHERE p.id IN [7, 77] RETURN p.name",
            "MATCH (p:Person) WHERE 70 <= p.id < 77 RETURN p.name",
            "MATCH (p:Person) WHERE p.name STARTS WITH 'p777' RETURN p.id",
            "MATCH (:Person {id: 77})-[:KNOWS]-(f:Person) RETURN f.name",
            "MATCH (p:Person {id: 77}) OPTIONAL MATCH (p)<-[:KNOWS]-(f) RETURN p.name, f.name",
            "MATCH (:Person {id: 77})-[:KNOWS]-()-[:KNOWS]-(f:Person) RETURN f.name",
            "MATCH (:Person {id: 77})-[:KNOWS*1..3]->(f:Person) RETURN f.name",
            "MATCH (f)-[:KNOWS*1..3]->(:Person {id: 77}) RETURN count(DISTINCT f)",
            "MATCH p = (:Person {name: 'p77'})-[:KNOWS*1..3]-(f) RETURN [n IN nodes(p) | n.id]");

    @Test
    void sqliteSearchesIndexes(@TempDir Path directory) throws SQLException {
        // A step over the rows of a subquery or a list is called SCAN too, so only tables that hold the graph count.
        plans("jdbc:sqlite:" + directory.resolve("plans.db"), "EXPLAIN QUERY PLAN ", "detail")
                .forEach((query, plan) -> assertThat(plan)
                        .as(query)
                        .containsPattern("SEARCH \\w+ USING INDEX \\S+ \\(<expr>")
                        .doesNotContain("AUTOMATIC", "(label=?)", "(type=?)")
                        .doesNotContainPattern("SCAN (?!_|[(]subquery|CONSTANT|\\w+ VIRTUAL TABLE)"));
    }

    @Test
    void postgresqlSearchesIndexes() throws SQLException {
        plans(Postgres.newUrl(), "EXPLAIN ", "QUERY PLAN")
                .forEach((query, plan) -> assertThat(plan)
                        .as(query)
                        .containsPattern("Index Cond: .*properties")
                        .doesNotContain("Seq Scan", "Index Cond: (labels", "Index Cond: (type")
                        .doesNotContainPattern("Index (Only )?Scan [^\\n]*+\\n(?! *Index Cond)"));
    }

    private static Map<String, String> plans(String url, String explain, String column) throws SQLException {
        Map<String, String> plans = new LinkedHashMap<>();
        try (SqlDatabase sql = SqlDatabase.open(url);
                Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            sql.createGraph("social");
            Database graph = sql.graph("social");
            graph.query("CREATE INDEX FOR (p:Person) ON (p.id)");
            graph.query("CREATE INDEX FOR (p:Person) ON (p.name)");
            graph.query("""
                    UNWIND range(0, 19999) AS i CREATE (p:Person {id: i, name: 'p' + i})
                    WITH collect(p) AS people UNWIND range(0, 59999) AS i
                    WITH people[i % 20000] AS a, people[(i * 7919 + i / 20000) % 20000] AS b CREATE (a)-[:KNOWS]->(b)""");
            for (String query : ANCHORED) {
                StringBuilder plan = new StringBuilder();
                try (ResultSet rows = statement.executeQuery(explain + sql.translate(graph, query, Map.of()))) {
                    while (rows.next()) {
                        plan.append(rows.getString(column)).append('\n');
                    }
                }

                plans.put(query, plan.toString());
            }
        }
        return plans;
    }
}
