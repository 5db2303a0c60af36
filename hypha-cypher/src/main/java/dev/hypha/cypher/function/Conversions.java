package dev.hypha.cypher.function;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Converts values to numbers and booleans, giving null where it cannot. No input makes it throw. */
final class Conversions {
    private static final int DIGITS_THAT_ALWAYS_FIT = 18;
    private static final Pattern OTHER_RADIX = Pattern.compile("0x[0-9a-fA-F]{1,64}|0o[0-7]{1,64}");
    private static final Pattern DIGIT_SEPARATOR = Pattern.compile("(?<=[0-9])_(?=[0-9])");

    private Conversions() {}

    static @Nullable Long toInteger(@Nullable Object input) {
        if (input instanceof Number number) {
            return number.longValue();
        }
        if (input instanceof Boolean truth) {
            return truth ? 1L : 0L;
        }
        return input instanceof String text ? parseInteger(asDecimal(text)) : null;
    }

    static @Nullable Double toFloat(@Nullable Object input) {
        if (input instanceof Number number) {
            return number.doubleValue();
        }
        if (!(input instanceof String padded)) {
            return null;
        }
        String text = asDecimal(padded);
        boolean special =
                text.equals("NaN") || text.substring(afterSign(text, 0)).equals("Infinity");
        return special || isDecimal(text) ? Double.valueOf(text) : null;
    }

    static @Nullable Boolean toBoolean(@Nullable Object input) {
        if (input instanceof Long integer) {
            return integer != 0;
        }
        if (input instanceof String text) {
            return switch (text.strip().toLowerCase(Locale.ROOT)) {
                case "true" -> Boolean.TRUE;
                case "false" -> Boolean.FALSE;
                default -> null;
            };
        }
        return input instanceof Boolean truth ? truth : null;
    }

    /** Whether text is digits with an optional sign, fraction and exponent. */
    static boolean isDecimal(String text) {
        int start = afterSign(text, 0);
        int end = afterDigits(text, start);
        int digits = end - start;
        if (text.startsWith(".", end)) {
            end = afterDigits(text, end + 1);
            digits = end - start - 1;
        }
        if (text.startsWith("e", end) || text.startsWith("E", end)) {
            int exponent = afterSign(text, end + 1);
            end = afterDigits(text, exponent);
            digits = end == exponent ? 0 : digits;
        }
        return digits > 0 && end == text.length();
    }

    /** Strips text, and respells the literals that have {@code 0x}, {@code 0o} or underscores between digits. */
    private static String asDecimal(String padded) {
        String text = padded.strip();
        int start = afterSign(text, 0);
        if (text.startsWith("0x", start) || text.startsWith("0o", start)) {
            if (!OTHER_RADIX.matcher(text).region(start, text.length()).matches()) {
                return text;
            }
            int radix = text.charAt(start + 1) == 'x' ? 16 : 8;
            return text.substring(0, start) + new BigInteger(text.substring(start + 2), radix);
        }
        return text.indexOf('_') < 0 ? text : DIGIT_SEPARATOR.matcher(text).replaceAll("");
    }

    private static @Nullable Long parseInteger(String text) {
        if (!isDecimal(text)) {
            return null;
        }
        if (text.length() <= DIGITS_THAT_ALWAYS_FIT && afterDigits(text, afterSign(text, 0)) == text.length()) {
            return Long.valueOf(text);
        }
        // The rough size comes first, so that an exponent such as 1e999999999 is never written out.
        double size = Math.abs(Double.parseDouble(text));
        if (size < 0.5 || size > 0x1p63) {
            return size < 0.5 ? Long.valueOf(0) : null;
        }
        BigInteger whole = new BigDecimal(text).toBigInteger();
        return whole.bitLength() < Long.SIZE ? Long.valueOf(whole.longValue()) : null;
    }

    private static int afterSign(String text, int offset) {
        return text.startsWith("-", offset) || text.startsWith("+", offset) ? offset + 1 : offset;
    }

    private static int afterDigits(String text, int from) {
        int offset = from;
        while (offset < text.length() && text.charAt(offset) >= '0' && text.charAt(offset) <= '9') {
            offset++;
        }
        return offset;
    }
}
