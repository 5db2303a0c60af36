package dev.hypha.value;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable position in a plane, in space or on the Earth. A geographic point starts with its longitude. */
public final class Point {
    public static final int CARTESIAN = 7203;
    public static final int CARTESIAN_3D = 9157;
    public static final int WGS_84 = 4326;
    public static final int WGS_84_3D = 4979;

    private final int srid;
    private final double[] coordinates;

    /**
     * Makes a point.
     *
     * @param srid one of this class's four constants
     * @throws IllegalArgumentException for another {@code srid}, or the wrong number of coordinates
     */
    public Point(int srid, double... coordinates) {
        int dimensions = switch (srid) {
            case CARTESIAN, WGS_84 -> 2;
            case CARTESIAN_3D, WGS_84_3D -> 3;
            default -> throw new IllegalArgumentException("Unknown coordinate system " + srid);
        };
        if (coordinates.length != dimensions) {
            throw new IllegalArgumentException(
                    "Coordinate system " + srid + " has " + dimensions + " dimensions, not " + coordinates.length);
        }
        this.srid = srid;
        this.coordinates = new double[dimensions];
        for (int axis = 0; axis < dimensions; axis++) {
            // Adding zero turns -0.0 into 0.0, so that equal points have equal bits.
            this.coordinates[axis] = coordinates[axis] + 0.0;
        }
    }

    /** The number of the coordinate system. */
    public int srid() {
        return srid;
    }

    /** The name of the coordinate system. */
    public String crs() {
        return switch (srid) {
            case CARTESIAN -> "cartesian";
            case CARTESIAN_3D -> "cartesian-3d";
            case WGS_84 -> "wgs-84";
            default -> "wgs-84-3d";
        };
    }

    public boolean isGeographic() {
        return srid == WGS_84 || srid == WGS_84_3D;
    }

    /** A copy of the two or three coordinates. */
    public double[] coordinates() {
        return coordinates.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Point point && srid == point.srid && Arrays.equals(coordinates, point.coordinates);
    }

    @Override
    public int hashCode() {
        return 31 * srid + Arrays.hashCode(coordinates);
    }

    /** The Cypher expression that makes this point. */
    @Override
    public String toString() {
        String third = coordinates.length == 3 ? ", z: " + coordinates[2] : "";
        return "point({x: " + coordinates[0] + ", y: " + coordinates[1] + third + ", crs: '" + crs() + "'})";
    }
}
