package dev.hypha.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The engines, and how to start a JVM for each. When answers differ evenly, the one that comes first here is believed. */
enum EngineKind {
    KUZU("Kuzu", "kuzu", "dev.hypha.bench.kuzu.KuzuEngine", "2g", "2g"),
    NEO4J("Neo4j", "neo4j", "dev.hypha.bench.neo4j.Neo4jEngine", "6g", "6g"),
    ARCADEDB("ArcadeDB", "arcadedb", "dev.hypha.bench.arcadedb.ArcadeEngine", "10g", "10g"),
    HYPHA("Hypha", "harness", "dev.hypha.bench.HyphaEngine", "2g", "512m");

    final String title;
    private final String module;
    private final String className;
    private final String loadingHeap;
    private final String queryingHeap;

    EngineKind(String title, String module, String className, String loadingHeap, String queryingHeap) {
        this.title = title;
        this.module = module;
        this.className = className;
        this.loadingHeap = loadingHeap;
        this.queryingHeap = queryingHeap;
    }

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    Engine create() throws ReflectiveOperationException {
        return Class.forName(className)
                .asSubclass(Engine.class)
                .getConstructor()
                .newInstance();
    }

    /** The command that starts a JVM, up to the name of the main class. */
    List<String> javaCommand(Path modules, boolean loading) throws IOException {
        Path target = modules.resolve(module).resolve("target");
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("-Xmx" + (loading ? loadingHeap : queryingHeap));
        if (this != HYPHA) {
            command.addAll(List.of("--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow"));
        }
        if (this == NEO4J || this == ARCADEDB) {
            command.addAll(List.of(
                    "--add-opens=java.base/java.nio=ALL-UNNAMED",
                    "--add-opens=java.base/java.io=ALL-UNNAMED",
                    "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                    "--add-modules=jdk.incubator.vector"));
        }
        command.add("-cp");
        command.add(target.resolve("classes")
                + System.getProperty("path.separator")
                + Files.readString(target.resolve("classpath.txt")).strip());
        return command;
    }
}
