package dev.hypha.core.load;

/** Reads the commonest numbers straight from characters. Anything unusual is left to {@link FieldType#parse}. */
final class Digits {
    /** No number of at most 18 digits has this value. */
    static final long UNUSUAL = Long.MIN_VALUE;

    private static final int MOST_DIGITS = 18;

    /** With no more digits than this, a number and its power of ten are exact doubles, so their quotient is right. */
    private static final int MOST_EXACT_DIGITS = 15;

    private Digits() {}

    /** The integer whose {@link Long#toString} is exactly these characters, or {@link #UNUSUAL}. */
    static long integer(char[] chars, int from, int to) {
        boolean negative = from < to && chars[from] == '-';
        int start = negative ? from + 1 : from;
        if (start == to || to - start > MOST_DIGITS || (chars[start] == '0' && to - from > 1)) {
            return UNUSUAL;
        }
        long value = 0;
        for (int i = start; i < to; i++) {
            int digit = chars[i] - '0';
            if (digit < 0 || digit > 9) {
                return UNUSUAL;
            }
            value = value * 10 + digit;
        }
        return negative ? -value : value;
    }

    /** The bits of a short decimal such as {@code -12.5}, or {@link #UNUSUAL}. */
    static long decimalBits(char[] chars, int from, int to) {
        boolean negative = from < to && chars[from] == '-';
        long value = 0;
        long scale = 0;
        int digits = 0;
        for (int i = negative ? from + 1 : from; i < to; i++) {
            int digit = chars[i] - '0';
            if (chars[i] == '.' && scale == 0) {
                scale = 1;
            } else if (digit < 0 || digit > 9 || ++digits > MOST_EXACT_DIGITS) {
                return UNUSUAL;
            } else {
                value = value * 10 + digit;
                scale *= 10;
            }
        }
        double magnitude = (double) value / Math.max(scale, 1);
        return digits == 0 ? UNUSUAL : Double.doubleToRawLongBits(negative ? -magnitude : magnitude);
    }
}
