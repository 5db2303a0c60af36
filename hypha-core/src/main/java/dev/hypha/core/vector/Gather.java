package dev.hypha.core.vector;

/** Picks elements out of primitive arrays. */
public final class Gather {
    private Gather() {}

    public static int[] ints(int[] source, int[] rows, int count) {
        int[] gathered = new int[count];
        for (int i = 0; i < count; i++) {
            gathered[i] = source[rows[i]];
        }
        return gathered;
    }

    public static long[] longs(long[] source, int[] rows, int count) {
        long[] gathered = new long[count];
        for (int i = 0; i < count; i++) {
            gathered[i] = source[rows[i]];
        }
        return gathered;
    }

    public static boolean[] booleans(boolean[] source, int[] rows, int count) {
        boolean[] gathered = new boolean[count];
        for (int i = 0; i < count; i++) {
            gathered[i] = source[rows[i]];
        }
        return gathered;
    }

    /** The numbers from {@code first} up to, but not including, {@code end}. */
    public static int[] range(int first, int end) {
        int[] numbers = new int[end - first];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = first + i;
        }
        return numbers;
    }
}
