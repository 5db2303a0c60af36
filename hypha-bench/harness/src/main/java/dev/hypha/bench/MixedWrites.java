package dev.hypha.bench;

import dev.hypha.Database;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;

/** Builds and changes the social network with Cypher statements. */
final class MixedWrites {
    private static final int BATCH = 250;

    private MixedWrites() {}

    /** Writes small batches from the files in a random interleaving. Nodes keep their order, and relationships do not. */
    static void build(Database database, List<DataFile> files) throws IOException {
        Random random = new Random(1);
        for (boolean nodes : List.of(true, false)) {
            List<DataFile> turns = new ArrayList<>();
            Map<DataFile, Deque<String>> lines = new HashMap<>();
            for (DataFile file :
                    files.stream().filter(file -> file.holdsNodes() == nodes).toList()) {
                List<String> rows = Files.readAllLines(file.path());
                rows.removeFirst();
                if (nodes) {
                    database.query("CREATE INDEX FOR (n:" + file.name() + ") ON (n.id)");
                } else {
                    Collections.shuffle(rows, random);
                }
                lines.put(file, new ArrayDeque<>(rows));
                turns.addAll(Collections.nCopies(Math.ceilDiv(rows.size(), BATCH), file));
            }
            Collections.shuffle(turns, random);
            turns.forEach(file -> writeBatch(database, file, Objects.requireNonNull(lines.get(file))));
        }
    }

    private static void writeBatch(Database database, DataFile file, Deque<String> lines) {
        List<List<Object>> rows = new ArrayList<>();
        while (rows.size() < BATCH && !lines.isEmpty()) {
            List<String> fields = List.of(lines.remove().split(",", -1));
            int ends = file.ends().size();
            List<Object> row = new ArrayList<>();
            fields.subList(0, ends).forEach(key -> row.add(Long.valueOf(key)));
            row.add(file.properties(fields));
            rows.add(row);
        }
        String text = file.holdsNodes()
                ? "CREATE (n:%s) SET n = row[0]".formatted(file.name())
                : "MATCH (a:%s {id: row[0]}), (b:%s {id: row[1]}) CREATE (a)-[r:%s]->(b) SET r = row[2]"
                        .formatted(file.ends().getFirst(), file.ends().getLast(), file.name());
        database.query("UNWIND $rows AS row " + text, Map.of("rows", rows));
    }

    /** Replaces one relationship of each type in 200 and one message in 400, and updates one message or person in 200. */
    static void changeOnePercent(Database database, List<DataFile> files) {
        for (DataFile file : files.stream().filter(file -> !file.holdsNodes()).toList()) {
            database.query("""
                    MATCH (a)-[r:$($type)]->(b) WHERE id(r) % 200 = 0
                    WITH collect([a, r, b]) AS found
                    UNWIND range(1, size(found) - 1) AS i
                    WITH found[i][0] AS a, found[i][1] AS r, found[i - 1][2] AS b WHERE a <> b
                    CREATE (a)-[moved:$($type)]->(b) SET moved = properties(r) DELETE r""", Map.of("type", file.name()));
        }
        database.query("""
                MATCH (m:Message)-[:WRITTEN_BY]->(p) WHERE id(m) % 400 = 1
                CREATE (copy:Message)-[:WRITTEN_BY]->(p) SET copy = properties(m) DETACH DELETE m""");
        database.query("MATCH (m:Message) WHERE id(m) % 200 = 2 SET m.length = m.length + 1, m.text = m.text + 's'");
        database.query("MATCH (p:Person) WHERE id(p) % 200 = 2 SET p.score = p.score + 1, p.firstName = p.lastName");
    }
}
