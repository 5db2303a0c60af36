package dev.hypha;

import dev.hypha.core.runtime.Context;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.function.FunctionContext;
import dev.hypha.cypher.type.CypherType;
import dev.hypha.cypher.value.Values;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What users' functions and procedures have in common. */
final class Routines {
    private Routines() {}

    static CypherType type(String spelling) {
        try {
            return CypherType.parse(spelling);
        } catch (CypherException e) {
            throw new IllegalArgumentException(spelling + " is not a Cypher type. " + e.getMessage(), e);
        }
    }

    /** Runs a user's code, and reports its failure as that of the call. */
    static <T extends @Nullable Object> T guarded(String name, Supplier<T> code) {
        try {
            return code.get();
        } catch (RuntimeException e) {
            String reason = e instanceof CypherException ? e.getMessage() : e.toString();
            throw new CypherException(ErrorCode.PROCEDURE_CALL_FAILED, name + " failed: " + reason, Position.NONE, e);
        }
    }

    static @Nullable Object checked(@Nullable Object value, CypherType type, String what) {
        Object coerced = type.coerce(value);
        if (!type.accepts(coerced)) {
            throw new CypherException(
                    ErrorCode.TYPE_ERROR, what + " must be " + type + ", but got " + Values.describe(value));
        }
        return coerced;
    }

    /** A value that a user's code returned. It may name entities that are gone. */
    static @Nullable Object returned(@Nullable Object value, CypherType type, String what, FunctionContext graph) {
        InboundValues inbound = new InboundValues();
        Object converted = checked(inbound.of(value), type, what);
        if (inbound.sawEntities() && graph instanceof Context context) {
            context.execution.expectDeleted();
        }
        return converted;
    }
}
