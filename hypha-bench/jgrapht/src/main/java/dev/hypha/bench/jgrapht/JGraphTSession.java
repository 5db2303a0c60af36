package dev.hypha.bench.jgrapht;

import dev.hypha.bench.Analytics;
import dev.hypha.bench.DataFile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.scoring.PageRank;
import org.jgrapht.alg.util.Pair;
import org.jgrapht.traverse.BreadthFirstIterator;
import org.jspecify.annotations.Nullable;

/** JGraphT has no database, so its projection starts from numbered relationships that are in memory already. */
final class JGraphTSession implements Analytics.Session {
    private final BiFunction<Integer, List<Pair<Integer, Integer>>, Graph<Integer, ?>> builder;
    private final List<Long> ids = new ArrayList<>();
    private final List<Pair<Integer, Integer>> relationships = new ArrayList<>();
    private final int start;
    private @Nullable Graph<Integer, ?> graph;

    /** @param builder makes a graph from the number of nodes and the relationships */
    JGraphTSession(List<DataFile> files, BiFunction<Integer, List<Pair<Integer, Integer>>, Graph<Integer, ?>> builder)
            throws IOException {
        this.builder = builder;
        Map<String, Integer> numbers = new HashMap<>();
        for (DataFile file : files) {
            try (Stream<String> lines = Files.lines(file.path())) {
                lines.skip(1).map(line -> line.split(",", 3)).forEach(fields -> {
                    if (file.holdsNodes()) {
                        numbers.put(file.name() + fields[0], ids.size());
                        ids.add(Long.valueOf(fields[0]));
                    } else {
                        relationships.add(Pair.of(
                                numbers.get(file.ends().getFirst() + fields[0]),
                                numbers.get(file.ends().getLast() + fields[1])));
                    }
                });
            }
        }
        this.start = Objects.requireNonNull(numbers.get("Person" + Analytics.START));
    }

    @Override
    public void forget() {
        graph = null;
    }

    @Override
    public void project() {
        graph = builder.apply(ids.size(), relationships);
    }

    @Override
    public long pageRank() {
        Map<Integer, Double> scores =
                new PageRank<>(graph, Analytics.DAMPING, Analytics.ITERATIONS, Double.MIN_VALUE).getScores();
        return ids.get(
                Collections.max(scores.entrySet(), Map.Entry.comparingByValue()).getKey());
    }

    @Override
    public long wcc() {
        return new ConnectivityInspector<>(graph).connectedSets().size();
    }

    @Override
    public long bfs() {
        long count = 0;
        for (Iterator<Integer> nodes = new BreadthFirstIterator<>(graph, start); nodes.hasNext(); nodes.next()) {
            count++;
        }
        return count;
    }

    @Override
    public void close() {}
}
