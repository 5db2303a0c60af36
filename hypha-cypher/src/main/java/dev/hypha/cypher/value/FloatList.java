package dev.hypha.cypher.value;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * An immutable list of floats in one array. It has 32 bits for each if that loses nothing, and otherwise 64, so it is
 * the same value as any other list of those numbers.
 */
public final class FloatList extends AbstractList<Double> implements RandomAccess {
    private static final float[] NO_FLOATS = {};

    private final float[] narrow;
    private final double @Nullable [] wide;

    private FloatList(float[] narrow, double @Nullable [] wide) {
        this.narrow = narrow;
        this.wide = wide;
    }

    /** Takes over the array. */
    public static FloatList of(float[] values) {
        return new FloatList(values, null);
    }

    /** Takes over the array. */
    public static FloatList of(double[] values) {
        for (double value : values) {
            if ((float) value != value) {
                return new FloatList(NO_FLOATS, values);
            }
        }
        return of(round(values));
    }

    /** A list's numbers as floats, or null if the value is not a list of numbers. */
    public static @Nullable FloatList from(@Nullable Object value) {
        if (value instanceof FloatList packed) {
            return packed;
        }
        if (!(value instanceof List<?> list)) {
            return null;
        }
        Watch.beforeMaking(12L * list.size());
        double[] values = new double[list.size()];
        int count = 0;
        for (Object element : list) {
            if (!(element instanceof Number number)) {
                return null;
            }
            values[count++] = number.doubleValue();
        }
        return of(values);
    }

    private static float[] round(double[] values) {
        float[] rounded = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            rounded[i] = (float) values[i];
        }
        return rounded;
    }

    public boolean isNarrow() {
        return wide == null;
    }

    /** The elements, rounded to 32 bits. The array must not be changed. */
    public float[] floats() {
        return wide == null ? narrow : round(wide);
    }

    /** The array must not be changed. */
    public double[] doubles() {
        if (wide != null) {
            return wide;
        }
        double[] values = new double[narrow.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = narrow[i];
        }
        return values;
    }

    @Override
    public Double get(int index) {
        return wide == null ? narrow[index] : wide[index];
    }

    @Override
    public int size() {
        return wide == null ? narrow.length : wide.length;
    }
}
