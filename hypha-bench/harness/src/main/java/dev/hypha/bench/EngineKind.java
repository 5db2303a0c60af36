package dev.hypha.bench;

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

    Jvm jvm(boolean loading) {
        return new Jvm(
                module,
                loading ? loadingHeap : queryingHeap,
                this == HYPHA ? List.of() : this == KUZU ? Jvm.NATIVE : Jvm.OPEN);
    }
}
