package dev.hypha.cypher.function;

import dev.hypha.cypher.value.Points;
import dev.hypha.value.Point;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Functions of points and of vectors. */
enum SpatialFunction implements Builtin {
    POINT(
            "point(input :: MAP | NODE | RELATIONSHIP | POINT) :: POINT",
            "A point from x, y and z, or longitude, latitude and height."),
    DISTANCE(
            "point.distance(from :: ANY, to :: ANY) :: FLOAT",
            "The distance between two points, in metres on the Earth."),
    WITHIN_BOX(
            "point.withinBBox(point :: ANY, lowerLeft :: ANY, upperRight :: ANY) :: BOOLEAN",
            "Whether a point lies in a box."),
    COSINE("vector.similarity.cosine(a :: LIST<NUMBER>, b :: LIST<NUMBER>) :: FLOAT", "(1 + cosine) / 2, from 0 to 1."),
    EUCLIDEAN(
            "vector.similarity.euclidean(a :: LIST<NUMBER>, b :: LIST<NUMBER>) :: FLOAT",
            "1 / (1 + squared distance), from 0 to 1.");

    private final String signature;
    private final String description;

    SpatialFunction(String signature, String description) {
        this.signature = signature;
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
    public boolean readsGraph() {
        return this == POINT;
    }

    @Override
    public @Nullable Object compute(Arguments arguments) {
        Object first = arguments.value(0);
        return switch (this) {
            case POINT -> first instanceof Point ? first : point(GraphFunction.asMap(first, arguments.context()));
            case DISTANCE ->
                first instanceof Point from && arguments.value(1) instanceof Point to
                        ? Points.distance(from, to)
                        : null;
            case WITHIN_BOX ->
                (first instanceof Point point
                                && arguments.value(1) instanceof Point lowerLeft
                                && arguments.value(2) instanceof Point upperRight)
                        ? Points.within(point, lowerLeft, upperRight)
                        : null;
            case COSINE, EUCLIDEAN -> similarity(arguments);
        };
    }

    private static @Nullable Point point(Map<?, ?> map) {
        for (Object value : map.values()) {
            if (value == null) {
                return null;
            }
        }
        return Points.fromMap(map);
    }

    private double similarity(Arguments arguments) {
        List<?> left = arguments.list(0);
        List<?> right = arguments.list(1);
        if (left.isEmpty() || left.size() != right.size()) {
            throw arguments.invalid(
                    "two vectors of one length, at least 1", List.of((long) left.size(), (long) right.size()));
        }
        double product = 0;
        double leftSquares = 0;
        double rightSquares = 0;
        double distanceSquares = 0;
        for (int index = 0; index < left.size(); index++) {
            double a = coordinate(left.get(index), arguments);
            double b = coordinate(right.get(index), arguments);
            product += a * b;
            leftSquares += a * a;
            rightSquares += b * b;
            distanceSquares += (a - b) * (a - b);
        }
        if (this == EUCLIDEAN) {
            return 1 / (1 + distanceSquares);
        }
        if (leftSquares == 0 || rightSquares == 0) {
            throw arguments.invalid("vectors that are not zero", leftSquares == 0 ? left : right);
        }
        return Math.clamp((1 + product / Math.sqrt(leftSquares * rightSquares)) / 2, 0.0, 1.0);
    }

    private static double coordinate(@Nullable Object value, Arguments arguments) {
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            return number.doubleValue();
        }
        throw arguments.invalid("vectors of finite numbers", value);
    }
}
