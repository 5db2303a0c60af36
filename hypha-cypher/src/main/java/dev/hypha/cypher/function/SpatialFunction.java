package dev.hypha.cypher.function;

import dev.hypha.cypher.value.Points;
import dev.hypha.value.Point;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Functions of points. */
enum SpatialFunction implements Builtin {
    POINT(
            "point(input :: MAP | NODE | RELATIONSHIP | POINT) :: POINT",
            "A point from x, y and z, or longitude, latitude and height."),
    DISTANCE(
            "point.distance(from :: ANY, to :: ANY) :: FLOAT",
            "The distance between two points, in metres on the Earth."),
    WITHIN_BOX(
            "point.withinBBox(point :: ANY, lowerLeft :: ANY, upperRight :: ANY) :: BOOLEAN",
            "Whether a point lies in a box.");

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
}
