package dev.hypha.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One query of the benchmark.
 *
 * @param number its place in {@link #all}
 * @param texts the common spelling under the empty name, and each other text under the word after its {@code //@}
 */
record Query(int number, String group, String name, Map<String, String> texts) {
    private static final Set<String> SHAPE_GROUPS = Set.of("shape", "change");

    /** The queries of both files, with those that write last. */
    static List<Query> all() throws IOException {
        List<Query> queries = new ArrayList<>(read("workload.cypher"));
        queries.addAll(read("shapes.cypher"));
        queries.sort(Comparator.comparing(query -> query.check() != null));
        return IntStream.range(0, queries.size())
                .mapToObj(i -> new Query(i, queries.get(i).group, queries.get(i).name, queries.get(i).texts))
                .toList();
    }

    private static List<Query> read(String resource) throws IOException {
        String source;
        try (InputStream in = Objects.requireNonNull(Query.class.getResourceAsStream(resource))) {
            source = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
        List<Query> queries = new ArrayList<>();
        String spelling = "";
        for (String line : source.lines().toList()) {
            if (line.startsWith("//# ")) {
                String[] words = line.split(" ", -1);
                queries.add(new Query(0, words[1], words[2], new HashMap<>()));
                spelling = "";
            } else if (line.startsWith("//@ ")) {
                spelling = line.substring("//@ ".length());
            } else if (!line.startsWith("//") && !line.isBlank()) {
                queries.getLast().texts.merge(spelling, line, (text, more) -> text + "\n" + more);
            }
        }
        return queries;
    }

    /** Whether it is a read of workload.cypher, which needs nothing but the social network. */
    boolean isBasicRead() {
        return check() == null && !SHAPE_GROUPS.contains(group);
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

    @Nullable
    String setup(EngineKind engine) {
        return texts.containsKey(engine.id()) ? null : texts.get("setup");
    }

    @Nullable
    String before() {
        return texts.get("before");
    }

    @Nullable
    String reordered() {
        return texts.get("reordered");
    }

    /** Changes with the query's text, so that a stored outcome is never taken for that of another query. */
    String key() {
        return group + "." + name + "." + Integer.toHexString(texts.hashCode());
    }
}
