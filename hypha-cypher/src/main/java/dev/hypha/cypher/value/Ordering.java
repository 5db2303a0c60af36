package dev.hypha.cypher.value;

import dev.hypha.value.CypherDuration;
import dev.hypha.value.Point;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The total order of all values. */
final class Ordering {
    private Ordering() {}

    static int compare(@Nullable Object left, @Nullable Object right) {
        if (left == null || right == null) {
            return Boolean.compare(left == null, right == null);
        }
        if (left instanceof Number a && right instanceof Number b) {
            return numbers(a, b);
        }
        ValueKind kind = ValueKind.of(left);
        ValueKind other = ValueKind.of(right);
        if (kind != other) {
            return kind.compareTo(other);
        }
        return switch (kind) {
            case STRING -> strings((String) left, (String) right);
            case BOOLEAN -> Boolean.compare((Boolean) left, (Boolean) right);
            case NODE, RELATIONSHIP -> Integer.compare(((EntityRef) left).id(), ((EntityRef) right).id());
            case LIST -> lists((List<?>) left, (List<?>) right);
            case MAP -> maps((Map<?, ?>) left, (Map<?, ?>) right);
            case PATH -> paths((PathRef) left, (PathRef) right);
            case POINT -> points((Point) left, (Point) right);
            case DATE -> ((LocalDate) left).compareTo((LocalDate) right);
            case LOCAL_TIME -> ((LocalTime) left).compareTo((LocalTime) right);
            case LOCAL_DATETIME -> ((LocalDateTime) left).compareTo((LocalDateTime) right);
            // Both go by the instant first, then by the local time, which is by offset from west to east.
            case ZONED_TIME -> ((OffsetTime) left).compareTo((OffsetTime) right);
            case ZONED_DATETIME -> ((ZonedDateTime) left).compareTo((ZonedDateTime) right);
            case DURATION -> durations((CypherDuration) left, (CypherDuration) right);
            case INTEGER, FLOAT, NULL -> throw new AssertionError(kind);
        };
    }

    /** Exact, also for integers that no float equals. The two zeros tie, and NaN is the greatest. */
    static int numbers(Number left, Number right) {
        if (left instanceof Long a) {
            return right instanceof Long b ? Long.compare(a, b) : integerWithFloat(a, right.doubleValue());
        }
        if (right instanceof Long b) {
            return -integerWithFloat(b, left.doubleValue());
        }
        return Double.compare(left.doubleValue() + 0.0, right.doubleValue() + 0.0);
    }

    private static int integerWithFloat(long integer, double real) {
        if (Double.isNaN(real) || real >= 0x1p63) {
            return -1;
        }
        long whole = (long) real;
        return integer != whole ? Long.compare(integer, whole) : Double.compare((double) whole, real + 0.0);
    }

    /** By code point, which is also the order of the UTF-8 bytes. */
    private static int strings(String left, String right) {
        int shared = Math.min(left.length(), right.length());
        for (int index = 0; index < shared; index++) {
            char a = left.charAt(index);
            char b = right.charAt(index);
            if (a != b) {
                boolean surrogate = Character.isSurrogate(a);
                return surrogate == Character.isSurrogate(b) ? a - b : surrogate ? 1 : -1;
            }
        }
        return left.length() - right.length();
    }

    private static int lists(List<?> left, List<?> right) {
        for (int index = 0; index < Math.min(left.size(), right.size()); index++) {
            Object element = left.get(index);
            Watch.beforeWalking(element);
            int order = compare(element, right.get(index));
            if (order != 0) {
                return order;
            }
        }
        return left.size() - right.size();
    }

    private static int maps(Map<?, ?> left, Map<?, ?> right) {
        if (left.size() != right.size()) {
            return left.size() - right.size();
        }
        List<String> keys = sortedKeys(left);
        int order = lists(keys, sortedKeys(right));
        return order != 0 ? order : lists(Values.valuesOf(left, keys), Values.valuesOf(right, keys));
    }

    static List<String> sortedKeys(Map<?, ?> map) {
        List<String> keys = new ArrayList<>(map.size());
        for (Object key : map.keySet()) {
            keys.add(String.valueOf(key));
        }
        keys.sort(Ordering::strings);
        return keys;
    }

    private static int paths(PathRef left, PathRef right) {
        // The first node and the relationships decide all the other nodes.
        int order = compare(left.nodes().getFirst(), right.nodes().getFirst());
        return order != 0 ? order : lists(left.relationships(), right.relationships());
    }

    private static int points(Point left, Point right) {
        int order = Integer.compare(left.srid(), right.srid());
        return order != 0 ? order : Arrays.compare(left.coordinates(), right.coordinates());
    }

    private static int durations(CypherDuration left, CypherDuration right) {
        int order = Durations.averageSeconds(left).compareTo(Durations.averageSeconds(right));
        if (order == 0) {
            order = Long.compare(left.months(), right.months());
        }
        return order != 0 ? order : Long.compare(left.days(), right.days());
    }
}
