package dev.hypha.clients;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.server.Served;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CypherShellTest {
    private final Served served = new Served();

    @TempDir
    Path home;

    @AfterEach
    void stop() {
        served.close();
    }

    private String shell(int status, String script) throws Exception {
        Files.writeString(home.resolve("script.cypher"), script);
        return Programs.run(
                home,
                Map.of(
                        "NEO4J_ADDRESS",
                        "neo4j://" + served.server.boltUri().getAuthority(),
                        "NEO4J_USERNAME",
                        "neo4j",
                        "NEO4J_PASSWORD",
                        Served.PASSWORD),
                status,
                List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Duser.home=" + home,
                        "-cp",
                        Files.readString(Path.of("../cypher-shell/target/classpath.txt"))
                                .strip(),
                        "org.neo4j.shell.Main",
                        "--format=verbose",
                        "--fail-at-end",
                        "--file=script.cypher"));
    }

    @Test
    void runsAScriptWithParametersTransactionsPlansAndAFailure() throws Exception {
        String output = shell(1, """
                :param {name: 'Ada', born: date('1815-12-10')}
                CREATE (p:Person {name: $name, born: $born})-[:WROTE]->(:Note {id: 'G'}) RETURN p;
                :begin
                CREATE (:Person {name: 'Nobody'});
                :rollback
                PROFILE MATCH (p:Person)-->(n) RETURN n.id;
                RETURN missing;
                CALL db.labels();
                SHOW PROCEDURES YIELD name WHERE name STARTS WITH 'dbms';
                :use system
                SHOW DATABASES YIELD name, currentStatus;
                """);
        assertThat(output)
                .contains("name: \"Ada\"", "born: 1815-12-10", "Added 2 nodes, Created 1 relationships")
                .contains("Expand (p)-[]->(n)", "`missing`", "\"Note\"", "\"dbms.components\"")
                .containsPattern("\"neo4j\" +\\| \"online\"");
        assertThat(served.value("MATCH (p:Person) RETURN collect(p.name)")).isEqualTo(List.of("Ada"));
    }
}
