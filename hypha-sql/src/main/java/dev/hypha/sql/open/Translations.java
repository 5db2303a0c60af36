package dev.hypha.sql.open;

import dev.hypha.HyphaException;
import dev.hypha.core.bridge.Bridge;
import dev.hypha.cypher.bound.Query;
import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.sql.model.GraphModel;
import dev.hypha.sql.model.ManagedGraph;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.model.Untranslatable;
import dev.hypha.sql.translate.Translation;
import dev.hypha.sql.translate.Translator;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Translates the text of a query to one statement. */
public final class Translations {
    private Translations() {}

    /** The statement with its values written in it, or a {@link HyphaException} that names what is in the way. */
    public static String inline(
            Product product, GraphModel graph, String cypher, Map<String, ? extends @Nullable Object> parameters) {
        return Bridge.get().reporting(HyphaException.Phase.COMPILE, cypher, () -> {
            try {
                return whole(product, graph, cypher, parameters, UnaryOperator.identity())
                        .inline();
            } catch (Untranslatable e) {
                throw new CypherException(
                        ErrorCode.SEMANTIC_ERROR,
                        "The query does not fit one SQL statement in " + product + ", because of " + e.construct(),
                        e.position());
            }
        });
    }

    /**
     * The statement and its values.
     *
     * @param naming gives each column's name in SQL, in order
     * @throws Untranslatable if the query does not fit one statement
     */
    public static Translation whole(
            Product product,
            GraphModel graph,
            String cypher,
            Map<String, ? extends @Nullable Object> parameters,
            UnaryOperator<String> naming) {
        Bridge bridge = Bridge.get();
        return bridge.reporting(HyphaException.Phase.COMPILE, cypher, () -> {
            Map<String, @Nullable Object> values = bridge.parameters(parameters);
            Schema schema = graph instanceof ManagedGraph managed ? managed.schema() : Schema.EMPTY;
            if (!(bridge.bind(cypher, schema, values) instanceof Statement.Run run)) {
                throw new Untranslatable("a command that is not a query");
            } else if (run.mode() != Statement.Mode.EXECUTE) {
                throw new Untranslatable(run.mode().toString());
            } else if (run.query().columns().isEmpty() && !bridge.writes(cypher)) {
                throw new Untranslatable("having no RETURN");
            }
            List<Query.Column> columns = run.query().columns().stream()
                    .map(column -> new Query.Column(naming.apply(column.name()), column.symbol()))
                    .toList();
            return new Translator(product, graph, values, Instant.now())
                    .whole(new Query(run.query().clauses(), columns));
        });
    }
}
