package dev.hypha.bench.arcadedb;

import com.arcadedb.database.Database;
import com.arcadedb.database.DatabaseFactory;
import com.arcadedb.graph.Vertex;
import com.arcadedb.graph.olap.GraphAlgorithms;
import com.arcadedb.graph.olap.GraphAnalyticalView;
import dev.hypha.bench.Analytics;
import dev.hypha.bench.DataFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** ArcadeDB's algorithms on an analytical view without properties, called from Java, which is faster than its Cypher. */
public final class ArcadeAnalytics implements Analytics {
    @Override
    public Session open(List<DataFile> files, Path directory) throws Exception {
        Analytics.loadOnce(new ArcadeEngine(), files, directory);
        DatabaseFactory factory = ArcadeEngine.factory(directory);
        Database database = factory.open();
        return new Session() {
            private @Nullable GraphAnalyticalView view;

            @Override
            public void forget() {
                if (view != null) {
                    view.drop();
                    view = null;
                }
            }

            @Override
            public void project() {
                view = GraphAnalyticalView.builder(database)
                        .withName("topology")
                        .withProperties()
                        .withUpdateMode(GraphAnalyticalView.UpdateMode.OFF)
                        .skipPersistence()
                        .build();
            }

            private GraphAnalyticalView view() {
                return Objects.requireNonNull(view);
            }

            @Override
            public long pageRank() {
                double[] scores = GraphAlgorithms.pageRank(view(), DAMPING, ITERATIONS, Vertex.DIRECTION.OUT);
                int best = IntStream.range(0, scores.length)
                        .reduce(0, (one, other) -> scores[other] > scores[one] ? other : one);
                return view().getRID(best).asVertex().getLong("id");
            }

            @Override
            public long wcc() {
                BitSet components = new BitSet();
                Arrays.stream(GraphAlgorithms.connectedComponents(view())).forEach(components::set);
                return components.cardinality();
            }

            @Override
            public long bfs() {
                int start = view().getNodeId(database.lookupByKey("Person", "id", START)
                        .next()
                        .getIdentity());
                return Arrays.stream(GraphAlgorithms.shortestPathAll(view(), start, Vertex.DIRECTION.OUT))
                        .filter(depth -> depth >= 0)
                        .count();
            }

            @Override
            public void close() {
                forget();
                database.close();
                factory.close();
            }
        };
    }
}
