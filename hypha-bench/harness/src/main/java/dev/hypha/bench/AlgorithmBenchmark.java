package dev.hypha.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** PageRank, connected components and breadth-first search on the social network. */
@Command(name = "algorithms", description = "Times pageRank, wcc and bfs, with and without building their projection.")
final class AlgorithmBenchmark implements Callable<Integer> {
    @SuppressWarnings("ImmutableEnumChecker") // The lists of options are unmodifiable.
    enum Contender {
        HYPHA("Hypha", "dev.hypha.bench.HyphaAnalytics", new Jvm("harness", "2g", List.of())),
        ARCADEDB("ArcadeDB", "dev.hypha.bench.arcadedb.ArcadeAnalytics", new Jvm("arcadedb", "10g", Jvm.OPEN)),
        GDS("Neo4j GDS", "dev.hypha.bench.gds.GdsAnalytics", new Jvm("gds", "8g", Jvm.OPEN)),
        JGRAPHT("JGraphT", "dev.hypha.bench.jgrapht.GeneralAnalytics", new Jvm("jgrapht", "10g", List.of())),
        JGRAPHT_SPARSE(
                "JGraphT, sparse", "dev.hypha.bench.jgrapht.SparseAnalytics", new Jvm("jgrapht", "10g", List.of()));

        final String title;
        final String className;
        final Jvm jvm;

        Contender(String title, String className, Jvm jvm) {
            this.title = title;
            this.className = className;
            this.jvm = jvm;
        }
    }

    @ParentCommand
    Benchmark benchmark = new Benchmark();

    @Option(
            names = "--engines",
            split = ",",
            paramLabel = "NAME",
            description = "Some of hypha, arcadedb, gds, jgrapht, jgrapht_sparse. Default: all.")
    List<Contender> contenders = List.of(Contender.values());

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path data = benchmark.generate();
        Path directory = Files.createDirectories(data.resolve("algorithms"));
        StringBuilder table = new StringBuilder(
                "| Engine | Algorithm | Answer | With projection | Projection at hand |\n|---|---|--:|--:|--:|\n");
        Set<String> answers = new HashSet<>();
        for (Contender each : contenders) {
            String name = each.name().toLowerCase(Locale.ROOT);
            List<String> lines = each.jvm.measure(
                    AlgorithmTrial.class,
                    List.of(each.className, data.resolve("csv"), directory.resolve(name)),
                    directory,
                    name);
            for (int i = 0; i < lines.size(); i++) {
                String[] figures = lines.get(i).split(" ", -1);
                answers.add(i + " " + figures[0]);
                table.append(String.format(
                        Locale.ROOT,
                        "| %s | %s | %s | %,.0f | %,.0f |%n",
                        each.title,
                        AlgorithmTrial.NAMES.get(i),
                        figures[0],
                        Double.valueOf(figures[1]),
                        Double.valueOf(figures[2])));
            }
        }
        boolean agreed = answers.size() == AlgorithmTrial.NAMES.size();
        System.out.println(table + "\nTimes are milliseconds. The answers " + (agreed ? "agree." : "DIFFER."));
        return agreed ? 0 : 1;
    }
}
