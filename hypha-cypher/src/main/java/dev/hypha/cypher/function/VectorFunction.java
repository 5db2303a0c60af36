package dev.hypha.cypher.function;

import dev.hypha.cypher.metric.Loops;
import dev.hypha.cypher.metric.Metric;
import dev.hypha.cypher.value.FloatList;
import java.util.Arrays;
import java.util.List;

/** Functions of two vectors. */
enum VectorFunction implements Builtin {
    COSINE_SIMILARITY("vector.similarity.cosine", Metric.COSINE, "(1 + cosine) / 2, from 0 to 1."),
    EUCLIDEAN_SIMILARITY("vector.similarity.euclidean", Metric.EUCLIDEAN, "1 / (1 + squared distance), from 0 to 1."),
    COSINE_DISTANCE(Metric.COSINE.function(), Metric.COSINE, "1 - cosine, from 0 to 2. The operator <-> gives it too."),
    EUCLIDEAN_DISTANCE(
            Metric.EUCLIDEAN.function(), Metric.EUCLIDEAN, "The straight distance. The operator <=> gives it too.");

    private final String signature;
    private final Metric metric;
    private final String description;

    VectorFunction(String name, Metric metric, String description) {
        this.signature = name.concat("(a :: LIST<NUMBER>, b :: LIST<NUMBER>) :: FLOAT");
        this.metric = metric;
        this.description = description;
    }

    @Override
    public String signature() {
        return signature;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public Object compute(Arguments arguments) {
        double[] left = vector(arguments, 0);
        double[] right = vector(arguments, 1);
        if (left.length == 0 || left.length != right.length) {
            throw arguments.invalid(
                    "two vectors with the same number of dimensions, at least 1",
                    List.of((long) left.length, (long) right.length));
        }
        double distance = metric.distance(left, right);
        if (!Double.isFinite(distance)) {
            requireMeasurable(left, arguments);
            requireMeasurable(right, arguments);
            throw arguments.invalid(
                    "vectors whose lengths a float can hold", List.of(arguments.value(0), arguments.value(1)));
        }
        return switch (this) {
            case COSINE_DISTANCE, EUCLIDEAN_DISTANCE -> distance;
            case COSINE_SIMILARITY -> metric.similarity(distance);
            case EUCLIDEAN_SIMILARITY -> 1 / (1 + Loops.BEST.squaredDistance(left, right));
        };
    }

    private static double[] vector(Arguments arguments, int index) {
        FloatList vector = FloatList.from(arguments.value(index));
        if (vector == null) {
            throw arguments.invalid("vectors of finite numbers", arguments.value(index));
        }
        return vector.doubles();
    }

    private void requireMeasurable(double[] vector, Arguments arguments) {
        for (double element : vector) {
            if (!Double.isFinite(element)) {
                throw arguments.invalid("vectors of finite numbers", element);
            }
        }
        if (metric == Metric.COSINE && Arrays.stream(vector).allMatch(element -> element == 0)) {
            throw arguments.invalid("vectors that are not zero", FloatList.of(vector));
        }
    }
}
