package dev.hypha.cli;

import dev.hypha.sql.text.SqlScript;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code hypha sql}. */
@Command(
        name = "sql",
        sortOptions = false,
        customSynopsis = "hypha sql DB (SQL | -f FILE) [OPTION]...",
        description = "Run SQL statements, which may call cypher().",
        footerHeading = "%nExamples:%n",
        footer = {
            "  hypha sql jdbc:sqlite:social.db \"SELECT create_graph('friends')\"",
            "  hypha sql jdbc:sqlite:shop.db -f examples/shop/tour.sql"
        })
final class SqlCommand implements Runnable {
    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "DB", description = "A JDBC URL.")
    String database = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "SQL", description = "The statements.")
    @Nullable
    String sql;

    @Mixin
    final StatementOptions statements = new StatementOptions();

    @Mixin
    final Printer printer;

    @Mixin
    final Drivers drivers = new Drivers();

    SqlCommand(Terminal terminal) {
        this.terminal = terminal;
        this.printer = new Printer(terminal);
    }

    @Override
    public void run() {
        String script = statements.text(sql, terminal);
        String url = Databases.isUrl(database) ? drivers.prepare(database) : "";
        if (!url.matches("(?s)jdbc:(?!hypha:)[a-z][a-z\\d]+:.*")) {
            throw new CommandFailure(
                    "hypha sql needs a JDBC URL, such as jdbc:sqlite:social.db. A native database takes hypha query");
        }
        try (Connection connection = DriverManager.getConnection(url.replaceFirst("jdbc:", "jdbc:hypha:"))) {
            List<SqlScript.Piece> pieces = SqlScript.split(connection, script);
            for (SqlScript.Piece piece : pieces) {
                try {
                    run(connection, piece.text());
                } catch (SQLException | CommandFailure e) {
                    String place = pieces.size() > 1 ? "\nIn the statement that begins on line " + piece.line() : "";
                    throw new CommandFailure(e.getMessage() + place, e);
                }
            }
        } catch (SQLException e) {
            throw CommandFailure.of(e);
        }
        printer.finish();
    }

    private void run(Connection connection, String text) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            if (statement.execute(text)) {
                printer.print(Rows.of(statement.getResultSet()));
            }
        }
    }
}
