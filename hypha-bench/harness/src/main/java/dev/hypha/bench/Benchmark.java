package dev.hypha.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The benchmark's command line. */
@Command(
        name = "hypha-bench/run",
        sortOptions = false,
        subcommands = {AlgorithmBenchmark.class, BoltBenchmark.class, VectorBenchmark.class},
        description =
                "Runs Hypha and its peers in turn on the same data, compares every answer, and prints times and ratios.",
        footer = {"", "Example:", "  hypha-bench/run --engines hypha,kuzu --groups point,path --scale 0.1"})
final class Benchmark implements Callable<Integer> {
    private static final double LEAST_SCALE = 0.001;

    @Option(
            names = "--engines",
            split = ",",
            paramLabel = "NAME",
            description = "Some of hypha, kuzu, neo4j, arcadedb. Default: all.")
    List<EngineKind> engines = List.of(EngineKind.HYPHA, EngineKind.KUZU, EngineKind.NEO4J, EngineKind.ARCADEDB);

    @Option(names = "--groups", split = ",", paramLabel = "NAME", description = "Run only these groups of queries.")
    List<String> groups = List.of();

    @Option(names = "--queries", split = ",", paramLabel = "NAME", description = "Run only these queries.")
    List<String> names = List.of();

    @Option(
            names = "--scale",
            paramLabel = "N",
            description = "The size of the graph. 1, the default, is 1.1 million nodes.")
    double scale = 1;

    @Option(
            names = "--dir",
            paramLabel = "DIR",
            description = "Where data and results are kept. Default: hypha-bench/target.")
    Path root = Jvm.MODULES.resolve("target");

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "For one execution of a query. Default: 45.")
    long timeLimit = 45;

    @Option(
            names = "--reuse",
            description =
                    "Keep the peers' loaded databases, and report the stored results of the engines that are not run.")
    boolean reuse;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    static void main(String[] arguments) {
        System.exit(new CommandLine(new Benchmark())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, _, _) -> {
                    System.err.println(failure.getMessage());
                    return 1;
                })
                .execute(arguments));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {

        List<Query> queries = chosenQueries();
        Path directory = generate();
        for (EngineKind engine : engines) {
            new EngineRun(engine, directory, scale, timeLimit).run(queries, reuse);
        }
        List<EngineKind> shown = Stream.of(EngineKind.values())
                .filter(engine -> engines.contains(engine)
                        || (reuse && !Double.isNaN(new Results(directory, engine).figure(Results.LOAD))))
                .toList();
        Report report = new Report(directory, shown, queries);
        Files.writeString(directory.resolve("report.md"), report.text());
        System.out.writeBytes(report.text().getBytes(StandardCharsets.UTF_8));
        System.out.flush();
        return report.hyphaIsRight() ? 0 : 1;
    }

    private List<Query> chosenQueries() throws IOException {
        List<Query> workload = Query.workload();
        requireKnown(groups, workload.stream().map(Query::group).distinct().toList());
        requireKnown(names, workload.stream().map(Query::name).toList());
        return workload.stream()
                .filter(query -> (groups.isEmpty() && names.isEmpty())
                        || groups.contains(query.group())
                        || names.contains(query.name()))
                .toList();
    }

    private static void requireKnown(List<String> chosen, List<String> known) {
        for (String name : chosen) {
            if (!known.contains(name)) {
                throw new IllegalArgumentException(name + " is not one of " + String.join(", ", known));
            }
        }
    }

    /** Returns the directory of this scale, which holds the graph under {@code csv}. */
    Path generate() throws IOException {
        if (scale < LEAST_SCALE) {
            throw new IllegalArgumentException("The scale must be at least " + LEAST_SCALE);
        }
        Path directory = Files.createDirectories(root.toAbsolutePath().resolve("scale-" + scale));
        if (!Files.exists(directory.resolve("csv"))) {
            System.err.println("Generating the graph in " + directory);
            Path partial = directory.resolve("csv-partial");
            SocialGraph.write(partial, scale, 1);
            Files.move(partial, directory.resolve("csv"));
        }
        return directory;
    }
}
