package dev.hypha.core.procedure;

import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.ProcedureBody;
import dev.hypha.cypher.function.ProcedureSignature;
import dev.hypha.cypher.type.CypherType;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A procedure's signature with its code. */
public record ProcedureDefinition(ProcedureSignature signature, ProcedureBody body) {
    /** A built-in procedure without arguments. Each output is written {@code name TYPE}, and commas part them. */
    static ProcedureDefinition listing(
            String name, String description, String outputs, Function<Context, Stream<List<@Nullable Object>>> rows) {
        List<ProcedureSignature.Output> declared = Arrays.stream(outputs.split(", ", -1))
                .map(output -> output.split(" ", 2))
                .map(parts -> new ProcedureSignature.Output(parts[0], CypherType.parse(parts[1])))
                .toList();
        return new ProcedureDefinition(
                new ProcedureSignature(name, List.of(), declared, false, description),
                (_, context) -> rows.apply(context).iterator());
    }

    static List<@Nullable Object> row(@Nullable Object... values) {
        return Arrays.asList(values);
    }
}
