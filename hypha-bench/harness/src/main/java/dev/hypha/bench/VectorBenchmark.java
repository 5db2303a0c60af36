package dev.hypha.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** Nearest neighbours among clustered vectors. */
@Command(name = "vectors", description = "Measures the recall and speed of a vector index. Scale 1 is 100,000 vectors.")
final class VectorBenchmark implements Callable<Integer> {
    @ParentCommand
    Benchmark benchmark = new Benchmark();

    @Option(names = "--engines", split = ",", paramLabel = "NAME", description = "Some of hypha, neo4j. Default: both.")
    List<EngineKind> engines = List.of(EngineKind.HYPHA, EngineKind.NEO4J);

    @Option(
            names = "--clusters",
            paramLabel = "N",
            description = "Fewer clusters make the search harder. Default: 100.")
    int clusters = 100;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!List.of(EngineKind.HYPHA, EngineKind.NEO4J).containsAll(engines) || clusters < 1) {
            throw new IllegalArgumentException("This runs on hypha and neo4j, with at least one cluster");
        }
        Path directory = Files.createDirectories(benchmark.root.toAbsolutePath().resolve("vectors"));
        List<String> lines =
                new ArrayList<>(List.of("| Engine | Search | Recall@10 | Queries a second |", "|---|---|--:|--:|"));
        for (EngineKind engine : engines) {
            Jvm jvm = engine == EngineKind.HYPHA ? new Jvm("search", "2g", Jvm.SIMD) : engine.jvm(false);
            lines.addAll(jvm.measure(
                    VectorTrial.class,
                    List.of(engine.name(), (int) (100_000 * benchmark.scale), clusters, directory.resolve(engine.id())),
                    directory,
                    engine.id()));
        }
        lines.forEach(System.out::println);
        return 0;
    }
}
