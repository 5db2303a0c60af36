package dev.hypha.server;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.hypha.Database;
import dev.hypha.GraphPath;
import dev.hypha.Node;
import dev.hypha.Relationship;
import dev.hypha.tck.Kit;
import dev.hypha.tck.Subject;
import dev.hypha.value.CypherDuration;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.neo4j.driver.Session;
import org.neo4j.driver.exceptions.Neo4jException;
import org.neo4j.driver.types.IsoDuration;
import org.neo4j.driver.types.Path;

/** Runs every scenario of the TCK through Neo4j's driver. Bolt does not say in which phase a query failed. */
class TckOverBoltTest {
    private final Queue<Served> idle = new ConcurrentLinkedQueue<>();

    @TestFactory
    Stream<DynamicTest> passes() {
        Kit kit = Kit.load();
        return kit.chosen().stream()
                .map(feature -> dynamicTest(
                        feature.name(),
                        () -> kit.run(
                                feature,
                                "Bolt",
                                index -> new Remote(feature.scenarios().get(index)))));
    }

    @AfterEach
    void stop() {
        idle.forEach(Served::close);
    }

    /** A server is emptied and used again, unless the scenario gives it a procedure, which it would keep. */
    private final class Remote implements Subject {
        private final boolean shared;
        private final Served served;
        private final Session session;

        Remote(Kit.Scenario scenario) {
            shared = scenario.steps().stream().noneMatch(step -> step.text().contains("a procedure"));
            Served spare = shared ? idle.poll() : null;
            served = spare == null ? new Served() : spare;
            session = served.driver().session();
        }

        @Override
        public Database database() {
            return served.database;
        }

        @Override
        public Table query(Database database, String query, Map<String, Object> parameters) {
            try {
                var result = session.run(query, parameters);
                return new Table(
                        result.keys(),
                        result.list(row -> all(row.values().stream()
                                .map(value -> value.asObject())
                                .toList())));
            } catch (Neo4jException e) {
                throw new Refused(e.code(), null, e);
            }
        }

        @Override
        public void close() {
            session.close();
            if (shared) {
                served.database.query("MATCH (n) DETACH DELETE n");
                idle.add(served);
            } else {
                served.close();
            }
        }
    }

    private static List<Object> all(Iterable<?> values) {
        List<Object> list = new ArrayList<>();
        values.forEach(value -> list.add(own(value)));
        return list;
    }

    /** The driver's value in the classes that the TCK's runner compares. */
    private static Object own(Object value) {
        return switch (value) {
            case null -> null;
            case org.neo4j.driver.types.Node node ->
                make(Node.class, id(node.elementId()), all(node.labels()), own(node.asMap()));
            case org.neo4j.driver.types.Relationship link ->
                make(
                        Relationship.class,
                        id(link.elementId()),
                        link.type(),
                        id(link.startNodeElementId()),
                        id(link.endNodeElementId()),
                        own(link.asMap()));
            case Path path -> make(GraphPath.class, all(path.nodes()), all(path.relationships()));
            case IsoDuration time -> new CypherDuration(time.months(), time.days(), time.seconds(), time.nanoseconds());
            case List<?> list -> all(list);
            case Map<?, ?> map -> {
                Map<Object, Object> copy = new LinkedHashMap<>();
                map.forEach((key, entry) -> copy.put(key, own(entry)));
                yield copy;
            }
            default -> value;
        };
    }

    private static long id(String elementId) {
        return Long.parseLong(elementId.substring(elementId.lastIndexOf(':') + 1));
    }

    /** The API lets only a query make these. */
    private static Object make(Class<?> type, Object... arguments) {
        try {
            Constructor<?> constructor = type.getDeclaredConstructors()[0];
            constructor.setAccessible(true);
            return constructor.newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(type.getName(), e);
        }
    }
}
