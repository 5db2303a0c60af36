package dev.hypha.bench.arcadedb;

import com.arcadedb.database.Database;
import com.arcadedb.database.RID;
import com.arcadedb.graph.GraphBatch;
import com.arcadedb.schema.Schema;
import com.arcadedb.schema.Type;
import dev.hypha.bench.DataFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Loads the files through ArcadeDB's {@link GraphBatch}, and indexes the ids afterwards. */
final class ArcadeLoader {
    private static final int VERTICES_PER_COMMIT = 50_000;

    private final Database database;
    private final Map<String, Map<String, RID>> vertices = new HashMap<>();

    ArcadeLoader(Database database) {
        this.database = database;
    }

    void load(List<DataFile> files) throws IOException {
        Schema schema = database.getSchema();
        for (DataFile file : files) {
            if (file.holdsNodes()) {
                schema.createVertexType(file.name()).createProperty("id", Type.LONG);
            } else {
                schema.createEdgeType(file.name());
            }
        }
        try (GraphBatch batch =
                GraphBatch.builder(database).withLightEdges(false).build()) {
            for (DataFile file : files) {
                try (BufferedReader lines = Files.newBufferedReader(file.path())) {
                    Iterator<List<String>> rows = lines.lines()
                            .skip(1)
                            .map(line -> List.of(line.split(",", -1)))
                            .iterator();
                    if (file.holdsNodes()) {
                        addVertices(batch, file, rows);
                    } else {
                        addEdges(batch, file, rows);
                    }
                }
            }
        }
        for (String label : vertices.keySet()) {
            schema.createTypeIndex(Schema.INDEX_TYPE.LSM_TREE, true, label, "id");
        }
    }

    private void addVertices(GraphBatch batch, DataFile file, Iterator<List<String>> rows) {
        Map<String, RID> byId = verticesOf(file.name());
        while (rows.hasNext()) {
            List<List<String>> chunk = new ArrayList<>();
            while (rows.hasNext() && chunk.size() < VERTICES_PER_COMMIT) {
                chunk.add(rows.next());
            }
            RID[] created = batch.createVertices(
                    file.name(),
                    chunk.stream().map(row -> properties(file, row)).toArray(Object[][]::new));
            for (int i = 0; i < created.length; i++) {
                byId.put(chunk.get(i).getFirst(), created[i]);
            }
        }
    }

    private void addEdges(GraphBatch batch, DataFile file, Iterator<List<String>> rows) {
        Map<String, RID> starts = verticesOf(file.ends().getFirst());
        Map<String, RID> ends = verticesOf(file.ends().getLast());
        rows.forEachRemaining(
                row -> batch.newEdge(starts.get(row.get(0)), file.name(), ends.get(row.get(1)), properties(file, row)));
    }

    private Map<String, RID> verticesOf(String label) {
        return vertices.computeIfAbsent(label, _ -> new HashMap<>());
    }

    /** Names and values by turns. */
    private static Object[] properties(DataFile file, List<String> row) {
        List<Object> properties = new ArrayList<>();
        file.properties(row).forEach((key, value) -> Collections.addAll(properties, key, value));
        return properties.toArray();
    }
}
