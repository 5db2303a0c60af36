package dev.hypha.cypher.function;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.value.EntityRef;
import dev.hypha.cypher.value.NodeRef;
import dev.hypha.cypher.value.RelationshipRef;
import dev.hypha.cypher.value.Values;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The functions behind syntax that the bound tree has no record for. A query cannot call them by name. */
public enum SyntaxFunction {
    /** {@code list[index]} on what is known to be a list. */
    ELEMENT("element", false),
    /** {@code subject[index]} on a list, a map or an entity. */
    SUBSCRIPT("subscript", true),
    /** {@code list[from..to]}. */
    SLICE("slice", false),
    /** {@code subject {.*, entries}}, from the subject and a map of the other entries. */
    PROJECT_ALL("projectAll", true),
    /** {@code subject:$all(names)}. */
    HAS_ALL_LABELS("hasAllLabels", true),
    /** {@code subject:$any(names)}. */
    HAS_ANY_LABEL("hasAnyLabel", true),
    /** {@code text IS form NORMALIZED}, from the text and the name of the form. */
    IS_NORMALIZED("isNormalized", false);

    private final String title;
    private final boolean readsGraph;

    SyntaxFunction(String title, boolean readsGraph) {
        this.title = title;
        this.readsGraph = readsGraph;
    }

    /** The function. All those of one constant are equal. */
    public ScalarFunction function() {
        return new Call(this);
    }

    private record Call(SyntaxFunction syntax) implements ScalarFunction {
        @Override
        public String name() {
            return syntax.title;
        }

        @Override
        public boolean isDeterministic() {
            return true;
        }

        @Override
        public boolean readsGraph() {
            return syntax.readsGraph;
        }

        @Override
        public @Nullable Object apply(@Nullable Object[] arguments, FunctionContext context) {
            Object subject = arguments[0];
            Object second = arguments[1];
            if (subject == null) {
                return null;
            }
            return switch (syntax) {
                case ELEMENT, SUBSCRIPT -> second == null ? null : subscript(subject, second, context);
                case SLICE -> slice(subject, second, arguments[2]);
                case PROJECT_ALL -> projectAll(subject, (Map<?, ?>) Objects.requireNonNull(second), context);
                case HAS_ALL_LABELS -> labels(subject, context).containsAll(names(second));
                case HAS_ANY_LABEL -> !Collections.disjoint(labels(subject, context), names(second));
                case IS_NORMALIZED ->
                    subject instanceof String text
                            ? Normalizer.isNormalized(text, Normalizer.Form.valueOf(String.valueOf(second)))
                            : null;
            };
        }
    }

    private static @Nullable Object subscript(Object subject, Object index, FunctionContext context) {
        if (subject instanceof List<?> list && index instanceof Long position) {
            long offset = position < 0 ? position + list.size() : position;
            return offset >= 0 && offset < list.size() ? list.get((int) offset) : null;
        }
        if (index instanceof String key && !(subject instanceof List)) {
            return PropertyAccess.read(subject, key, context);
        }
        throw CypherException.type(
                "Cannot index " + Values.describeWithType(subject) + " with " + Values.describeWithType(index));
    }

    private static @Nullable Object slice(Object subject, @Nullable Object from, @Nullable Object to) {
        if (from == null || to == null) {
            return null;
        }
        if (!(subject instanceof List<?> list)) {
            throw CypherException.type("Only a list can be sliced, but got " + Values.describeWithType(subject));
        }
        int start = sliceBound(from, list.size());
        return list.subList(start, Math.max(start, sliceBound(to, list.size())));
    }

    private static int sliceBound(Object bound, int size) {
        if (bound instanceof Long position) {
            return Math.clamp(position < 0 ? position + size : position, 0, size);
        }
        throw CypherException.type(
                "The bound of a slice must be an integer, but got " + Values.describeWithType(bound));
    }

    private static Object projectAll(Object subject, Map<?, ?> entries, FunctionContext context) {
        if (!(subject instanceof Map || subject instanceof EntityRef)) {
            throw CypherException.type("Cannot project the properties of " + Values.describeWithType(subject));
        }
        Map<@Nullable Object, @Nullable Object> projected = new LinkedHashMap<>(GraphFunction.asMap(subject, context));
        projected.putAll(entries);
        return projected;
    }

    private static List<String> labels(Object subject, FunctionContext context) {
        if (subject instanceof NodeRef node) {
            return context.labels(node);
        }
        if (subject instanceof RelationshipRef relationship) {
            return List.of(context.type(relationship));
        }
        throw CypherException.type(
                "Only a node or a relationship has labels, but got " + Values.describeWithType(subject));
    }

    private static List<String> names(@Nullable Object value) {
        List<String> names = new ArrayList<>();
        for (Object name : value instanceof List<?> list ? list : Collections.singletonList(value)) {
            if (!(name instanceof String text)) {
                throw CypherException.type("A dynamic label or type must be a string or a list of strings, but got "
                        + Values.describeWithType(value));
            }
            names.add(text);
        }
        return names;
    }
}
