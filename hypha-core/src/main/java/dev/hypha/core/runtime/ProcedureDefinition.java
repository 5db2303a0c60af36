package dev.hypha.core.runtime;

import dev.hypha.cypher.function.ProcedureSignature;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A procedure's signature with its code. */
public record ProcedureDefinition(ProcedureSignature signature, ProcedureCode body) {
    /** Gives a lambda its type. */
    public ProcedureDefinition(ProcedureSignature signature, ProcedureBody body) {
        this(signature, (ProcedureCode) body);
    }

    /** A built-in procedure without arguments. */
    public static ProcedureDefinition listing(
            String name, String description, String outputs, Function<Context, Stream<List<@Nullable Object>>> rows) {
        return new ProcedureDefinition(
                new ProcedureSignature(name, List.of(), ProcedureSignature.outputs(outputs), false, description),
                (_, context) -> rows.apply(context).iterator());
    }

    public static List<@Nullable Object> row(@Nullable Object... values) {
        return Arrays.asList(values);
    }
}
