package dev.hypha.core.storage;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphWriter;
import dev.hypha.core.graph.IdScan;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.value.Entity;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.assertj.core.api.ThrowableAssertAlternative;

/** Small steps that the storage tests share. */
final class Stores {
    static final StoreOptions OPTIONS = new StoreOptions(4, true, Duration.ofMinutes(1));

    private Stores() {}

    /** Creates a node labelled N, whose property v has the value. */
    static int node(GraphWriter graph, Object value) {
        return graph.createNode(List.of("N"), new String[] {"v"}, new Object[] {value});
    }

    static int link(GraphWriter graph, int start, int end) {
        return graph.createRelationship("R", start, end, new String[0], new Object[0]);
    }

    static void write(Store store, Consumer<GraphWriter> writes) {
        try (StoreTransaction transaction = store.begin()) {
            writes.accept(transaction.graph());
            transaction.commit();
        }
    }

    static void add(Store store, Object value) {
        write(store, graph -> node(graph, value));
    }

    static int[] ids(Graph graph, Entity entity) {
        IdScan scan = graph.scan(entity, null, 1000);
        return IntStream.range(0, scan.parts())
                .flatMap(part -> Arrays.stream(scan.read(part)))
                .toArray();
    }

    static List<Object> nodeValues(Graph graph) {
        return Arrays.stream(ids(graph, Entity.NODE))
                .mapToObj(id -> graph.properties(Entity.NODE, id).get("v"))
                .toList();
    }

    static ThrowableAssertAlternative<CypherException> assertFails(ErrorCode code, ThrowingCallable action) {
        return assertThatExceptionOfType(CypherException.class)
                .isThrownBy(action)
                .matches(error -> error.code() == code, "has the code " + code);
    }
}
