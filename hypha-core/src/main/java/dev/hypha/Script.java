package dev.hypha;

import dev.hypha.core.query.EngineTransaction;
import dev.hypha.cypher.Cypher;
import dev.hypha.cypher.ParameterCommand;
import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a text of many statements. */
final class Script {
    private Script() {}

    static void run(
            Database database, String text, Map<String, ? extends @Nullable Object> given, Consumer<Result> each) {
        Map<String, @Nullable Object> parameters = new HashMap<>(given);
        Transaction open = null;
        Source begun = new Source(text, 0);
        try {
            for (Cypher.Piece piece : Cypher.split(text)) {
                Source source = new Source(text, piece.offset());
                EngineTransaction within = open == null ? null : open.inner;
                if (piece.text().startsWith(":") && ParameterCommand.matches(piece.text())) {
                    ParameterCommand.run(piece.text(), parameters, query -> {
                        try (Result result = database.prepare(source, query, parameters, within)
                                .run()) {
                            return result.iterator().next().get(0);
                        }
                    });
                    continue;
                }
                Database.Call call = database.prepare(source, piece.text(), parameters, within);
                Statement.Control control = call.invocation().control();
                if (control == null) {
                    try (Result result = call.run()) {
                        each.accept(result);
                    }
                } else if ((control == Statement.Control.BEGIN) == (open != null)) {
                    throw failure(
                            control + (open == null ? " has no BEGIN before it" : " is inside another transaction"),
                            source);
                } else if (open == null) {
                    open = database.begin();
                    begun = source;
                } else {
                    if (control == Statement.Control.COMMIT) {
                        open.commit();
                    }
                    open.close();
                    open = null;
                }
            }
            if (open != null) {
                throw failure("BEGIN has no COMMIT after it, so its transaction was rolled back", begun);
            }
        } finally {
            if (open != null) {
                open.close();
            }
        }
    }

    private static HyphaException failure(String message, Source source) {
        int blanks = 0;
        while (Character.isWhitespace(source.text().charAt(source.offset() + blanks))) {
            blanks++;
        }
        return HyphaException.of(
                new CypherException(ErrorCode.SEMANTIC_ERROR, message, new Position(blanks)),
                HyphaException.Phase.RUNTIME,
                source);
    }
}
