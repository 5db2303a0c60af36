package dev.hypha.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** How to start a JVM on the class path of one of the benchmark's modules. */
record Jvm(String module, String heap, List<String> options) {
    static final List<String> NATIVE =
            List.of("--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow");
    static final List<String> SIMD = List.of("--add-modules=jdk.incubator.vector");

    /** What Neo4j and ArcadeDB ask for. */
    static final List<String> OPEN = Stream.of(
                    NATIVE,
                    SIMD,
                    List.of(
                            "--add-opens=java.base/java.nio=ALL-UNNAMED",
                            "--add-opens=java.base/java.io=ALL-UNNAMED",
                            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED"))
            .flatMap(List::stream)
            .toList();

    /** The directory of the benchmark's Maven modules. */
    static final Path MODULES =
            Path.of(System.getProperty("hypha.bench", "hypha-bench")).toAbsolutePath();

    /** Returns whether it succeeded. Its output is added to the log, in whose directory it runs. */
    boolean run(Class<?> main, List<?> arguments, Path log) throws IOException, InterruptedException {
        return run(main.getName(), arguments, log);
    }

    /** The same for a class that only the module has. */
    boolean run(String main, List<?> arguments, Path log) throws IOException, InterruptedException {
        Path target = MODULES.resolve(module).resolve("target");
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("-Xmx" + heap);
        command.addAll(options);
        command.add("-cp");
        command.add(target.resolve("classes")
                + System.getProperty("path.separator")
                + Files.readString(target.resolve("classpath.txt")).strip());
        command.add(main);
        arguments.forEach(argument -> command.add(String.valueOf(argument)));
        Process process = new ProcessBuilder(command)
                .directory(log.resolveSibling(".").toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();
        Thread stopper = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(stopper);
        int status = process.waitFor();
        Runtime.getRuntime().removeShutdownHook(stopper);
        return status == 0;
    }

    /** Runs a class whose last argument is the file for its figures, and returns the lines of that. */
    List<String> measure(Class<?> main, List<?> arguments, Path directory, String name)
            throws IOException, InterruptedException {
        System.err.println(name + ": running");
        Path figures = directory.resolve(name + ".txt");
        Path log = directory.resolve(name + ".log");
        Files.deleteIfExists(log);
        if (!run(main, Stream.concat(arguments.stream(), Stream.of(figures)).toList(), log)) {
            throw new IOException(name + " failed; see " + log);
        }
        return Files.readAllLines(figures);
    }
}
