package dev.hypha.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
            names = "--conditions",
            description =
                    "Also time Hypha on one core, after changes, on a graph built by Cypher, with patterns reordered, and at ten times the scale.")
    boolean conditions;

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
        String text = report.text() + (conditions ? measureConditions(directory, queries) : "");
        Files.writeString(directory.resolve("report.md"), text);
        Files.writeString(directory.resolve("chart.svg"), report.chart());
        System.out.writeBytes(text.getBytes(StandardCharsets.UTF_8));
        System.out.flush();
        return report.hyphaIsRight() ? 0 : 1;
    }

    private String measureConditions(Path directory, List<Query> queries) throws IOException, InterruptedException {
        List<Query> measured = queries.stream()
                .filter(query -> Stream.of(Condition.values()).anyMatch(condition -> condition.appliesTo(query)))
                .toList();
        List<Object> arguments = new ArrayList<>(List.of(directory, scale, generate(scale * Condition.LARGE_FACTOR)));
        measured.forEach(query -> arguments.add(query.number()));
        System.err.println("Hypha: running " + measured.size() + " queries under other conditions");
        Path log = directory.resolve("conditions.log");
        EngineRun.delete(directory.resolve("scratch"));
        if (!new Jvm("harness", "3g", List.of()).run(ConditionWorker.class, arguments, log)) {
            throw new IOException("The run under other conditions failed; see " + log);
        }
        EngineRun.delete(directory.resolve("scratch"));
        return ConditionReport.of(new Results(directory, EngineKind.HYPHA), measured);
    }

    private List<Query> chosenQueries() throws IOException {
        List<Query> workload = Query.all();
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
        return generate(scale);
    }

    private Path generate(double size) throws IOException {
        if (size < LEAST_SCALE) {
            throw new IllegalArgumentException("The scale must be at least " + LEAST_SCALE);
        }
        Path directory = Files.createDirectories(root.toAbsolutePath().resolve("scale-" + size));
        if (!Files.exists(directory.resolve("csv")) || !Files.exists(directory.resolve("site"))) {
            EngineRun.delete(directory.resolve("csv"));
            System.err.println("Generating the graph in " + directory);
            Path partial = directory.resolve("csv-partial");
            SocialGraph.writeSite(directory.resolve("site"), size);
            SocialGraph.write(partial, size, 1);
            Files.move(partial, directory.resolve("csv"));
        }
        return directory;
    }
}
