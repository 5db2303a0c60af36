package dev.hypha.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class ShellTest {
    private static final int COLUMNS = 60;
    private static final String UP = "\033OA";
    private static final String CONTROL_C = "\3";
    private static final String CONTROL_D = "\4";

    @TempDir
    Path directory;

    /** The shell as a process of its own, on the pseudo-terminal that the script command makes. */
    private final class Screen implements AutoCloseable {
        final Process process;
        final StringBuilder all = new StringBuilder();
        private final BlockingQueue<Character> arriving = new LinkedBlockingQueue<>();

        Screen() throws IOException, InterruptedException {
            // A build that runs in the background hands down that Ctrl-C is to be ignored.
            String command = "stty cols %d rows 40; exec %s %s %s shell db"
                    .formatted(
                            COLUMNS,
                            OS.LINUX.isCurrentOs() ? "env --default-signal=INT" : "",
                            Run.JAVA,
                            Main.class.getName());
            ProcessBuilder builder = new ProcessBuilder(
                    OS.LINUX.isCurrentOs()
                            ? List.of("script", "-qefc", command, "/dev/null")
                            : List.of("script", "-q", "/dev/null", "sh", "-c", command));
            builder.environment().remove("NO_COLOR");
            builder.environment().putAll(Map.of("TERM", "xterm", "SHELL", "/bin/sh", "HYPHA_HISTORY", "history"));
            process = Run.start(builder, directory);
            Thread.ofPlatform().daemon().start(this::listen);
            await("hypha> ");
        }

        private void listen() {
            try (Reader screen = process.inputReader(StandardCharsets.UTF_8)) {
                for (int next = screen.read(); next >= 0; next = screen.read()) {
                    arriving.add((char) next);
                }
            } catch (IOException ended) {
                arriving.add('\n');
            }
        }

        /** What appears up to some text, without colours and movements. */
        String await(String text) throws InterruptedException {
            int start = all.length();
            String plain = "";
            while (!plain.endsWith(text)) {
                Character next = arriving.poll(60, TimeUnit.SECONDS);
                assertThat(next).as("'%s' after: %s", text, plain).isNotNull();
                plain = all.append(next).substring(start).replaceAll("\033(\\[[?>\\d;$]*[a-zA-Z]|[=>]|\\(B)|\r", "");
            }
            return plain;
        }

        void type(String keys) throws IOException {
            process.getOutputStream().write(keys.getBytes(StandardCharsets.UTF_8));
            process.getOutputStream().flush();
        }

        /** Types a statement, and gives what appears up to the next prompt. */
        String enter(String keys) throws IOException, InterruptedException {
            type(keys + "\r");
            return await(" ms\n") + await("hypha> ");
        }

        @Override
        public void close() {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no script command")
    void editsCompletesCancelsAndRemembersOnATerminal() throws Exception {
        try (Screen screen = new Screen()) {
            assertThat(screen.enter("CREATE (:Person {nickname: '東京'})\r-[:BEFRIENDS]->();"))
                    .contains("nodes created: 2", "Time: ");
            assertThat(screen.all).contains("\033[36mCREATE");

            assertThat(screen.enter("matc\t(p:Per\t)-[:BEF\t]->() RETURN toUpp\tp.nick\t) AS a, 12345 AS b;"))
                    .contains("a    | b\n-----+------\n東京 | 12345\n(1 row)");

            String wrapped =
                    screen.enter("RETURN 1 AS n, reduce(s = '', i IN range(1, 30) | s + '語' + i + ' ') AS text;");
            List<String> table =
                    wrapped.substring(wrapped.indexOf("n | text")).lines().toList();
            assertThat(table).allMatch(line -> ScreenText.width(line) <= COLUMNS);
            assertThat(String.join("", table)).contains("語1 ", "語15 ", "語30 ");

            screen.type("RETURN 1; UNWIND range(1, 2000000000) AS i UNWIND range(1, i) AS j RETURN max(j);\r");
            screen.await(" ms\n");
            screen.type(CONTROL_C);
            assertThat(screen.await("hypha> ")).contains("Terminated");

            screen.type("RETURN nobody;\r");
            screen.await("SyntaxError");
            screen.await("hypha> ");
            screen.type("RETURN 'dropped");
            screen.await("dropped");
            screen.type(CONTROL_C);
            screen.await("hypha> ");
            assertThat(screen.enter("RETURN 6 * 7 AS answer;")).contains("42");
            screen.type(CONTROL_D);
            assertThat(screen.process.waitFor()).isZero();
        }
        try (Screen screen = new Screen()) {
            assertThat(screen.enter(UP)).contains("42");
            screen.type(":begin\r");
            screen.await("hypha*> ");
            screen.type("exit\r");
            screen.await("rolled back");
            assertThat(screen.process.waitFor()).isZero();
        }
    }

    @Test
    void printsOnlyResultsInAPipe() throws IOException {
        Path script = Files.writeString(directory.resolve("more.cypher"), "CREATE (:A {n: $n + 1});");
        Run run = Run.fed("""
                // A comment; it's not a statement.
                :param n => 1
                :begin
                CREATE (:A {n: 0});
                :rollback
                BEGIN; CREATE (:A {n: $n,
                  text: 'a;
                b'}); COMMIT;
                :source %s
                :param
                MATCH (a:A)
                RETURN a.n AS n ORDER BY n""".formatted(script), "shell", ":memory:", "--format=csv");
        assertThat(run.out()).isEqualTo("parameter,value\nn,1\n\nn\n1\n2\n");
        assertThat(run.status()).isZero();
    }

    @Test
    void stopsAtTheFirstFailureInAPipe() {
        Run run = Run.fed("RETURN 1 AS one;\n\nRETURN nobody;\nRETURN 2 AS two;", "shell", ":memory:", "--format=csv");
        assertThat(run.out()).isEqualTo("one\n1\n");
        assertThat(run.err()).contains("SyntaxError", "begins on line 3");
        assertThat(run.status()).isEqualTo(1);
        assertThat(Run.fed(":begin\nCREATE ();", "shell", ":memory:").err()).contains("rolled back");
        assertThat(Run.fed(":nosuch", "shell", ":memory:").err()).contains(":help lists them");
    }

    @Test
    void showsTheSchemaAndItsHelp() {
        Run run = Run.fed("""
                CREATE INDEX names FOR (p:Person) ON (p.name);
                CREATE (:Person {name: 'Ada'})-[:IN {since: 1}]->(:City);
                :format csv
                :schema
                :help
                """, "shell", ":memory:");
        assertThat(run.out())
                .contains(
                        "['Person'],1",
                        "['Person'],IN,['City'],1",
                        "(:Person),name,['String']",
                        "[:IN],since,['Long']",
                        "names,RANGE,['Person'],['name']",
                        ":source FILE");
    }
}
