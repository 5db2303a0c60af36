package dev.hypha.cypher.function;

import dev.hypha.cypher.type.CypherType;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the binder knows of a procedure. One with no outputs passes each incoming row on once. */
public record ProcedureSignature(
        String name, List<Argument> arguments, List<Output> outputs, boolean writes, String description) {
    /** An input. {@code defaultValue} counts only if it is {@code optional}. */
    public record Argument(
            String name,
            CypherType type,
            boolean optional,
            @Nullable Object defaultValue) {}

    /** A column of the procedure's rows. */
    public record Output(String name, CypherType type) {}

    /** Reads outputs that are each written {@code name TYPE}, with commas between them. */
    public static List<Output> outputs(String text) {
        return Stream.of(text.split(", ", -1))
                .map(output -> output.split(" ", 2))
                .map(parts -> new Output(parts[0], CypherType.parse(parts[1])))
                .toList();
    }
}
