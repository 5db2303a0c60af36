package dev.hypha.cypher.metric;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;

/** The loops for a JVM without SIMD. Each keeps four sums, so that an addition need not wait for the last. */
final class PlainLoops implements Loops {
    static final int LANES = 4;

    private static final ValueLayout.OfFloat FLOAT =
            ValueLayout.JAVA_FLOAT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);

    @Override
    public double cosine(double[] left, double[] right) {
        return finishCosine(left, right, dot(left, right), dot(left, left), dot(right, right));
    }

    /** Leaves out the elements after the last four. */
    private static double dot(double[] left, double[] right) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int i = 0; i < whole(left.length); i += LANES) {
            first += left[i] * right[i];
            second += left[i + 1] * right[i + 1];
            third += left[i + 2] * right[i + 2];
            fourth += left[i + 3] * right[i + 3];
        }
        return first + second + third + fourth;
    }

    @Override
    public double squaredDistance(double[] left, double[] right) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int i = 0; i < whole(left.length); i += LANES) {
            first += square(left[i] - right[i]);
            second += square(left[i + 1] - right[i + 1]);
            third += square(left[i + 2] - right[i + 2]);
            fourth += square(left[i + 3] - right[i + 3]);
        }
        return finishDistance(left, right, first + second + third + fourth);
    }

    @Override
    public float squaredDistance(float[] left, MemorySegment right, long offset) {
        float first = 0;
        float second = 0;
        float third = 0;
        float fourth = 0;
        for (int i = 0; i < whole(left.length); i += LANES) {
            first += squaredGap(left, right, offset, i);
            second += squaredGap(left, right, offset, i + 1);
            third += squaredGap(left, right, offset, i + 2);
            fourth += squaredGap(left, right, offset, i + 3);
        }
        return finishDistance(left, right, offset, whole(left.length), first + second + third + fourth);
    }

    /** The elements that fill whole lanes. */
    static int whole(int length) {
        return length & -LANES;
    }

    static double finishCosine(double[] left, double[] right, double product, double leftSquares, double rightSquares) {
        for (int i = whole(left.length); i < left.length; i++) {
            product += left[i] * right[i];
            leftSquares += square(left[i]);
            rightSquares += square(right[i]);
        }
        double lengths = Math.sqrt(leftSquares * rightSquares);
        return lengths > 0 && Double.isFinite(lengths) ? product / lengths : Double.NaN;
    }

    static double finishDistance(double[] left, double[] right, double sum) {
        for (int i = whole(left.length); i < left.length; i++) {
            sum += square(left[i] - right[i]);
        }
        return sum;
    }

    static float finishDistance(float[] left, MemorySegment right, long offset, int from, float sum) {
        for (int i = from; i < left.length; i++) {
            sum += squaredGap(left, right, offset, i);
        }
        return sum;
    }

    private static float squaredGap(float[] left, MemorySegment right, long offset, int index) {
        float gap = left[index] - right.get(FLOAT, offset + (long) index * Float.BYTES);
        return gap * gap;
    }

    private static double square(double value) {
        return value * value;
    }
}
