package dev.hypha.cypher.metric;

import java.lang.foreign.MemorySegment;

/** The inner loops of distances. Those on doubles add in the same order in every implementation, and so agree exactly. */
public interface Loops {
    Loops PLAIN = new PlainLoops();

    Loops BEST = SimdSupport.isAvailable() && SimdLoops.areFast() ? new SimdLoops() : PLAIN;

    /** NaN if a vector is zero, or too long to measure. */
    double cosine(double[] left, double[] right);

    double squaredDistance(double[] left, double[] right);

    /** The same in 32 bits, with the second vector as little-endian floats from an offset. */
    float squaredDistance(float[] left, MemorySegment right, long offset);
}
