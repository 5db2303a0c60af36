package dev.hypha.core.expression;

import dev.hypha.core.vector.ConstantVector;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.TextVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.Vectors;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Built-in functions of stored strings that are all ASCII, so that a byte is a character. Otherwise it returns null. */
final class TextFunctionKernel {
    private TextFunctionKernel() {}

    /** The first of {@code arguments} is {@code text}. */
    static @Nullable Vector apply(String name, TextVector text, Vector[] arguments, int count) {
        int[] numbers = new int[arguments.length - 1];
        for (int i = 0; i < numbers.length; i++) {
            if (!(arguments[i + 1] instanceof ConstantVector(Long number)) || number < 0) {
                return null;
            }
            numbers[i] = (int) Math.min(number, Integer.MAX_VALUE);
        }

        Function<TextVector, Vector> kernel = switch (name) {
            case "size", "char_length", "character_length" -> ascii -> lengths(ascii, count);
            case "toLower", "lower" -> ascii -> flipCase(ascii, 'A');
            case "toUpper", "upper" -> ascii -> flipCase(ascii, 'a');
            case "left" -> ascii -> slice(ascii, 0, numbers[0], count);
            case "substring" ->
                ascii -> slice(ascii, numbers[0], numbers.length > 1 ? numbers[1] : Integer.MAX_VALUE, count);
            default -> null;
        };
        if (kernel == null) {
            return null;
        }
        TextVector dense = Vectors.dense(text, count, 2);
        return isAscii(dense.bytes) ? kernel.apply(dense) : null;
    }

    private static boolean isAscii(byte[] bytes) {
        int signs = 0;
        for (byte unit : bytes) {
            signs |= unit;
        }
        return signs >= 0;
    }

    private static Vector lengths(TextVector text, int count) {
        long[] lengths = new long[count];
        long signs = 0;
        for (int row = 0; row < count; row++) {
            lengths[row] = text.lengths[row];
            signs |= lengths[row];
        }
        return new LongVector(LongVector.Kind.INTEGER, lengths, signs < 0 ? UnaryEvaluator.nulls(text, count) : null);
    }

    /** Gives the other case to the 26 letters from {@code first}. */
    private static Vector flipCase(TextVector text, char first) {
        byte[] bytes = new byte[text.bytes.length];
        for (int i = 0; i < bytes.length; i++) {
            int letter = text.bytes[i] - first;
            bytes[i] = (byte) (text.bytes[i] ^ (((~letter & (letter - 26)) >> 31) & 0x20));
        }
        return new TextVector(bytes, text.starts, text.lengths);
    }

    private static Vector slice(TextVector text, int start, int length, int count) {
        int[] starts = new int[count];
        int[] lengths = new int[count];
        for (int row = 0; row < count; row++) {
            int skipped = Math.clamp(text.lengths[row], 0, start);
            starts[row] = text.starts[row] + skipped;
            lengths[row] = Math.min(text.lengths[row] - skipped, length);
        }
        return new TextVector(text.bytes, starts, lengths);
    }
}
