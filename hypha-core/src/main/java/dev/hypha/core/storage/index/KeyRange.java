package dev.hypha.core.storage.index;

import dev.hypha.core.graph.IndexReader.Range;
import dev.hypha.cypher.value.ValueKind;
import dev.hypha.cypher.value.Values;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * The entries that a seek wants. They are one unbroken stretch of the index, which {@link #side} finds; for bounds that
 * Cypher orders only partly, such as lists and durations, {@link #accepts} then picks from the stretch.
 */
final class KeyRange {
    static final KeyRange ALL = new KeyRange(new Object[0], Range.ALL);

    private final @Nullable Object[] prefix;
    private final Range range;

    KeyRange(@Nullable Object[] prefix, Range range) {
        this.prefix = prefix.clone();
        this.range = range;
    }

    /** Whether some of the values is null or NaN, or holds one, so that nothing equals them. */
    static boolean matchesNothing(@Nullable Object[] values) {
        for (Object value : values) {
            if (!(value instanceof Long || value instanceof String) && !isTrue(Values.equal(value, value))) {
                return true;
            }
        }
        return false;
    }

    /** Negative for an entry before the stretch, zero inside it, and positive after it. */
    int side(Entry entry) {
        int order = entry.compareKey(prefix);
        if (order != 0 || prefix.length == entry.key.length) {
            return order;
        }
        Object value = entry.key[prefix.length];
        return switch (range) {
            case Range.StartsWith(String text) ->
                value instanceof String found && found.startsWith(stem(text)) ? 0 : Values.order(value, stem(text));
            case Range.Between between -> side(value, between);
        };
    }

    /** Strings sort by code point, so those that go on to complete a cut surrogate pair are not next to the text. */
    private static String stem(String text) {
        int end = text.length();
        while (end > 0 && Character.isHighSurrogate(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(0, end);
    }

    private static int side(Object value, Range.Between between) {
        Object lower = between.lower();
        Object upper = between.upper();
        Object bound = lower != null ? lower : upper;
        if (bound == null) {
            return 0;
        }
        if (value instanceof Number ? !(bound instanceof Number) : ValueKind.of(value) != ValueKind.of(bound)) {
            return Values.order(value, bound);
        }
        if (value instanceof Double number && number.isNaN()) {
            return 1;
        }
        if (lower != null && Values.order(value, lower) < (between.includesLower() ? 0 : 1)) {
            return -1;
        }
        return upper != null && Values.order(value, upper) > (between.includesUpper() ? 0 : -1) ? 1 : 0;
    }

    /** Whether every entry in the stretch is wanted. */
    boolean isExact() {
        return switch (range) {
            case Range.StartsWith(String text) -> stem(text).length() == text.length();
            case Range.Between between -> areOrdered(between.lower(), between.upper());
        };
    }

    private static boolean areOrdered(@Nullable Object lower, @Nullable Object upper) {
        return isOrdered(lower)
                && isOrdered(upper)
                && (lower == null || upper == null || Values.less(lower, upper) != null);
    }

    private static boolean isOrdered(@Nullable Object bound) {
        return bound == null
                || bound instanceof Long
                || bound instanceof String
                || bound instanceof LocalDate
                || (bound instanceof Double number && !number.isNaN());
    }

    /** Whether an entry in the stretch is wanted. */
    boolean accepts(Entry entry) {
        Object value = entry.key[prefix.length];
        return switch (range) {
            case Range.StartsWith(String text) -> value instanceof String found && found.startsWith(text);
            case Range.Between(Object lower, boolean includesLower, Object upper, boolean includesUpper) ->
                (lower == null || precedes(lower, value, includesLower))
                        && (upper == null || precedes(value, upper, includesUpper));
        };
    }

    private static boolean precedes(Object left, Object right, boolean orEquals) {
        return isTrue(orEquals ? Values.lessOrEqual(left, right) : Values.less(left, right));
    }

    private static boolean isTrue(@Nullable Boolean truth) {
        return truth != null && truth;
    }
}
