package dev.hypha.core.expression;

import dev.hypha.core.vector.CodedVector;
import dev.hypha.core.vector.ConstantVector;
import dev.hypha.core.vector.Gather;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.TextVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.Vectors;
import dev.hypha.cypher.function.BinaryOperation;
import dev.hypha.cypher.function.TextSearch;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tests of stored strings, against one constant string or each other. Returns null for what it does not handle. */
final class StringKernel {
    private StringKernel() {}

    static @Nullable Vector apply(BinaryOperation operation, Vector strings, String constant, int count) {
        if (strings instanceof CodedVector coded && usesDictionary(operation, coded, count)) {
            return byDictionary(operation, coded, constant, count);
        } else if (handles(operation) && strings instanceof TextVector text) {
            byte[] wanted = constant.getBytes(StandardCharsets.UTF_8);
            // Half of a surrogate pair has no UTF-8 form.
            boolean encodable = new String(wanted, StandardCharsets.UTF_8).equals(constant);
            return encodable && wanted.length > 0 && wanted.length <= TextSearch.SHORT
                    ? byBytes(operation, text, wanted, count)
                    : null;
        }
        return null;
    }

    @SuppressWarnings("ReferenceEquality") // Batches of one column share the dictionary.
    static @Nullable Vector compare(BinaryOperation operation, Vector lefts, Vector rights, int count) {
        boolean equality = operation == BinaryOperation.EQUAL || operation == BinaryOperation.NOT_EQUAL;
        boolean sameCodes = equality
                && lefts instanceof CodedVector a
                && rights instanceof CodedVector b
                && a.dictionary == b.dictionary;
        if (!sameCodes && !(lefts instanceof TextVector && rights instanceof TextVector)) {
            return null;
        }
        long[] orders = new long[count];
        boolean[] nulls = new boolean[count];
        if (lefts instanceof TextVector left && rights instanceof TextVector right) {
            for (int row = 0; row < count; row++) {
                orders[row] = equality && left.lengths[row] != right.lengths[row] ? 1 : left.compare(row, right, row);
                nulls[row] = (left.lengths[row] | right.lengths[row]) < 0;
            }
        } else if (lefts instanceof CodedVector left && rights instanceof CodedVector right) {
            for (int row = 0; row < count; row++) {
                orders[row] = left.codes[row] ^ right.codes[row];
                nulls[row] = Math.min(left.codes[row], right.codes[row]) == 0;
            }
        }
        return ComparisonKernel.apply(
                operation, new LongVector(LongVector.Kind.INTEGER, orders, nulls), new ConstantVector(0L), count);
    }

    private static boolean handles(BinaryOperation operation) {
        return switch (operation) {
            case STARTS_WITH, ENDS_WITH, CONTAINS -> true;
            default -> ComparisonKernel.handles(operation);
        };
    }

    static boolean usesDictionary(BinaryOperation operation, CodedVector strings, int count) {
        return strings.dictionary.length <= count && handles(operation);
    }

    /** For each code, 1 if the test is true and otherwise 0. */
    static long[] answers(BinaryOperation operation, CodedVector strings, String constant) {
        long[] answers = new long[strings.dictionary.length];
        for (int code = 1; code < answers.length; code++) {
            answers[code] = Objects.equals(operation.apply(strings.dictionary[code], constant), true) ? 1 : 0;
        }
        return answers;
    }

    private static Vector byDictionary(BinaryOperation operation, CodedVector strings, String constant, int count) {
        boolean[] nulls = new boolean[count];
        for (int row = 0; row < count; row++) {
            nulls[row] = strings.codes[row] == 0;
        }
        return Truth.vector(Gather.longs(answers(operation, strings, constant), strings.codes, count), nulls);
    }

    private static Vector byBytes(BinaryOperation operation, TextVector text, byte[] wanted, int count) {
        long[] result = new long[count];
        if (operation == BinaryOperation.CONTAINS) {
            contains(text, wanted, result);
        } else if (ComparisonKernel.handles(operation)
                && operation != BinaryOperation.EQUAL
                && operation != BinaryOperation.NOT_EQUAL) {
            // UTF-8 bytes order as their code points do.
            for (int row = 0; row < count; row++) {
                int from = text.starts[row];
                result[row] = text.isNull(row)
                        ? 0
                        : Arrays.compareUnsigned(text.bytes, from, from + text.lengths[row], wanted, 0, wanted.length);
            }
            result = ComparisonKernel.against(operation, result, 0, count);
        } else {
            boolean whole = operation == BinaryOperation.EQUAL || operation == BinaryOperation.NOT_EQUAL;
            for (int row = 0; row < count; row++) {
                int spare = text.lengths[row] - wanted.length;
                int from = text.starts[row] + (operation == BinaryOperation.ENDS_WITH ? spare : 0);
                boolean same = (whole ? spare == 0 : spare >= 0)
                        && Arrays.equals(text.bytes, from, from + wanted.length, wanted, 0, wanted.length);
                result[row] = same != (operation == BinaryOperation.NOT_EQUAL) ? 1 : 0;
            }
        }
        return Truth.vector(result, UnaryEvaluator.nulls(text, count));
    }

    /**
     * Searches the whole batch at once, through the JDK's SIMD search. Read as Latin-1, each byte is one character, and
     * a match of UTF-8 bytes is a match of the text.
     */
    private static void contains(TextVector strings, byte[] wanted, long[] result) {
        TextVector text = Vectors.dense(strings, result.length, 16);
        String all = new String(text.bytes, StandardCharsets.ISO_8859_1);
        String needle = new String(wanted, StandardCharsets.ISO_8859_1);
        int searchedFrom = 0;
        int match = -1;
        for (int row = 0; row < result.length; row++) {
            int start = text.starts[row];
            int end = start + text.lengths[row];
            if (text.lengths[row] < wanted.length) {
                continue;
            } else if (start < searchedFrom) {
                result[row] = all.indexOf(needle, start, end) >= 0 ? 1 : 0;
                continue;
            } else if (match < start) {
                searchedFrom = start;
                match = all.indexOf(needle, start) & Integer.MAX_VALUE;
            }
            result[row] = match <= end - wanted.length ? 1 : 0;
        }
    }
}
