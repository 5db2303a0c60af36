package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.HyphaException;
import dev.hypha.Result;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Tests an application's Cypher with no Neo4j container. Each test has a new database, so there is nothing to clean. */
class FriendsTest {
    private static final String SUGGESTIONS = """
            MATCH (me:Person {name: $name})-[:KNOWS]-()-[:KNOWS]-(other)
            WHERE other <> me AND NOT (me)-[:KNOWS]-(other)
            RETURN DISTINCT other.name AS name ORDER BY name""";

    @AutoClose
    private final Database db = Hypha.inMemory();

    @BeforeEach
    void addPeople() {
        db.query("CREATE CONSTRAINT FOR (p:Person) REQUIRE p.name IS UNIQUE");
        db.query("""
                CREATE (ada:Person {name: 'Ada'})-[:KNOWS]->(bo:Person {name: 'Bo'})-[:KNOWS]->(cy:Person {name: 'Cy'}),
                       (ada)-[:KNOWS]->(cy), (bo)-[:KNOWS]->(:Person {name: 'Di'})""");
    }

    @Test
    void suggestsFriendsOfFriendsWhoAreNotFriendsYet() {
        try (Result result = db.query(SUGGESTIONS, Map.of("name", "Ada"))) {
            assertEquals(List.of("Di"), result.stream().map(row -> row.get("name")).toList());
        }
    }

    @Test
    void refusesASecondAdaWithNeo4jsStatusCode() {
        HyphaException failure = assertThrows(HyphaException.class, () -> db.query("CREATE (:Person {name: 'Ada'})"));
        assertEquals("Neo.ClientError.Schema.ConstraintValidationFailed", failure.code());
    }
}
