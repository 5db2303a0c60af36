package dev.hypha.cypher.value;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.value.Point;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes and measures points. */
public final class Points {
    private static final double EARTH_RADIUS_IN_METRES = 6_378_140;
    private static final List<String> KEYS = List.of("x", "y", "z", "longitude", "latitude", "height", "crs", "srid");

    private Points() {}

    /** The point that {@code point(map)} gives. Keys may be in any case, and other keys than a point's are ignored. */
    public static Point fromMap(Map<?, ?> map) {
        Map<String, Object> fields = new HashMap<>();
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            String key = String.valueOf(entry.getKey()).toLowerCase(Locale.ROOT);
            if (KEYS.contains(key) && entry.getValue() != null) {
                fields.put(key, entry.getValue());
            }
        }
        boolean geographic = !fields.containsKey("x") || !fields.containsKey("y");
        if (geographic && !(fields.containsKey("longitude") && fields.containsKey("latitude"))) {
            throw CypherException.argument(
                    "A point needs x and y, or longitude and latitude, but got " + Values.describe(map));
        }
        String third = fields.containsKey("z") ? "z" : "height";
        double first = coordinate(fields, geographic ? "longitude" : "x");
        double second = coordinate(fields, geographic ? "latitude" : "y");
        double[] coordinates = fields.containsKey(third)
                ? new double[] {first, second, coordinate(fields, third)}
                : new double[] {first, second};
        int srid = srid(fields, geographic, coordinates.length);
        if (srid == Point.WGS_84 || srid == Point.WGS_84_3D) {
            if (Math.abs(second) > 90) {
                throw CypherException.argument("A latitude is between -90 and 90, but got " + second);
            }
            coordinates[0] = Math.abs(first) > 180 ? Math.IEEEremainder(first, 360) : first;
        } else if (geographic) {
            throw CypherException.argument("A cartesian point has x and y, not longitude and latitude");
        }
        if (coordinates.length != (srid == Point.CARTESIAN || srid == Point.WGS_84 ? 2 : 3)) {
            throw CypherException.argument(
                    "Coordinate system " + srid + " does not have " + coordinates.length + " dimensions");
        }
        return new Point(srid, coordinates);
    }

    /** The field {@code point.key}. */
    public static Object field(Point point, String key) {
        String field = key.toLowerCase(Locale.ROOT);
        int index = KEYS.indexOf(field);
        if (field.equals("crs")) {
            return point.crs();
        }
        if (field.equals("srid")) {
            return (long) point.srid();
        }
        double[] coordinates = point.coordinates();
        if (index < 0 || index % 3 >= coordinates.length || (index >= 3 && !point.isGeographic())) {
            throw CypherException.argument("A " + point.crs() + " point has no field " + ValueText.name(key));
        }
        return coordinates[index % 3];
    }

    /** The distance, in metres along a great circle for geographic points; null if the coordinate systems differ. */
    public static @Nullable Double distance(Point from, Point to) {
        if (from.srid() != to.srid()) {
            return null;
        }
        double[] a = from.coordinates();
        double[] b = to.coordinates();
        double rise = a.length == 3 ? b[2] - a[2] : 0;
        if (!from.isGeographic()) {
            return Math.sqrt(square(b[0] - a[0]) + square(b[1] - a[1]) + square(rise));
        }
        double haversine = square(Math.sin(Math.toRadians(b[1] - a[1]) / 2))
                + Math.cos(Math.toRadians(a[1]))
                        * Math.cos(Math.toRadians(b[1]))
                        * square(Math.sin(Math.toRadians(b[0] - a[0]) / 2));
        double angle = 2 * Math.asin(Math.min(1, Math.sqrt(haversine)));
        double meanHeight = a.length == 3 ? (a[2] + b[2]) / 2 : 0;
        return Math.hypot((EARTH_RADIUS_IN_METRES + meanHeight) * angle, rise);
    }

    /** Whether a box holds a point; null if the coordinate systems differ. A geographic box may span the date line. */
    public static @Nullable Boolean within(Point point, Point lowerLeft, Point upperRight) {
        if (point.srid() != lowerLeft.srid() || point.srid() != upperRight.srid()) {
            return null;
        }
        double[] at = point.coordinates();
        double[] low = lowerLeft.coordinates();
        double[] high = upperRight.coordinates();
        for (int axis = 0; axis < at.length; axis++) {
            boolean above = at[axis] >= low[axis];
            boolean below = at[axis] <= high[axis];
            boolean wraps = axis == 0 && point.isGeographic() && low[0] > high[0];
            if (!(wraps ? above || below : above && below)) {
                return false;
            }
        }
        return true;
    }

    private static int srid(Map<String, Object> fields, boolean geographic, int dimensions) {
        Object name = fields.get("crs");
        Object number = fields.get("srid");
        if (name != null && number != null) {
            throw CypherException.argument("A point takes either crs or srid, not both");
        }
        Object given = name != null ? name : number;
        if (given == null) {
            return geographic
                    ? (dimensions == 2 ? Point.WGS_84 : Point.WGS_84_3D)
                    : (dimensions == 2 ? Point.CARTESIAN : Point.CARTESIAN_3D);
        }
        return switch (given.toString().toLowerCase(Locale.ROOT)) {
            case "cartesian", "7203" -> Point.CARTESIAN;
            case "cartesian-3d", "9157" -> Point.CARTESIAN_3D;
            case "wgs-84", "4326" -> Point.WGS_84;
            case "wgs-84-3d", "4979" -> Point.WGS_84_3D;
            default -> throw CypherException.argument("Unknown coordinate system " + Values.describe(given));
        };
    }

    private static double coordinate(Map<String, Object> fields, String key) {
        if (fields.get(key) instanceof Number number && Double.isFinite(number.doubleValue())) {
            return number.doubleValue();
        }
        throw CypherException.argument(
                "A point's " + key + " must be a finite number, but got " + Values.describeWithType(fields.get(key)));
    }

    private static double square(double value) {
        return value * value;
    }
}
