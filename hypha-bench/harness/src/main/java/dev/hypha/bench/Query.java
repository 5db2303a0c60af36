package dev.hypha.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One query of the workload.
 *
 * @param texts the common spelling under the empty name, and the others under an engine's name or "check"
 */
record Query(int number, String group, String name, Map<String, String> texts) {
    static List<Query> workload() throws IOException {
        String source;
        try (InputStream in = Objects.requireNonNull(Query.class.getResourceAsStream("workload.cypher"))) {
            source = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
        List<Query> queries = new ArrayList<>();
        String spelling = "";
        for (String line : source.lines().toList()) {
            if (line.startsWith("//# ")) {
                String[] words = line.split(" ", -1);
                queries.add(new Query(queries.size(), words[1], words[2], new HashMap<>()));
                spelling = "";
            } else if (line.startsWith("//@ ")) {
                spelling = line.substring("//@ ".length());
            } else if (!line.startsWith("//") && !line.isBlank()) {
                queries.getLast().texts.merge(spelling, line, (text, more) -> text + "\n" + more);
            }
        }
        return queries;
    }

    String title() {
        return group + " " + name;
    }

    String text(EngineKind engine) {
        return Objects.requireNonNull(texts.getOrDefault(engine.id(), texts.get("")));
    }

    /** The query that reads back what this one wrote, or null if it only reads. */
    @Nullable
    String check() {
        return texts.get("check");
    }

    /** Changes with the query's text, so that a stored outcome is never taken for that of another query. */
    String key() {
        return group + "." + name + "." + Integer.toHexString(texts.hashCode());
    }
}
