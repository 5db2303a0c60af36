package dev.hypha.cypher.value;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.value.Point;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Cypher's four ways to compare values.
 *
 * <table>
 * <caption>What each makes of the awkward cases</caption>
 * <tr><th><th>1 and 1.0<th>NaN and NaN<th>null and null<th>1 and 'a'
 * <tr><td>{@link #equal}<td>true<td>false<td>null<td>false
 * <tr><td>{@link #lessOrEqual}<td>true<td>false<td>null<td>null
 * <tr><td>{@link #equivalent}<td>true<td>true<td>true<td>false
 * <tr><td>{@link #order}<td>0<td>0<td>0<td>positive
 * </table>
 */
public final class Values {
    private Values() {}

    /** Cypher's {@code =}. */
    public static @Nullable Boolean equal(@Nullable Object left, @Nullable Object right) {
        if (left == null || right == null) {
            return null;
        }
        if (left instanceof Number a) {
            return right instanceof Number b && !isNaN(a) && Ordering.numbers(a, b) == 0;
        }
        if (left instanceof String) {
            return left.equals(right);
        }
        if (left instanceof List<?> a) {
            return (right instanceof List<?> b && a.size() == b.size()) ? allEqual(a, b) : Boolean.FALSE;
        }
        if (left instanceof Map<?, ?> a) {
            return (right instanceof Map<?, ?> b && a.keySet().equals(b.keySet()))
                    ? allEqual(a.values(), valuesOf(b, a.keySet()))
                    : Boolean.FALSE;
        }
        return left.equals(right);
    }

    /** Cypher's {@code <}. */
    public static @Nullable Boolean less(@Nullable Object left, @Nullable Object right) {
        return switch (Comparison.of(left, right)) {
            case LESS -> Boolean.TRUE;
            case EQUAL, GREATER, NOT_A_NUMBER -> Boolean.FALSE;
            case EQUAL_WITHOUT_ORDER, UNKNOWN -> null;
        };
    }

    /** Cypher's {@code <=}. */
    public static @Nullable Boolean lessOrEqual(@Nullable Object left, @Nullable Object right) {
        return switch (Comparison.of(left, right)) {
            case LESS, EQUAL, EQUAL_WITHOUT_ORDER -> Boolean.TRUE;
            case GREATER, NOT_A_NUMBER -> Boolean.FALSE;
            case UNKNOWN -> null;
        };
    }

    /** The total order of ORDER BY: null is last, NaN follows the numbers, and strings sort by code point. */
    public static int order(@Nullable Object left, @Nullable Object right) {
        return Ordering.compare(left, right);
    }

    /** Whether DISTINCT and grouping take two values for the same, which is when {@link #order} gives zero. */
    public static boolean equivalent(@Nullable Object left, @Nullable Object right) {
        if (left == null || right == null) {
            return left == null && right == null;
        }
        if (left instanceof String || left instanceof EntityRef) {
            return left.equals(right);
        }
        return Ordering.compare(left, right) == 0;
    }

    /** A hash code that {@linkplain #equivalent equivalent} values share. */
    public static int hash(@Nullable Object value) {
        if (value == null) {
            return 0;
        }
        if (value instanceof Long || value instanceof String) {
            return value.hashCode();
        }
        if (value instanceof Double number) {
            long whole = number.longValue();
            return (double) whole == number ? Long.hashCode(whole) : number.hashCode();
        }
        if (value instanceof EntityRef entity) {
            return entity.id();
        }
        if (value instanceof List<?> list) {
            int hash = 1;
            for (Object element : list) {
                Watch.beforeWalking(element);
                hash = 0x01000193 * hash + hash(element);
            }
            return hash;
        }
        if (value instanceof Map<?, ?> map) {
            int hash = 0;
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                Watch.beforeWalking(entry.getValue());
                hash += (Objects.hashCode(entry.getKey()) * 0x9E3779B1 | 1) * (hash(entry.getValue()) + 1);
            }
            return hash;
        }
        return value.hashCode();
    }

    /** The name of a value's kind, such as {@code INTEGER} or {@code LIST}. */
    public static String typeName(@Nullable Object value) {
        return ValueKind.of(value).spelling();
    }

    /** A value as a Cypher literal, cut short if it is long, for messages. */
    public static String describe(@Nullable Object value) {
        return ValueText.literal(value, 80);
    }

    /** A value with its type, such as {@code 'a' (STRING)}, for messages about a wrong type. */
    public static String describeWithType(@Nullable Object value) {
        return value == null ? "null" : describe(value) + " (" + typeName(value) + ")";
    }

    /**
     * The value as a property holds it. A list becomes an immutable copy, of floats if it mixes integers and floats.
     * Throws a type error for what no property can hold.
     */
    public static Object storable(Object value) {
        if (value instanceof List<?> list) {
            return storableList(list);
        }
        if (!ValueKind.of(value).isStorable()) {
            throw CypherException.type("A property cannot hold " + describeWithType(value)
                    + ": it holds a boolean, number, string, temporal value or point, or a list of one of those");
        }
        return value;
    }

    /** The same list, in one array if it holds only floats. */
    public static List<?> packed(List<?> list) {
        for (Object element : list) {
            if (!(element instanceof Double)) {
                return list;
            }
        }
        return list.isEmpty() ? list : Objects.requireNonNull(FloatList.from(list));
    }

    private static List<?> storableList(List<?> list) {
        if (list instanceof FloatList) {
            return list;
        }
        Watch.beforeMaking(24L * list.size());
        List<Object> elements = new ArrayList<>(list.size());
        boolean mixedNumbers = false;
        for (Object element : list) {
            ValueKind kind = ValueKind.of(element);
            if (element == null || !kind.isStorable()) {
                throw unstorable(list, "a stored list cannot contain " + describeWithType(element));
            }
            Object first = elements.isEmpty() ? element : elements.getFirst();
            if (kind != ValueKind.of(first)) {
                if (!(first instanceof Number && element instanceof Number)) {
                    throw unstorable(list, "it mixes " + typeName(first) + " with " + kind.spelling());
                }
                mixedNumbers = true;
            } else if (first instanceof Point a && element instanceof Point b && a.srid() != b.srid()) {
                throw unstorable(list, "it mixes the coordinate systems " + a.crs() + " and " + b.crs());
            }
            elements.add(element);
        }
        boolean floats = mixedNumbers || (!elements.isEmpty() && elements.getFirst() instanceof Double);
        return floats ? Objects.requireNonNull(FloatList.from(elements)) : List.copyOf(elements);
    }

    private static CypherException unstorable(List<?> list, String reason) {
        return CypherException.type("A property cannot hold " + describe(list) + ": " + reason);
    }

    static boolean isNaN(Number number) {
        return number instanceof Double real && real.isNaN();
    }

    static List<@Nullable Object> valuesOf(Map<?, ?> map, Collection<?> keys) {
        List<@Nullable Object> values = new ArrayList<>(keys.size());
        for (Object key : keys) {
            values.add(map.get(key));
        }
        return values;
    }

    private static @Nullable Boolean allEqual(Collection<?> left, Collection<?> right) {
        Boolean result = true;
        Iterator<?> others = right.iterator();
        for (Object element : left) {
            Watch.beforeWalking(element);
            Boolean same = equal(element, others.next());
            if (same == null) {
                result = null;
            } else if (!same) {
                return false;
            }
        }
        return result;
    }
}
