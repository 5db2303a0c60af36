package dev.hypha;

import dev.hypha.core.procedure.Registry;
import dev.hypha.cypher.function.FunctionContext;
import dev.hypha.cypher.function.FunctionDescription;
import dev.hypha.cypher.function.ScalarFunction;
import dev.hypha.cypher.type.CypherType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A function of your own, for {@link Database#register(UserFunction)}. Types are spelled as in Cypher.
 *
 * <pre>{@code
 * UserFunction.named("text.shout")
 *         .argument("text", "STRING NOT NULL")
 *         .returns("STRING")
 *         .implementedBy(arguments -> arguments.get(0) + "!");
 * }</pre>
 */
public final class UserFunction {
    /** A function's code. Several threads may run it at once. */
    @FunctionalInterface
    public interface Body {
        /** Gets one value for each declared argument. Any may be null unless its type says NOT NULL. */
        @Nullable
        Object apply(List<@Nullable Object> arguments);
    }

    /** Collects a function's signature. */
    public static final class Builder {
        private final String name;
        private final Map<String, CypherType> arguments = new LinkedHashMap<>();
        private CypherType result = CypherType.ANY;
        private String description = "";
        private boolean deterministic;

        private Builder(String name) {
            this.name = name;
        }

        public Builder argument(String argument, String type) {
            if (arguments.putIfAbsent(argument, Routines.type(type)) != null) {
                throw new IllegalArgumentException("There is an argument called " + argument + " already");
            }
            return this;
        }

        public Builder returns(String type) {
            result = Routines.type(type);
            return this;
        }

        /** What SHOW FUNCTIONS says about it. */
        public Builder description(String text) {
            description = text;
            return this;
        }

        /** Promises the same result for the same arguments, so that the planner may call it earlier and less often. */
        public Builder deterministic() {
            deterministic = true;
            return this;
        }

        public UserFunction implementedBy(Body body) {
            StringJoiner signature = new StringJoiner(", ", name + "(", ") :: " + result);
            arguments.forEach((argument, type) -> signature.add(argument + " :: " + type));
            return new UserFunction(
                    new Implementation(name, List.copyOf(arguments.values()), result, deterministic, body),
                    new FunctionDescription(name, "", signature.toString(), description, false));
        }
    }

    private record Implementation(
            String name, List<CypherType> parameterTypes, CypherType resultType, boolean isDeterministic, Body body)
            implements ScalarFunction {
        @Override
        public boolean readsGraph() {
            return true;
        }

        @Override
        public @Nullable Object apply(@Nullable Object[] arguments, FunctionContext context) {
            List<@Nullable Object> values = new ArrayList<>();
            for (int i = 0; i < arguments.length; i++) {
                values.add(
                        Routines.checked(arguments[i], parameterTypes.get(i), "Argument " + (i + 1) + " of " + name));
            }
            List<@Nullable Object> given = OutboundValues.all(values, context);
            return Routines.<@Nullable Object>guarded(
                    name, () -> Routines.returned(body.apply(given), resultType, "its result", context));
        }
    }

    private final ScalarFunction function;
    private final FunctionDescription description;

    private UserFunction(ScalarFunction function, FunctionDescription description) {
        this.function = function;
        this.description = description;
    }

    public static Builder named(String name) {
        return new Builder(name);
    }

    void addTo(Registry registry) {
        registry.register(function, description);
    }
}
