package dev.hypha.core.procedure;

import dev.hypha.core.runtime.DescribedFunction;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.function.FunctionContext;
import dev.hypha.cypher.function.FunctionDescription;
import dev.hypha.cypher.type.CypherType;
import dev.hypha.cypher.value.Values;
import dev.hypha.cypher.value.Watch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A function of APOC that Neo4j's frameworks call. Each takes a list and one more argument. */
record ClientFunction(
        String name,
        String signature,
        String description,
        CypherType second,
        int requiredArguments,
        CypherType resultType,
        BiFunction<List<?>, @Nullable Object, @Nullable Object> body)
        implements DescribedFunction {

    static List<DescribedFunction> all() {
        return List.of(
                new ClientFunction(
                        "apoc.text.join",
                        "(texts :: LIST<STRING>, delimiter :: STRING) :: STRING",
                        "The strings of a list, with a delimiter between them.",
                        CypherType.STRING,
                        2,
                        CypherType.STRING,
                        (texts, delimiter) -> delimiter instanceof String between ? join(texts, between) : null),
                new ClientFunction(
                        "apoc.coll.flatten",
                        "(coll :: LIST, recursive = false :: BOOLEAN) :: LIST",
                        "A list with each list in it replaced by its elements.",
                        CypherType.BOOLEAN,
                        1,
                        CypherType.LIST,
                        (list, recursive) -> flatten(
                                list, Boolean.TRUE.equals(recursive) ? Integer.MAX_VALUE : 1, new ArrayList<>())));
    }

    private static String join(List<?> texts, String delimiter) {
        long length = 0;
        List<String> parts = new ArrayList<>();
        for (Object text : texts) {
            if (text != null && !(text instanceof String)) {
                throw CypherException.type("apoc.text.join() expects strings, but got " + Values.describe(text));
            }
            parts.add(String.valueOf(text));
            length += parts.getLast().length() + delimiter.length();
        }
        Watch.beforeMaking(2 * length);
        return String.join(delimiter, parts);
    }

    private static List<@Nullable Object> flatten(List<?> list, int depth, List<@Nullable Object> flat) {
        Watch.beforeMaking(24L * list.size() + 8L * flat.size());
        for (Object element : list) {
            if (depth > 0 && element instanceof List<?> inner) {
                flatten(inner, depth - 1, flat);
            } else {
                flat.add(element);
            }
        }
        return Collections.unmodifiableList(flat);
    }

    @Override
    public @Nullable Object apply(@Nullable Object[] arguments, FunctionContext context) {
        for (int i = 0; i < arguments.length; i++) {
            CypherType type = parameterTypes().get(i);
            if (!type.accepts(arguments[i])) {
                throw CypherException.type(
                        name + "() expects " + type + ", but got " + Values.describeWithType(arguments[i]));
            }
        }
        return arguments[0] instanceof List<?> list
                ? body.apply(list, arguments.length > 1 ? arguments[1] : null)
                : null;
    }

    @Override
    public List<CypherType> parameterTypes() {
        return List.of(CypherType.LIST, second);
    }

    @Override
    public boolean isDeterministic() {
        return true;
    }

    @Override
    public boolean readsGraph() {
        return false;
    }

    @Override
    public FunctionDescription describe() {
        return new FunctionDescription(name, "APOC", name + signature, description, false);
    }
}
