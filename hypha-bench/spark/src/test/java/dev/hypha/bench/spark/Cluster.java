package dev.hypha.bench.spark;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;

/** Spark on loopback: inside this JVM, or a standalone master and some workers, each a process of its own. */
final class Cluster implements AutoCloseable {
    private static final String HOST = "127.0.0.1";

    final SparkSession session;
    private final Path home;
    private final List<Process> processes = new ArrayList<>();
    private final Set<String> executors = ConcurrentHashMap.newKeySet();

    Cluster(Path home, int workers) throws IOException {
        this.home = home;
        try {
            session = SparkSession.builder()
                    .master(workers == 0 ? "local[2]" : start(workers))
                    .config("spark.ui.enabled", false)
                    .config("spark.log.level", "ERROR")
                    .config("spark.driver.host", HOST)
                    .config("spark.driver.bindAddress", HOST)
                    .config("spark.scheduler.minRegisteredResourcesRatio", 1)
                    .config("spark.cores.max", Math.max(1, workers))
                    .config("spark.sql.shuffle.partitions", 2)
                    .config("spark.sql.warehouse.dir", home.resolve("warehouse").toString())
                    .getOrCreate();
        } catch (IOException | RuntimeException e) {
            stopProcesses();
            throw e;
        }
        session.sparkContext().addSparkListener(new SparkListener() {
            @Override
            public void onTaskEnd(SparkListenerTaskEnd task) {
                executors.add(task.taskInfo().executorId());
            }
        });
    }

    List<Object[]> rows(String sql) {
        return session.sql(sql).collectAsList().stream()
                .map(row -> IntStream.range(0, row.size()).mapToObj(row::get).toArray())
                .toList();
    }

    /** How many processes other than this one have run tasks. */
    long busyWorkers() {
        return executors.stream().filter(id -> !id.equals("driver")).count();
    }

    /** A worker starts its executors from the jars of a Spark home, so one is made of links to the class path. */
    private String start(int workers) throws IOException {
        Path jars = Files.createDirectories(home.resolve("jars"));
        Files.createFile(home.resolve("RELEASE"));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (entry.endsWith(".jar")) {
                Files.createSymbolicLink(jars.resolve(Path.of(entry).getFileName()), Path.of(entry));
            }
        }
        String port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = String.valueOf(free.getLocalPort());
        }
        String master = "spark://" + HOST + ":" + port;
        launch("master.Master", "--port", port);
        for (int i = 0; i < workers; i++) {
            launch(
                    "worker.Worker",
                    "--cores",
                    "1",
                    "--memory",
                    "2g",
                    "--work-dir",
                    home.resolve("work" + i).toString(),
                    master);
        }
        return master;
    }

    private void launch(String program, String... arguments) throws IOException {
        String javaHome = System.getProperty("java.home");
        List<String> command = new ArrayList<>(List.of(
                Path.of(javaHome, "bin", "java").toString(),
                "-Xmx512m",
                "-Dspark.master.rest.enabled=false",
                "-cp",
                home.resolve("jars") + File.separator + "*",
                "org.apache.spark.deploy." + program,
                "--host",
                HOST,
                "--webui-port",
                "0"));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(home.resolve("log" + processes.size()).toFile());
        builder.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        javaHome,
                        "SPARK_HOME",
                        home.toString(),
                        "SPARK_LOCAL_IP",
                        HOST,
                        "SPARK_SCALA_VERSION",
                        "2.13"));
        processes.add(builder.start());
    }

    @Override
    public void close() {
        session.stop();
        stopProcesses();
    }

    private void stopProcesses() {
        processes.forEach(Process::destroy);
        processes.forEach(process -> process.onExit().join());
    }
}
