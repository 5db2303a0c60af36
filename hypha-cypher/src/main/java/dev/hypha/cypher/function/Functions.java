package dev.hypha.cypher.function;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds the built-in functions. A family is loaded only when a name is not in the families before it. */
public final class Functions {
    private static final Map<String, ScalarFunction> FOUND = new ConcurrentHashMap<>();

    /** The functions that the binder turns into other expressions, since they are more than a call on values. */
    private static final List<FunctionDescription> SPECIAL_FORMS = List.of(
            special("Scalar", "coalesce(values... :: ANY) :: ANY", "The first argument that is not null."),
            special("Predicate", "exists(input :: ANY) :: BOOLEAN", "Whether a pattern matches or a property is set."),
            special("Predicate", "all(element IN list WHERE condition) :: BOOLEAN", "Whether every element passes."),
            special("Predicate", "any(element IN list WHERE condition) :: BOOLEAN", "Whether some element passes."),
            special("Predicate", "none(element IN list WHERE condition) :: BOOLEAN", "Whether no element passes."),
            special(
                    "Predicate",
                    "single(element IN list WHERE condition) :: BOOLEAN",
                    "Whether just one element passes."),
            special("List", "reduce(total = initial, element IN list | step) :: ANY", "Folds a list from its start."),
            special("Scalar", "linenumber() :: INTEGER", "The line that LOAD CSV has reached."),
            special("Scalar", "file() :: STRING", "The file that LOAD CSV is reading."));

    private Functions() {}

    /** The families of scalar functions, the most used first. */
    private enum Family {
        GRAPH("Graph"),
        LIST("List"),
        CONVERSION("Scalar"),
        STRING("String"),
        NUMERIC("Numeric"),
        TEMPORAL("Temporal"),
        DURATION("Temporal"),
        SPATIAL("Spatial"),
        VECTOR("Vector");

        private final String category;

        Family(String category) {
            this.category = category;
        }

        Builtin[] members() {
            return switch (this) {
                case GRAPH -> GraphFunction.values();
                case LIST -> ListFunction.values();
                case CONVERSION -> ConversionFunction.values();
                case STRING -> StringFunction.values();
                case NUMERIC -> NumericFunction.values();
                case TEMPORAL -> InstantFunction.all();
                case DURATION -> TimeFunction.values();
                case SPATIAL -> SpatialFunction.values();
                case VECTOR -> VectorFunction.values();
            };
        }
    }

    /** The scalar function of a name in any case, or null. Each name always gives the same instance. */
    public static @Nullable ScalarFunction scalar(String name) {
        String key = name.toLowerCase(Locale.ROOT);
        ScalarFunction function = FOUND.get(key);
        if (function != null) {
            return function;
        }
        for (Family family : Family.values()) {
            for (Builtin builtin : family.members()) {
                if (Signature.declares(builtin.signature(), key)) {
                    FOUND.putIfAbsent(key, new BuiltinFunction(builtin));
                    return FOUND.get(key);
                }
            }
        }
        return null;
    }

    /** The aggregate of a name in any case, or null. */
    public static @Nullable BuiltinAggregate aggregate(String name) {
        for (BuiltinAggregate aggregate : BuiltinAggregate.ALL) {
            if (aggregate.name().equalsIgnoreCase(name)) {
                return aggregate;
            }
        }
        return null;
    }

    /** Every built-in function, by name. */
    public static List<FunctionDescription> describeAll() {
        List<FunctionDescription> all = new ArrayList<>(SPECIAL_FORMS);
        for (Family family : Family.values()) {
            for (Builtin builtin : family.members()) {
                String signature = builtin.signature();
                all.add(new FunctionDescription(
                        Signature.nameIn(signature), family.category, signature, builtin.description(), false));
            }
        }
        for (BuiltinAggregate aggregate : BuiltinAggregate.ALL) {
            all.add(aggregate.describe());
        }
        all.sort(Comparator.comparing(FunctionDescription::name));
        return all;
    }

    private static FunctionDescription special(String category, String signature, String description) {
        return new FunctionDescription(Signature.nameIn(signature), category, signature, description, false);
    }
}
