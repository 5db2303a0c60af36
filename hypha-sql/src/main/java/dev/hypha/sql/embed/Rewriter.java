package dev.hypha.sql.embed;

import dev.hypha.Result;
import dev.hypha.core.bridge.Bridge;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import dev.hypha.sql.connection.SqlTransaction;
import dev.hypha.sql.graph.SqlBackend;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.Untranslatable;
import dev.hypha.sql.model.ValueJson;
import dev.hypha.sql.open.Translations;
import dev.hypha.sql.text.Token;
import dev.hypha.sql.text.Token.Kind;
import dev.hypha.sql.translate.Translation;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Replaces the calls of one statement, once, inside the transaction in which the statement then runs. */
final class Rewriter {
    /** A value that goes to the database, or the number of one of the program's own. */
    private record Slot(@Nullable Object value, int index) {}

    /** A translation's guard, other than that for an overflow, which is an error in Cypher too. */
    private static final Pattern HANDS_OVER = Pattern.compile("'Hypha: (?!integer overflow)");

    private final SqlText statement;
    private final SqlTransaction sql;
    private final OpenGraphs graphs;
    private final StringBuilder text = new StringBuilder();
    private final List<Slot> slots = new ArrayList<>();
    private boolean translated;

    Rewriter(SqlText statement, SqlTransaction sql, OpenGraphs graphs) {
        this.statement = statement;
        this.sql = sql;
        this.graphs = graphs;
    }

    /**
     * Runs the calls that write, in order, and then makes the others' subqueries, so those see all the writes.
     *
     * @param translates false to run every call before the statement
     * @return the SQL for the database
     */
    String rewrite(List<CypherCall> calls, List<CypherCall> writing, boolean translates) throws SQLException {
        Map<CypherCall, Subquery> subqueries = new HashMap<>();
        for (CypherCall call : writing) {
            subqueries.put(call, subquery(call, false));
        }
        int offset = statement.tokens().getFirst().start();
        for (CypherCall call : calls) {
            Subquery subquery = subqueries.get(call);
            subquery = subquery == null ? subquery(call, translates) : subquery;
            copy(offset, call.start());
            text.append('(').append(subquery.sql()).append(") AS ");
            text.append(call.alias().isEmpty() ? "cypher_" + (calls.indexOf(call) + 1) : call.alias())
                    .append(' ');
            subquery.values().forEach(value -> slots.add(new Slot(value, 0)));
            offset = call.end();
        }
        copy(offset, statement.tokens().getLast().end());
        return text.toString();
    }

    /** Whether the database is left any call that the executor could run instead. */
    boolean hasTranslated() {
        return translated;
    }

    /** Whether SQLite, which finds rows as they are fetched, may fail on one for which Cypher has an answer. */
    boolean mayFailLate() {
        return translated
                && sql.product() == Product.SQLITE
                && HANDS_OVER.matcher(text).find();
    }

    void bind(PreparedStatement target) throws SQLException {
        for (int i = 0; i < slots.size(); i++) {
            Slot slot = slots.get(i);
            if (slot.index == 0) {
                target.setObject(i + 1, slot.value);
            } else {
                statement.arguments().bind(slot.index, target, i + 1);
            }
        }
    }

    private void copy(int from, int to) {
        int offset = from;
        for (Token token : statement.tokens()) {
            if (token.start() < from || token.start() >= to) {
                continue;
            }
            if (token.kind() == Kind.NAMED_PARAMETER && sql.product() != Product.POSTGRESQL) {
                throw CypherException.syntax("Beside cypher(), a parameter must be a plain ?", token.position());
            } else if (token.kind() == Kind.PARAMETER && statement.indexOf(token) > 0) {
                slots.add(new Slot(null, statement.indexOf(token)));
            } else if (token.kind() == Kind.PARAMETER && sql.product() == Product.POSTGRESQL) {
                // In a statement that was not prepared this is an operator, which a prepared one has to double.
                text.append(statement.whole(), offset, token.end());
                offset = token.start();
            } else if (token.kind() == Kind.PARAMETER) {
                throw CypherException.syntax("A ? needs a PreparedStatement", token.position());
            }
        }
        text.append(statement.whole(), offset, to);
    }

    private Subquery subquery(CypherCall call, boolean translates) throws SQLException {
        OpenGraphs.Opened graph = graphs.get(statement.textOf(call.graph(), "The graph's name"), sql);
        String cypher = statement.textOf(call.query(), "The query");
        Map<String, @Nullable Object> parameters = parameters(call.parameters());
        ColumnList columns = new ColumnList(sql.product(), call);
        boolean mustTranslate = statement.isStored()
                || (statement.tokens().getFirst().is("EXPLAIN") && Bridge.get().writes(cypher));
        if (translates || mustTranslate) {
            try {
                Subquery subquery = translate(graph.backend(), cypher, parameters, columns);
                translated = !mustTranslate;
                return subquery;
            } catch (Untranslatable e) {
                if (mustTranslate) {
                    throw new CypherException(
                            ErrorCode.SEMANTIC_ERROR,
                            "Here cypher() must become SQL, and this query cannot, because of " + e.construct(),
                            call.query().position());
                }
            }
        }
        try (Result result = graph.database().query(cypher, parameters)) {
            return new SentRows(sql.product(), graph.backend(), columns).of(result, !statement.takesParameters());
        }
    }

    /** The columns are numbered, since a database may shorten or replace a name that it finds odd. */
    private Subquery translate(
            SqlBackend graph, String cypher, Map<String, @Nullable Object> parameters, ColumnList columns) {
        List<String> names = new ArrayList<>();
        Translation translation =
                Translations.whole(sql.product(), graph.reader(sql).model(), cypher, parameters, name -> {
                    names.add(name);
                    return "c" + names.size();
                });
        for (int i = 0; i < translation.types().size(); i++) {
            SqlType type = translation.types().get(i);
            if (columns.wantsJson(i) && !ColumnList.isJson(type) && type != SqlType.Basic.NULL) {
                throw new Untranslatable("a JSON column for a value of the type " + type);
            }
        }
        List<String> values =
                translation.names().stream().map(name -> "q." + name).toList();
        boolean inline = !statement.takesParameters();
        return new Subquery(
                "SELECT " + columns.select(names, values, translation.types()) + " FROM (\n"
                        + (inline ? translation.inline() : translation.sql()) + "\n) AS q",
                inline ? List.of() : translation.values());
    }

    private Map<String, @Nullable Object> parameters(@Nullable Token argument) throws SQLException {
        Object given = argument == null ? null : statement.valueOf(argument);
        Map<String, @Nullable Object> parameters = new HashMap<>();
        if (argument != null && given != null) {
            Map<?, ?> map = given instanceof Map<?, ?> own ? own : parse(given.toString(), argument.position());
            map.forEach((name, value) -> parameters.put(String.valueOf(name), value));
        }
        return parameters;
    }

    private static Map<?, ?> parse(String json, Position position) {
        String problem = "The parameters of cypher() must be a JSON object, such as '{\"k\": 1}'";
        try {
            // The brackets turn anything after the object into a fault.
            if (ValueJson.readPlain("[" + json + "]") instanceof List<?> list
                    && list.size() == 1
                    && list.getFirst() instanceof Map<?, ?> map) {
                return map;
            }
        } catch (CypherException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            problem += ". "
                    + String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
        }
        throw new CypherException(ErrorCode.INVALID_INPUT, problem, position);
    }
}
