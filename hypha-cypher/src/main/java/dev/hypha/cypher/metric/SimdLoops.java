package dev.hypha.cypher.metric;

import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The loops on the JDK's Vector API. The class must not be used unless {@link SimdSupport} has found that. */
final class SimdLoops implements Loops {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_256;

    /** The API emulates registers that the processor lacks, which is far slower than a plain loop. */
    private static final boolean HAS_FOUR_DOUBLES = DoubleVector.SPECIES_PREFERRED.length() >= PlainLoops.LANES;

    static boolean areFast() {
        return FLOATS.length() >= PlainLoops.LANES;
    }

    @Override
    public double cosine(double[] left, double[] right) {
        if (!HAS_FOUR_DOUBLES) {
            return PLAIN.cosine(left, right);
        }
        DoubleVector products = DoubleVector.zero(DOUBLES);
        DoubleVector leftSquares = products;
        DoubleVector rightSquares = products;
        for (int i = 0; i < PlainLoops.whole(left.length); i += PlainLoops.LANES) {
            DoubleVector a = DoubleVector.fromArray(DOUBLES, left, i);
            DoubleVector b = DoubleVector.fromArray(DOUBLES, right, i);
            products = products.add(a.mul(b));
            leftSquares = leftSquares.add(a.mul(a));
            rightSquares = rightSquares.add(b.mul(b));
        }
        double[] sums = new double[3 * PlainLoops.LANES];
        products.intoArray(sums, 0);
        leftSquares.intoArray(sums, PlainLoops.LANES);
        rightSquares.intoArray(sums, 2 * PlainLoops.LANES);
        return PlainLoops.finishCosine(
                left, right, total(sums, 0), total(sums, PlainLoops.LANES), total(sums, 2 * PlainLoops.LANES));
    }

    @Override
    public double squaredDistance(double[] left, double[] right) {
        if (!HAS_FOUR_DOUBLES) {
            return PLAIN.squaredDistance(left, right);
        }
        DoubleVector squares = DoubleVector.zero(DOUBLES);
        for (int i = 0; i < PlainLoops.whole(left.length); i += PlainLoops.LANES) {
            DoubleVector gaps = DoubleVector.fromArray(DOUBLES, left, i).sub(DoubleVector.fromArray(DOUBLES, right, i));
            squares = squares.add(gaps.mul(gaps));
        }
        double[] sums = new double[PlainLoops.LANES];
        squares.intoArray(sums, 0);
        return PlainLoops.finishDistance(left, right, total(sums, 0));
    }

    @Override
    public float squaredDistance(float[] left, MemorySegment right, long offset) {
        FloatVector squares = FloatVector.zero(FLOATS);
        int whole = FLOATS.loopBound(left.length);
        for (int i = 0; i < whole; i += FLOATS.length()) {
            FloatVector gaps = FloatVector.fromArray(FLOATS, left, i)
                    .sub(FloatVector.fromMemorySegment(
                            FLOATS, right, offset + (long) i * Float.BYTES, ByteOrder.LITTLE_ENDIAN));
            squares = squares.add(gaps.mul(gaps));
        }
        return PlainLoops.finishDistance(left, right, offset, whole, squares.reduceLanes(VectorOperators.ADD));
    }

    /** The API's own sum of lanes has no fixed order. */
    private static double total(double[] sums, int from) {
        return sums[from] + sums[from + 1] + sums[from + 2] + sums[from + 3];
    }
}
