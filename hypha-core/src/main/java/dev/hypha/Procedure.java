package dev.hypha;

import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.ProcedureDefinition;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.function.ProcedureSignature;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A procedure of your own, for {@link Database#register(Procedure)}. Types are spelled as in Cypher.
 *
 * <pre>{@code
 * Procedure.named("text.words")
 *         .argument("text", "STRING")
 *         .output("word", "STRING")
 *         .implementedBy(call -> Arrays.stream(((String) call.arguments().get(0)).split(" ")).map(List::of).toList());
 * }</pre>
 */
public final class Procedure {
    /** One call of a procedure. */
    public static final class Call {
        private final List<@Nullable Object> arguments;

        private Call(List<@Nullable Object> arguments) {
            this.arguments = arguments;
        }

        /** One value for each declared argument. Any may be null unless its type says NOT NULL. */
        public List<@Nullable Object> arguments() {
            return arguments;
        }
    }

    /** A procedure's code. Several threads may run it at once. */
    @FunctionalInterface
    public interface Body {
        /** The rows, each with one value for each declared output. They are read as the query needs them. */
        Iterable<? extends List<?>> call(Call call);
    }

    /** Collects a procedure's signature. */
    public static final class Builder {
        private final String name;
        private final List<ProcedureSignature.Argument> arguments = new ArrayList<>();
        private final List<ProcedureSignature.Output> outputs = new ArrayList<>();
        private String description = "";

        private Builder(String name) {
            this.name = name;
        }

        public Builder argument(String argument, String type) {
            if (!arguments.isEmpty() && arguments.getLast().optional()) {
                throw new IllegalArgumentException(
                        "The argument " + argument + " needs a default, as the one before it has");
            }
            arguments.add(new ProcedureSignature.Argument(argument, Routines.type(type), false, null));
            return this;
        }

        /** An argument that a call may leave out. */
        public Builder argument(String argument, String type, @Nullable Object defaultValue) {
            arguments.add(new ProcedureSignature.Argument(
                    argument, Routines.type(type), true, new InboundValues().of(defaultValue)));
            return this;
        }

        public Builder output(String output, String type) {
            outputs.add(new ProcedureSignature.Output(output, Routines.type(type)));
            return this;
        }

        /** What SHOW PROCEDURES says about it. */
        public Builder description(String text) {
            description = text;
            return this;
        }

        public Procedure implementedBy(Body body) {
            return new Procedure(
                    new ProcedureSignature(name, List.copyOf(arguments), List.copyOf(outputs), false, description),
                    body);
        }
    }

    private final ProcedureSignature signature;
    private final Body body;

    private Procedure(ProcedureSignature signature, Body body) {
        this.signature = signature;
        this.body = body;
    }

    public static Builder named(String name) {
        return new Builder(name);
    }

    ProcedureDefinition definition() {
        return new ProcedureDefinition(signature, this::call);
    }

    private Iterator<List<@Nullable Object>> call(List<@Nullable Object> arguments, Context context) {
        Call call = new Call(OutboundValues.all(arguments, context));
        Iterator<? extends List<?>> rows =
                Routines.guarded(signature.name(), () -> body.call(call).iterator());
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return Routines.guarded(signature.name(), rows::hasNext);
            }

            @Override
            public List<@Nullable Object> next() {
                return Routines.guarded(signature.name(), () -> checked(rows.next(), context));
            }
        };
    }

    private List<@Nullable Object> checked(List<?> row, Context context) {
        List<ProcedureSignature.Output> outputs = signature.outputs();
        if (row.size() != outputs.size()) {
            throw new CypherException(
                    ErrorCode.TYPE_ERROR, "a row has " + row.size() + " values for " + outputs.size() + " outputs");
        }
        List<@Nullable Object> values = new ArrayList<>();
        for (int i = 0; i < row.size(); i++) {
            values.add(Routines.returned(
                    row.get(i),
                    outputs.get(i).type(),
                    "its output " + outputs.get(i).name(),
                    context));
        }
        return values;
    }
}
