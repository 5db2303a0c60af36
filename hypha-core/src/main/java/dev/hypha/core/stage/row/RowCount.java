package dev.hypha.core.stage.row;

import dev.hypha.core.expression.Evaluator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.value.Values;

/** The number after SKIP, LIMIT or OF. */
record RowCount(Evaluator evaluator, String clause, long least, Position position) {
    long evaluate(Context context) {
        Object value = evaluator.evaluate(Frame.of(1), context).get(0);
        if (value instanceof Long count && count >= least) {
            return count;
        }
        throw new CypherException(
                ErrorCode.SYNTAX_ERROR,
                clause + " needs an integer of at least " + least + ", but got " + Values.describe(value),
                position);
    }
}
