package dev.hypha.core.algorithm;

import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Options;
import dev.hypha.cypher.Cypher;
import dev.hypha.cypher.function.ProcedureSignature;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One algorithm's declaration.
 *
 * @param names its name and then its aliases
 * @param positional what the function form takes by position
 * @param named what can only be given in the map of options
 * @param body gives frames that have each output in the slot of its position
 */
record Algorithm(
        List<String> names,
        List<Parameter> positional,
        List<Parameter> named,
        List<ProcedureSignature.Output> outputs,
        Answer answer,
        String description,
        Function<Invocation, Frames> body) {
    /** What the function form makes of the rows. */
    enum Answer {
        LIST,
        /** A list, with the highest value in the last column first. */
        RANKING,
        /** The one row. */
        MAP
    }

    /** Written {@code name} if it is required, {@code name?} if it may be left out, or {@code name = literal}. */
    record Parameter(String text) {
        static List<Parameter> list(String text) {
            return text.isEmpty()
                    ? List.of()
                    : Stream.of(text.split(", ", -1)).map(Parameter::new).toList();
        }

        String name() {
            int space = text.indexOf(' ');
            return space < 0 ? text.replace("?", "") : text.substring(0, space);
        }

        boolean isRequired() {
            return text.equals(name());
        }

        @Nullable
        Object defaultValue() {
            int sign = text.indexOf('=');
            return sign < 0 ? null : Cypher.literal(text.substring(sign + 1));
        }
    }

    /** The given options over the defaults. Fails on an unknown one. */
    Options options(String owner, Map<?, ?> given) {
        Map<Object, @Nullable Object> values = new HashMap<>(given);
        List<String> known = new ArrayList<>();
        for (Parameter parameter :
                Stream.concat(positional.stream(), named.stream()).toList()) {
            known.add(parameter.name());
            Object fallback = values.containsKey(parameter.name()) ? null : parameter.defaultValue();
            if (fallback != null) {
                values.put(parameter.name(), fallback);
            }
        }
        return new Options(owner, values, known);
    }
}
