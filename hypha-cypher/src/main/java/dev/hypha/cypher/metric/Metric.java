package dev.hypha.cypher.metric;

import dev.hypha.cypher.value.FloatList;
import dev.hypha.cypher.value.Values;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A way to measure how far apart two vectors are. */
public enum Metric {
    COSINE,
    EUCLIDEAN;

    /** The function that gives the distance, and that the metric's operator stands for. */
    public String function() {
        return this == COSINE ? "vector.distance.cosine" : "vector.distance.euclidean";
    }

    /** For vectors of one length. It is not finite if one of them is not, or has no direction for a cosine. */
    public double distance(double[] left, double[] right) {
        return this == COSINE
                ? 1 - Math.clamp(Loops.BEST.cosine(left, right), -1.0, 1.0)
                : Math.sqrt(Loops.BEST.squaredDistance(left, right));
    }

    /** A distance as a score from 0 to 1, in which 1 is the nearest. */
    public double similarity(double distance) {
        return this == COSINE ? 1 - distance / 2 : 1 / (1 + distance * distance);
    }

    /**
     * Why a value is not a vector of finite 32-bit floats, as words that follow its name, or null if it is one.
     *
     * @param dimensions 0 for any number
     */
    public static @Nullable String fault(@Nullable Object value, int dimensions) {
        FloatList vector = FloatList.from(value);
        if (vector == null || vector.isEmpty()) {
            return "is " + Values.describeWithType(value) + ", and not a list of numbers";
        } else if (dimensions != 0 && vector.size() != dimensions) {
            return "has " + vector.size() + " dimensions, and must have " + dimensions;
        }
        float[] elements = vector.floats();
        for (int i = 0; i < elements.length; i++) {
            if (!Float.isFinite(elements[i])) {
                return "holds " + vector.get(i) + " at position " + i + ", which is not a finite 32-bit float";
            }
        }
        return null;
    }

    /** Like {@link #fault}, for a vector that is to be measured by this metric. */
    public @Nullable String faultForIndex(@Nullable Object value, int dimensions) {
        String fault = fault(value, dimensions);
        if (fault != null || this != COSINE) {
            return fault;
        }
        for (float element : Objects.requireNonNull(FloatList.from(value)).floats()) {
            if (element != 0) {
                return null;
            }
        }
        return "is zero, and so has no cosine";
    }
}
