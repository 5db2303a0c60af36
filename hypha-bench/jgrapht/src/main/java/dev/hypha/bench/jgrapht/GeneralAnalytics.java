package dev.hypha.bench.jgrapht;

import dev.hypha.bench.Analytics;
import dev.hypha.bench.DataFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DirectedPseudograph;

/** JGraphT's general graph. */
public final class GeneralAnalytics implements Analytics {
    @Override
    public Session open(List<DataFile> files, Path directory) throws IOException {
        return new JGraphTSession(files, (nodes, relationships) -> {
            Graph<Integer, DefaultEdge> graph = new DirectedPseudograph<>(null, DefaultEdge::new, false);
            IntStream.range(0, nodes).forEach(graph::addVertex);
            relationships.forEach(ends -> graph.addEdge(ends.getFirst(), ends.getSecond()));
            return graph;
        });
    }
}
