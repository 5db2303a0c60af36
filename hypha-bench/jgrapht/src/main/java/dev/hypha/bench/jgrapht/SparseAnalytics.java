package dev.hypha.bench.jgrapht;

import dev.hypha.bench.Analytics;
import dev.hypha.bench.DataFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jgrapht.opt.graph.sparse.SparseIntDirectedGraph;

/** The immutable CSR graph of jgrapht-opt, which is JGraphT's fastest. */
public final class SparseAnalytics implements Analytics {
    @Override
    public Session open(List<DataFile> files, Path directory) throws IOException {
        return new JGraphTSession(files, SparseIntDirectedGraph::new);
    }
}
