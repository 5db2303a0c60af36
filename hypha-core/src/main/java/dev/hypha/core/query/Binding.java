package dev.hypha.core.query;

import dev.hypha.core.procedure.Registry;
import dev.hypha.cypher.Cypher;
import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Spelling;
import dev.hypha.cypher.schema.Schema;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Binds a statement that no engine is about to run. It may call the built-in functions and procedures. */
public final class Binding {
    private static final Registry BUILT_IN = new Registry(false);

    private Binding() {}

    public static Statement bind(String text, Schema schema, Map<String, @Nullable Object> parameters) {
        Statement statement = Cypher.bind(text, BUILT_IN.catalog(schema));
        requireParameters(statement, parameters);
        return statement;
    }

    /** Whether a statement needs the writer's turn. Without its graph's schema, only a query that is bound is sure not to. */
    public static boolean writes(String text) {
        try {
            return new PreparedStatement(Cypher.bind(text, BUILT_IN.catalog(Schema.EMPTY)), Schema.EMPTY, false)
                    .writes();
        } catch (CypherException | StackOverflowError _) {
            return true;
        }
    }

    static void requireParameters(Statement statement, Map<String, @Nullable Object> parameters) {
        if (statement instanceof Statement.Run run && run.mode() != Statement.Mode.EXPLAIN) {
            run.parameters().forEach((name, position) -> {
                if (!parameters.containsKey(name)) {
                    throw new CypherException(
                            ErrorCode.PARAMETER_MISSING,
                            "The parameter $" + name + " has no value" + Spelling.hint(name, parameters.keySet()),
                            position);
                }
            });
        }
    }
}
