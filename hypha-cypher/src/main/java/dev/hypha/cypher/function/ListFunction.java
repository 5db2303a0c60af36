package dev.hypha.cypher.function;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Functions of lists, some of which take strings and maps too. */
enum ListFunction implements Builtin {
    SIZE("size(input :: STRING | LIST) :: INTEGER", "The number of elements in a list, or of characters in a string."),
    IS_EMPTY("isEmpty(input :: STRING | LIST | MAP) :: BOOLEAN", "Whether a string, list or map holds nothing."),
    HEAD("head(list :: LIST) :: ANY", "The first element, or null."),
    LAST("last(list :: LIST) :: ANY", "The last element, or null."),
    TAIL("tail(list :: LIST) :: LIST", "All the elements but the first."),
    REVERSE("reverse(input :: STRING | LIST) :: STRING | LIST", "A list or a string, backwards."),
    // The TCK has a wrong type here fail at run time, so the signature lets every type through.
    RANGE(
            "range(start :: ANY, end :: ANY, step? :: ANY) :: LIST<INTEGER>",
            "The integers from start to end, both included.");

    private final String signature;
    private final String description;

    ListFunction(String signature, String description) {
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
    public @Nullable Object compute(Arguments arguments) {
        Object input = arguments.value(0);
        return switch (this) {
            case SIZE -> size(input);
            case IS_EMPTY -> size(input) == 0;
            case HEAD -> size(input) == 0 ? null : arguments.list(0).getFirst();
            case LAST -> size(input) == 0 ? null : arguments.list(0).getLast();
            case TAIL ->
                size(input) == 0
                        ? input
                        : arguments.list(0).subList(1, arguments.list(0).size());
            case REVERSE ->
                input instanceof String text
                        ? new StringBuilder(text).reverse().toString()
                        : new ArrayList<>(arguments.list(0)).reversed();
            case RANGE ->
                IntegerRange.of(bound(arguments, 0), bound(arguments, 1), arguments.has(2) ? bound(arguments, 2) : 1);
        };
    }

    private static long size(Object input) {
        if (input instanceof String text) {
            return text.codePointCount(0, text.length());
        }
        return input instanceof List<?> list ? list.size() : ((Map<?, ?>) input).size();
    }

    private static long bound(Arguments arguments, int index) {
        if (arguments.value(index) instanceof Long integer) {
            return integer;
        }
        throw arguments.invalid("integers", arguments.value(index));
    }
}
