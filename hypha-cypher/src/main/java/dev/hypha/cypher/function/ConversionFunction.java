package dev.hypha.cypher.function;

import dev.hypha.cypher.type.CypherType;
import dev.hypha.cypher.value.ValueKind;
import dev.hypha.cypher.value.ValueText;
import dev.hypha.cypher.value.Values;
import dev.hypha.cypher.value.Watch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Functions that convert values or tell their types. Text that does not read as the wanted type gives null. */
enum ConversionFunction implements Builtin {
    TO_STRING("toString(input :: ANY) :: STRING", "A boolean, number, temporal value or point as text."),
    TO_INTEGER("toInteger(input :: BOOLEAN | STRING | NUMBER) :: INTEGER", "An integer, rounding toward zero."),
    TO_FLOAT("toFloat(input :: STRING | NUMBER) :: FLOAT", "A float."),
    TO_BOOLEAN("toBoolean(input :: BOOLEAN | STRING | INTEGER) :: BOOLEAN", "A boolean. Every integer but 0 is true."),
    TO_STRING_OR_NULL("toStringOrNull(input :: ANY) :: STRING", "Like toString, with null for what it refuses."),
    TO_INTEGER_OR_NULL("toIntegerOrNull(input :: ANY) :: INTEGER", "Like toInteger, with null for what it refuses."),
    TO_FLOAT_OR_NULL("toFloatOrNull(input :: ANY) :: FLOAT", "Like toFloat, with null for what it refuses."),
    TO_BOOLEAN_OR_NULL("toBooleanOrNull(input :: ANY) :: BOOLEAN", "Like toBoolean, with null for what it refuses."),
    TO_STRING_LIST("toStringList(list :: LIST) :: LIST<STRING>", "toStringOrNull of each element."),
    TO_INTEGER_LIST("toIntegerList(list :: LIST) :: LIST<INTEGER>", "toIntegerOrNull of each element."),
    TO_FLOAT_LIST("toFloatList(list :: LIST) :: LIST<FLOAT>", "toFloatOrNull of each element."),
    TO_BOOLEAN_LIST("toBooleanList(list :: LIST) :: LIST<BOOLEAN>", "toBooleanOrNull of each element."),
    VALUE_TYPE("valueType(input :: ANY) :: STRING", "The narrowest type of a value."),
    NULL_IF("nullIf(value :: ANY, other :: ANY) :: ANY", "Null if the two are equal, otherwise the first.");

    private final String signature;
    private final String description;

    ConversionFunction(String signature, String description) {
        this.signature = signature;
        this.description = description;
    }

    @Override
    public String signature() {
        return signature;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public boolean handlesNull() {
        return this == VALUE_TYPE || this == NULL_IF;
    }

    @Override
    public @Nullable Object compute(Arguments arguments) {
        Object input = arguments.orNull(0);
        return switch (this) {
            case TO_STRING -> {
                if (!ValueKind.of(input).isStorable()) {
                    throw arguments.mistyped("a boolean, number, string, temporal value or point", input);
                }
                yield ValueText.format(input);
            }
            case TO_INTEGER -> {
                Long integer = Conversions.toInteger(input);
                if (integer == null && input instanceof String text && Conversions.isDecimal(text.strip())) {
                    throw arguments.mistyped("a number that fits in 64 bits", input);
                }
                yield integer;
            }
            case TO_FLOAT, TO_BOOLEAN, TO_STRING_OR_NULL, TO_INTEGER_OR_NULL, TO_FLOAT_OR_NULL, TO_BOOLEAN_OR_NULL ->
                convert(input);
            case TO_STRING_LIST, TO_INTEGER_LIST, TO_FLOAT_LIST, TO_BOOLEAN_LIST -> {
                Watch.beforeMaking(32L * arguments.list(0).size());
                List<@Nullable Object> converted =
                        new ArrayList<>(arguments.list(0).size());
                for (Object element : arguments.list(0)) {
                    converted.add(convert(element));
                }
                yield converted;
            }
            case VALUE_TYPE -> CypherType.ofValue(input).toString();
            case NULL_IF -> Boolean.TRUE.equals(Values.equal(input, arguments.orNull(1))) ? null : input;
        };
    }

    private @Nullable Object convert(@Nullable Object input) {
        return switch (this) {
            case TO_INTEGER_OR_NULL, TO_INTEGER_LIST -> Conversions.toInteger(input);
            case TO_FLOAT, TO_FLOAT_OR_NULL, TO_FLOAT_LIST -> Conversions.toFloat(input);
            case TO_BOOLEAN, TO_BOOLEAN_OR_NULL, TO_BOOLEAN_LIST -> Conversions.toBoolean(input);
            default -> ValueKind.of(input).isStorable() ? ValueText.format(input) : null;
        };
    }
}
