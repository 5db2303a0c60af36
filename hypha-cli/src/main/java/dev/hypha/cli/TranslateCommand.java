package dev.hypha.cli;

import dev.hypha.Settings;
import dev.hypha.sql.SqlDialect;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code hypha translate}. */
@Command(
        name = "translate",
        sortOptions = false,
        customSynopsis = "hypha translate DB (CYPHER | -f FILE) [OPTION]...",
        description = "Print the one SQL statement that gives a query's rows.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  hypha translate jdbc:sqlite:metro.db 'MATCH (s:Station) RETURN s.name'",
            "  hypha translate spark --mapping examples/shop/graph.sql \\",
            "    'MATCH (c:Customer)-->(p:Product) RETURN c.name, p.title'"
        })
final class TranslateCommand implements Runnable {
    private final Terminal terminal;

    @Parameters(
            index = "0",
            paramLabel = "DB",
            description =
                    "A JDBC URL. Or, with a --mapping that declares its tables, one of sqlite, postgresql, duckdb and spark.")
    String database = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "CYPHER", description = "The query.")
    @Nullable
    String cypher;

    @Mixin
    final StatementOptions statements = new StatementOptions();

    @Mixin
    final ParameterOptions parameters = new ParameterOptions();

    @Mixin
    final Databases databases;

    TranslateCommand(Terminal terminal) {
        this.terminal = terminal;
        this.databases = new Databases(terminal);
    }

    @Override
    public void run() {
        String query = statements.text(cypher, terminal);
        Map<String, @Nullable Object> values = parameters.values();
        String statement = Databases.isUrl(database)
                ? databases.useSql(database, Settings.defaults(), (sql, graph) -> sql.translate(graph, query, values))
                : offline(query, values);
        new Printer(terminal).print(statement + ";");
    }

    private String offline(String query, Map<String, @Nullable Object> values) {
        SqlDialect dialect = Arrays.stream(SqlDialect.values())
                .filter(each -> each.name().equalsIgnoreCase(database))
                .findFirst()
                .orElseThrow(
                        () -> new CommandFailure("A native database runs no SQL. Give a JDBC URL, or one of sqlite, "
                                + "postgresql, duckdb and spark with --mapping FILE"));
        String definition = databases.definition();
        if (definition == null || databases.infers) {
            throw new CommandFailure("With no database to ask, --mapping FILE must declare the tables and the graph");
        }
        return dialect.translate(definition, query, values);
    }
}
