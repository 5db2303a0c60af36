package dev.hypha.core.algorithm;

import static dev.hypha.core.algorithm.Algorithm.Answer.LIST;
import static dev.hypha.core.algorithm.Algorithm.Answer.MAP;
import static dev.hypha.core.algorithm.Algorithm.Answer.RANKING;

import dev.hypha.core.algorithm.projection.Projections;
import dev.hypha.core.runtime.BatchedProcedureBody;
import dev.hypha.core.runtime.DescribedFunction;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.ProcedureDefinition;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.function.ProcedureSignature;
import dev.hypha.cypher.type.CypherType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Every algorithm, for one database. */
public final class Algorithms {
    private static final String FOLLOWING = "direction = 'OUTGOING', weight?";
    private static final String RANKS = FOLLOWING + ", tolerance = 0";
    private static final String WALKS = "damping = 0.85, iterations = 20";
    private static final String SEEDED = "weight?, seed = 0";
    private static final String SCORES = "node NODE, score FLOAT";
    private static final String COMMUNITIES = "node NODE, community INTEGER";
    private static final String COMPONENTS = "node NODE, component INTEGER";
    private static final String ONE_PATH = "path PATH, distance FLOAT, found BOOLEAN";
    private static final String VISITS = "node NODE, depth INTEGER, order INTEGER";

    private final List<Algorithm> all = new ArrayList<>();
    private final Projections projections = new Projections();

    public Algorithms() {
        declareCentralities();
        declareGroups();
        declarePaths();
        declare(
                "nodeSimilarity()",
                "direction = 'OUTGOING', threshold = 0",
                "node1 NODE, node2 NODE, similarity FLOAT",
                RANKING,
                "The Jaccard similarity of each pair of nodes that share a neighbour.",
                Similarities::allPairs);
        declare(
                "knn(node, k = 10)",
                "direction = 'OUTGOING', threshold = 0",
                "neighbor NODE, similarity FLOAT, rank INTEGER",
                LIST,
                "The k nodes that are most like one, by Jaccard similarity.",
                Similarities::nearest);
    }

    private void declareCentralities() {
        declare(
                "pageRank(" + WALKS + ")",
                RANKS,
                SCORES,
                RANKING,
                "The share of its time that a random walk spends at each node.",
                Centralities::pageRank);
        declare(
                "topPageRank(k = 10)",
                WALKS + ", " + RANKS,
                SCORES,
                LIST,
                "The k nodes of highest PageRank.",
                Centralities::topPageRank);
        declare(
                "personalizedPageRank(nodes, " + WALKS + ")",
                RANKS,
                SCORES,
                RANKING,
                "PageRank for a walk that restarts only at some nodes.",
                Centralities::personalizedPageRank);
        declare(
                "betweennessCentrality betweenness()",
                FOLLOWING,
                SCORES,
                RANKING,
                "The shortest paths between other nodes that pass through each.",
                Centralities::betweenness);
        declare(
                "closenessCentrality closeness()",
                "direction = 'BOTH', weight?",
                SCORES,
                RANKING,
                "The mean of one over the distance to each other node.",
                Centralities::closeness);
        declare(
                "eigenvectorCentrality(iterations = 100)",
                FOLLOWING + ", tolerance = 1e-9",
                SCORES,
                RANKING,
                "Scores in proportion to the sum of the scores that lead to each node.",
                Centralities::eigenvector);
        declare(
                "degreeCentrality()",
                "",
                "node NODE, in_degree INTEGER, out_degree INTEGER, degree INTEGER",
                LIST,
                "The relationships that end and that start at each node.",
                Centralities::degree);
    }

    private void declareGroups() {
        declare(
                "labelPropagation(iterations = 10)",
                "direction = 'BOTH', " + SEEDED,
                COMMUNITIES,
                LIST,
                "Communities in which each node sides with most of its neighbours.",
                Communities::labelPropagation);
        declare(
                "louvain(resolution = 1.0)",
                SEEDED,
                COMMUNITIES,
                LIST,
                "Communities of high modularity.",
                Communities::louvain);
        declare(
                "leiden(resolution = 1.0)",
                SEEDED,
                COMMUNITIES,
                LIST,
                "Connected communities of high modularity.",
                Communities::leiden);
        declare(
                "wcc connectedComponents()",
                "",
                COMPONENTS,
                LIST,
                "The groups of nodes that are connected, whatever the directions.",
                Communities::weakComponents);
        declare(
                "scc stronglyConnectedComponents()",
                "",
                COMPONENTS,
                LIST,
                "The groups of nodes that can all reach each other.",
                Communities::strongComponents);
        declare(
                "triangleCount triangles()",
                "",
                "node NODE, triangles INTEGER, clustering_coefficient FLOAT",
                LIST,
                "The triangles at each node, whatever the directions.",
                Communities::triangles);
    }

    private void declarePaths() {
        declare(
                "dijkstra(from, to, weight?)",
                "direction = 'OUTGOING'",
                ONE_PATH,
                MAP,
                "A shortest path.",
                Routes::dijkstra);
        declare(
                "astar(from, to, latProperty?, lonProperty?)",
                FOLLOWING,
                ONE_PATH,
                MAP,
                "A shortest path, found with the help of coordinates.",
                Routes::astar);
        declare(
                "kShortestPaths(from, to, k, weight?)",
                "direction = 'OUTGOING'",
                "path PATH, distance FLOAT",
                LIST,
                "The k shortest paths that repeat no node.",
                Routes::kShortest);
        declare(
                "apsp(weight?)",
                "direction = 'OUTGOING'",
                "source NODE, target NODE, distance FLOAT",
                LIST,
                "The distance from each node to each other that it can reach.",
                Routes::allPairs);
        declare(
                "bfs(start, maxDepth?)",
                "direction = 'OUTGOING'",
                VISITS,
                LIST,
                "The nodes that a breadth-first search visits.",
                Routes::breadthFirst);
        declare(
                "dfs(start, maxDepth?)",
                "direction = 'OUTGOING'",
                VISITS,
                LIST,
                "The nodes that a depth-first search visits.",
                Routes::depthFirst);
    }

    /** The head is the name and any aliases, and then the positional parameters in brackets. */
    private void declare(
            String head,
            String named,
            String outputs,
            Algorithm.Answer answer,
            String description,
            Function<Invocation, Frames> body) {
        int bracket = head.indexOf('(');
        all.add(new Algorithm(
                List.of(head.substring(0, bracket).split(" ", -1)),
                Algorithm.Parameter.list(head.substring(bracket + 1, head.length() - 1)),
                Algorithm.Parameter.list(named.isEmpty() ? "labels?, types?" : named + ", labels?, types?"),
                ProcedureSignature.outputs(outputs),
                answer,
                description,
                body));
    }

    public List<DescribedFunction> functions() {
        List<DescribedFunction> functions = new ArrayList<>();
        for (Algorithm algorithm : all) {
            algorithm.names().forEach(name -> functions.add(new AlgorithmFunction(name, algorithm, projections)));
        }
        return functions;
    }

    public List<ProcedureDefinition> procedures() {
        List<ProcedureDefinition> procedures = new ArrayList<>();
        for (Algorithm algorithm : all) {
            algorithm.names().forEach(name -> procedures.add(procedure("algo." + name, algorithm)));
        }
        return procedures;
    }

    private ProcedureDefinition procedure(String name, Algorithm algorithm) {
        BatchedProcedureBody body = (arguments, context) -> {
            if (!(arguments.getFirst() instanceof Map<?, ?> given)) {
                throw CypherException.argument(name + " expects a map of options, but got null");
            }
            return algorithm.body().apply(new Invocation(algorithm.options(name, given), context, projections));
        };
        ProcedureSignature.Argument options =
                new ProcedureSignature.Argument("options", CypherType.MAP, true, Map.of());
        return new ProcedureDefinition(
                new ProcedureSignature(name, List.of(options), algorithm.outputs(), false, algorithm.description()),
                body);
    }
}
