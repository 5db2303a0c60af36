package dev.hypha.bench.neo4j;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.random.Answers;
import dev.hypha.random.RandomGraph;
import dev.hypha.random.RandomQuery;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Runs random queries on Hypha and on Neo4j, and prints each difference. Its arguments are {@code DIRECTORY [QUERIES]}. */
final class Comparison {
    private static final int READS = 90;
    private static final int WRITES = 10;

    private Comparison() {}

    static void main(String[] arguments) throws IOException {
        int queries = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 20_000;
        int different = 0;
        int refused = 0;
        try (Neo4jAnswers neo4j = new Neo4jAnswers(Path.of(arguments[0]))) {
            for (int done = 0; done < queries; ) {
                int seed = done / (READS + WRITES);
                List<String> graph = RandomGraph.statements(seed);
                try (Database hypha = Hypha.inMemory()) {
                    graph.forEach(hypha::query);
                    for (int i = 0; i < READS + WRITES && done < queries; i++, done++) {
                        String query = i < READS
                                ? RandomQuery.reading(1000L * seed + i)
                                : RandomQuery.writing(1000L * seed + i);
                        List<String> theirs = neo4j.of(graph, query, i >= READS);
                        List<String> ours = Answers.of(hypha, query, i >= READS);
                        if (!ours.equals(theirs)) {
                            refused += Answers.isFailure(theirs) ? 1 : 0;
                            different += Answers.isFailure(theirs) ? 0 : 1;
                            System.out.printf(
                                    "%s;%n%s;%nNeo4j: %s%nHypha: %s%n%n",
                                    graph.getLast(), query, Answers.brief(theirs), Answers.brief(ours));
                        }
                    }
                }
            }
        }
        System.out.printf("%d queries: %d with other rows, %d on which Neo4j failed%n", queries, different, refused);
    }
}
