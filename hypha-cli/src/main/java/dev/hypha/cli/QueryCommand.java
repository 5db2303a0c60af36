package dev.hypha.cli;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code hypha query}. */
@Command(
        name = "query",
        sortOptions = false,
        customSynopsis = "hypha query DB (CYPHER | -f FILE) [OPTION]...",
        description = "Run one Cypher statement, or several with semicolons between them.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  hypha query :memory: -f examples/quickstart.cypher",
            "  hypha query metro 'MATCH (s:Station {id: $id}) RETURN s' \\",
            "    --param \"id='dock'\" --format json",
            "  hypha query jdbc:sqlite:social.db --graph friends 'CREATE (:Person)'"
        })
final class QueryCommand implements Runnable {
    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "DB", description = Databases.DESCRIPTION)
    String database = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "CYPHER", description = "The statements.")
    @Nullable
    String cypher;

    @Mixin
    final StatementOptions statements = new StatementOptions();

    @Mixin
    final ParameterOptions parameters = new ParameterOptions();

    @Mixin
    final Printer printer;

    @Mixin
    final Databases databases;

    @Mixin
    final LimitOptions limits = new LimitOptions();

    QueryCommand(Terminal terminal) {
        this.terminal = terminal;
        this.printer = new Printer(terminal);
        this.databases = new Databases(terminal);
    }

    @Override
    public void run() {
        String script = statements.text(cypher, terminal);
        Map<String, @Nullable Object> values = parameters.values();
        databases.use(database, limits.settings(), target -> {
            target.script(script, values, printer::print);
            return target;
        });
        printer.finish();
    }
}
