package dev.hypha.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;

/** One run of the command. */
record Run(int status, String out, String err) {
    /** The shell's words for a JVM that has the tests' classes. */
    static final String JAVA =
            "\"$JAVA_HOME/bin/java\" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC --enable-native-access=ALL-UNNAMED";

    static Run fed(byte[] input, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new Terminal(new ByteArrayInputStream(input), out, new PrintWriter(err), false),
                Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    static Run fed(String input, Object... arguments) {
        return fed(input.getBytes(StandardCharsets.UTF_8), arguments);
    }

    static Run of(Object... arguments) {
        return fed("", arguments);
    }

    /** One that must succeed. */
    static Run ok(Object... arguments) {
        Run run = of(arguments);
        assertThat(run.status).as(run.err).isZero();
        return run;
    }

    /** The error of one that must fail. */
    static String failure(Object... arguments) {
        Run run = of(arguments);
        assertThat(run.status).as(run.err).isEqualTo(1);
        assertThat(run.err).doesNotContain("a fault in Hypha");
        return run.err;
    }

    /** Starts a process in which {@link #JAVA} works, with its errors among its output. */
    static Process start(ProcessBuilder builder, Path directory) throws IOException {
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        return builder.directory(directory.toFile()).redirectErrorStream(true).start();
    }
}
