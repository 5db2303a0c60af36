package dev.hypha.cypher.value;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How two values stand to each other for {@code <} and its kin, which only compare values of one kind. */
enum Comparison {
    LESS,
    EQUAL,
    GREATER,
    /** Two equal points or durations: {@code <=} holds, though these kinds have no order. */
    EQUAL_WITHOUT_ORDER,
    /** Two numbers of which one is NaN: every comparison is false. */
    NOT_A_NUMBER,
    /** Every comparison is null. */
    UNKNOWN;

    static Comparison of(@Nullable Object left, @Nullable Object right) {
        if (left == null || right == null) {
            return UNKNOWN;
        }
        if (left instanceof Number a && right instanceof Number b) {
            return Values.isNaN(a) || Values.isNaN(b) ? NOT_A_NUMBER : ofSign(Ordering.numbers(a, b));
        }
        ValueKind kind = ValueKind.of(left);
        if (kind != ValueKind.of(right)) {
            return UNKNOWN;
        }
        return switch (kind) {
            case LIST -> ofLists((List<?>) left, (List<?>) right);
            case MAP -> ofMaps((Map<?, ?>) left, (Map<?, ?>) right);
            case POINT, DURATION -> left.equals(right) ? EQUAL_WITHOUT_ORDER : UNKNOWN;
            default -> ofSign(Ordering.compare(left, right));
        };
    }

    private static Comparison ofLists(List<?> left, List<?> right) {
        for (int index = 0; index < Math.min(left.size(), right.size()); index++) {
            Object element = left.get(index);
            Watch.beforeWalking(element);
            Comparison comparison = of(element, right.get(index));
            if (comparison != EQUAL && comparison != EQUAL_WITHOUT_ORDER) {
                return comparison;
            }
        }
        return ofSign(left.size() - right.size());
    }

    private static Comparison ofMaps(Map<?, ?> left, Map<?, ?> right) {
        if (!left.keySet().equals(right.keySet())) {
            return ofSign(Ordering.compare(left, right));
        }
        List<String> keys = Ordering.sortedKeys(left);
        return ofLists(Values.valuesOf(left, keys), Values.valuesOf(right, keys));
    }

    private static Comparison ofSign(int sign) {
        return sign < 0 ? LESS : sign == 0 ? EQUAL : GREATER;
    }
}
