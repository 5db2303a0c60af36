package dev.hypha.server.http;

import dev.hypha.value.Point;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Points as extended well-known text, such as {@code SRID=7203;POINT (1.5 2.0)}. */
final class PointText {
    private static final Pattern FORM = Pattern.compile("SRID=(\\d{1,5}); ?POINT ?(?:Z ?)?\\(([^()]+)\\)");

    private PointText() {}

    static String write(Point point) {
        double[] coordinates = point.coordinates();
        return "SRID=" + point.srid() + (coordinates.length == 2 ? ";POINT " : ";POINT Z ")
                + Arrays.stream(coordinates).mapToObj(Double::toString).collect(Collectors.joining(" ", "(", ")"));
    }

    /** Throws an {@link IllegalArgumentException} for text that is no point. */
    static Point read(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException("A point is written as SRID=7203;POINT (1.5 2.0)");
        }
        return new Point(
                Integer.parseInt(parts.group(1)),
                Arrays.stream(parts.group(2).strip().split(" +"))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
    }
}
