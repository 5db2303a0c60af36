package dev.hypha.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** Servers under load from Neo4j's Java driver. */
@Command(name = "bolt", description = "Runs the point queries from 64 clients over Bolt.")
final class BoltBenchmark implements Callable<Integer> {
    private static final String PACKAGE = "dev.hypha.bench.bolt.";

    @ParentCommand
    Benchmark benchmark = new Benchmark();

    @Option(names = "--engines", split = ",", paramLabel = "NAME", description = "Some of hypha, neo4j. Default: both.")
    List<EngineKind> engines = List.of(EngineKind.HYPHA, EngineKind.NEO4J);

    @Option(names = "--stream", description = "In place of that, stream ten million rows from Hypha to a slow client.")
    boolean streams;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!List.of(EngineKind.HYPHA, EngineKind.NEO4J).containsAll(engines)) {
            throw new IllegalArgumentException("This runs on hypha and neo4j");
        }
        Path directory = benchmark.generate();
        for (EngineKind engine : streams ? List.of(EngineKind.HYPHA) : engines) {
            new EngineRun(engine, directory, benchmark.scale, benchmark.timeLimit).ensureLoaded(benchmark.reuse);
        }
        if (streams) {
            serve(EngineKind.HYPHA, "256m", "SlowReader", directory).forEach(System.out::println);
            return 0;
        }
        List<List<String>> figures = new ArrayList<>();
        for (EngineKind engine : engines) {
            figures.add(serve(engine, engine.jvm(false).heap(), "PointLoad", directory));
        }
        System.out.println("| Server | Queries a second | Slowest and fastest window | Errors |\n|---|--:|--:|--:|");
        for (int i = 0; i < engines.size(); i++) {
            System.out.println(
                    "| " + engines.get(i).title + " | " + figures.get(i).getFirst() + " |");
        }
        boolean agree = figures.stream()
                        .map(lines -> lines.subList(1, lines.size()))
                        .distinct()
                        .count()
                == 1;
        System.out.printf(
                Locale.ROOT,
                "%nThe %d checked answers %s.%n",
                figures.getFirst().size() - 1,
                agree ? "agree" : "DIFFER");
        return agree && figures.stream().allMatch(lines -> lines.getFirst().endsWith("| 0")) ? 0 : 1;
    }

    private List<String> serve(EngineKind engine, String heap, String client, Path directory)
            throws IOException, InterruptedException {
        boolean own = engine == EngineKind.HYPHA;
        List<String> options = new ArrayList<>(engine.jvm(false).options());
        options.add("-Dhypha.bench=" + Jvm.MODULES);
        return new Jvm(own ? "bolt" : engine.id(), heap, options)
                .measure(
                        BoltServer.class,
                        List.of(
                                own ? PACKAGE + "HyphaServer" : "dev.hypha.bench.neo4j.Neo4jEngine",
                                directory.resolve(engine.id()),
                                PACKAGE + client,
                                benchmark.scale),
                        directory,
                        engine.id() + "-" + client);
    }
}
