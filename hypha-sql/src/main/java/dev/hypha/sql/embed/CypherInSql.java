package dev.hypha.sql.embed;

import dev.hypha.HyphaException;
import dev.hypha.Settings;
import dev.hypha.core.bridge.Bridge;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.sql.connection.Connector;
import dev.hypha.sql.connection.SqlTransaction;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.open.Graphs;
import dev.hypha.sql.text.SqlLexer;
import dev.hypha.sql.text.Token;
import dev.hypha.sql.text.Tokens;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Runs the statements of one connection that have Cypher in them, or that make or drop a graph. */
public final class CypherInSql {
    /** Most texts can be passed on without being read. */
    private static final Pattern MENTION = Pattern.compile("(?i)cypher|graph");

    private static final Pattern DEFINES = Pattern.compile("(?i)\\b(alter|drop|rollback)\\b");

    /** What a translation's own guards say, and what a database says where Cypher's arithmetic may differ. */
    private static final Pattern DISAGREEMENT = Pattern.compile("(?i)Hypha:|overflow|out of range|division by zero");

    /** Prepares SQL with the options of the program's own statement, which gives out the result. */
    public interface Preparer {
        PreparedStatement prepare(String sql) throws SQLException;
    }

    private final Connection connection;

    /** For whole statements. The graphs have a connector of their own, whose transactions nest in these. */
    private final Connector connector;

    private final Graphs graphs;
    private final OpenGraphs opened;

    public CypherInSql(Connection connection) {
        Connector.Options options = Connector.Options.of(Settings.defaults());
        this.connection = connection;
        this.connector = Connector.of(connection, options);
        this.graphs = new Graphs(Connector.of(connection, options));
        this.opened = new OpenGraphs(graphs);
    }

    /** Whether a text has anything for Hypha in it. If not, the database runs it as it is. */
    public synchronized boolean claims(String text) {
        if (DEFINES.matcher(text).find()) {
            opened.forget();
        }
        return MENTION.matcher(text).find()
                && SqlLexer.statements(connector.product(), text).stream()
                        .anyMatch(tokens -> GraphCommands.isFunction(tokens)
                                || GraphCommands.isDefinition(tokens)
                                || hasCall(tokens));
    }

    private static boolean hasCall(List<Token> statement) {
        Tokens tokens = new Tokens(statement);
        while (!tokens.atEnd() && !CypherCall.isAt(tokens)) {
            tokens.next();
        }
        return !tokens.atEnd();
    }

    public int countParameters(String text) {
        return marks(text).size();
    }

    private List<Integer> marks(String text) {
        return SqlLexer.tokens(connector.product(), text).stream()
                .filter(token -> token.kind() == Token.Kind.PARAMETER)
                .map(Token::start)
                .toList();
    }

    /**
     * Runs each statement of a text, all or nothing with the Cypher in it.
     *
     * @return what has the last one's result, or null if it has none
     */
    public synchronized @Nullable PreparedStatement execute(
            String text, boolean prepared, Arguments arguments, Preparer preparer) throws SQLException {
        List<Integer> marks = prepared ? marks(text) : List.of();
        PreparedStatement last = null;
        try {
            for (List<Token> tokens : SqlLexer.statements(connector.product(), text)) {
                last = execute(new SqlText(text, tokens, marks, arguments), preparer);
            }
        } catch (CypherException e) {
            return Bridge.get().reporting(HyphaException.Phase.COMPILE, text, () -> {
                throw e;
            });
        }
        return last;
    }

    private @Nullable PreparedStatement execute(SqlText statement, Preparer preparer) throws SQLException {
        if (GraphCommands.isDefinition(statement.tokens())) {
            GraphCommands.define(statement, graphs);
            return null;
        } else if (GraphCommands.isFunction(statement.tokens())) {
            GraphCommands.Answer answer = GraphCommands.callFunction(statement, graphs);
            PreparedStatement row =
                    preparer.prepare("SELECT ? AS " + connector.product().quote(answer.column()));
            row.setString(1, answer.value());
            row.execute();
            return row;
        }
        List<CypherCall> calls = CypherCall.findIn(statement);
        List<CypherCall> writing = new ArrayList<>();
        for (CypherCall call : calls) {
            if (Bridge.get().writes(statement.textOf(call.query(), "The query"))) {
                writing.add(call);
            }
        }
        return run(statement, calls, writing, true, preparer);
    }

    /** One transaction holds the calls and the statement, so a translation fits the data that it runs on. */
    private PreparedStatement run(
            SqlText statement, List<CypherCall> calls, List<CypherCall> writing, boolean translates, Preparer preparer)
            throws SQLException {
        boolean commits = connection.getAutoCommit();
        // SQLite cannot end a transaction while a statement that writes still has rows to give.
        boolean runsAlone = calls.isEmpty() || (connector.product() == Product.SQLITE && statement.has("RETURNING"));
        if (runsAlone && !writing.isEmpty()) {
            throw CypherException.syntax(
                    "In SQLite, a statement with RETURNING cannot hold Cypher that writes",
                    writing.getFirst().query().position());
        }
        try (SqlTransaction sql = connector.begin(!writing.isEmpty() || !(runsAlone || statement.onlyReads()))) {
            Rewriter rewriter = new Rewriter(statement, sql, opened);
            String text = rewriter.rewrite(calls, writing, translates);
            if (runsAlone) {
                sql.commit();
            }
            try {
                PreparedStatement target = preparer.prepare(text);
                rewriter.bind(target);
                if (commits) {
                    // Rows that were left on the server would end with the transaction.
                    target.setFetchSize(0);
                }
                if (rewriter.mayFailLate() && statement.onlyReads()) {
                    readToEnd(target);
                }
                target.execute();
                if (!runsAlone) {
                    sql.commit();
                }
                return target;
            } catch (SQLException e) {
                opened.forget();
                boolean recovers = commits || connector.product() != Product.DUCKDB;
                if (!rewriter.hasTranslated()
                        || !recovers
                        || !DISAGREEMENT.matcher(String.valueOf(e.getMessage())).find()) {
                    throw e;
                }
            }
        }
        return run(statement, calls, writing, false, preparer);
    }

    /** A trial run, so that a value which needs the executor is met before the program has seen any row. */
    private static void readToEnd(PreparedStatement query) throws SQLException {
        try (ResultSet rows = query.executeQuery()) {
            while (rows.next()) {
                // Only a failure matters.
            }
        }
    }
}
