package dev.hypha.core.expression;

import dev.hypha.core.runtime.Frame;
import dev.hypha.core.vector.CodedVector;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.function.BinaryOperation;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Picks the rows that pass a comparison with a constant, without making a vector of truth values first. Returns null
 * for what it does not handle.
 */
final class SelectionKernel {
    /** It stays in the processor's cache, where a new array would not be. */
    private int[] rows = {};

    @Nullable
    Frame apply(BinaryOperation operation, Frame frame, Vector values, Object constant) {
        rows = rows.length < frame.size ? new int[frame.size] : rows;
        int kept;
        if (values instanceof LongVector numbers
                && numbers.kind != LongVector.Kind.FLOAT
                && numbers.kind == LongVector.Kind.of(constant)
                && ComparisonKernel.handles(operation)) {
            kept = compare(operation, numbers, numbers.kind.encode(constant), frame.size);
        } else if (values instanceof CodedVector coded
                && constant instanceof String text
                && StringKernel.usesDictionary(operation, coded, frame.size)) {
            kept = lookUp(StringKernel.answers(operation, coded, text), coded.codes, frame.size);
        } else {
            return null;
        }
        return kept == frame.size ? frame : frame.select(Arrays.copyOf(rows, kept), kept);
    }

    /** Each comparison asks whether a value lies within a range, or outside it. */
    private int compare(BinaryOperation operation, LongVector numbers, long bound, int count) {
        return switch (operation) {
            case EQUAL -> within(numbers, bound, bound, 0, count);
            case NOT_EQUAL -> within(numbers, bound, bound, 1, count);
            case LESS_OR_EQUAL -> within(numbers, Long.MIN_VALUE, bound, 0, count);
            case GREATER -> within(numbers, Long.MIN_VALUE, bound, 1, count);
            case GREATER_OR_EQUAL -> within(numbers, bound, Long.MAX_VALUE, 0, count);
            default -> within(numbers, bound, Long.MAX_VALUE, 1, count);
        };
    }

    private int within(LongVector numbers, long least, long most, int flip, int count) {
        long[] values = numbers.values;
        boolean[] nulls = numbers.nulls;
        long origin = least + Long.MIN_VALUE;
        long span = most - origin;
        int[] found = rows;
        int kept = 0;
        for (int row = 0; row < count; row++) {
            found[kept] = row;
            // As unsigned numbers, the distances from the least need only one comparison.
            kept += (int) ComparisonKernel.isLess(span, values[row] - origin) ^ 1 ^ flip;
        }
        if (nulls == null) {
            return kept;
        }
        int present = 0;
        for (int i = 0; i < kept; i++) {
            found[present] = found[i];
            present += nulls[found[i]] ? 0 : 1;
        }
        return present;
    }

    private int lookUp(long[] answers, int[] codes, int count) {
        int[] found = rows;
        int kept = 0;
        for (int row = 0; row < count; row++) {
            found[kept] = row;
            kept += (int) answers[codes[row]];
        }
        return kept;
    }
}
