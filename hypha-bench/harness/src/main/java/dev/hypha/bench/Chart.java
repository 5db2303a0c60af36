package dev.hypha.bench;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Draws each query's ratio to the best peer as a bar on a logarithmic scale, in SVG. */
final class Chart {
    private static final int LEFT = 250;
    private static final int TOP = 50;
    private static final int LINE = 15;
    private static final int DECADE = 170;
    private static final int DECADES = 3;
    private static final List<String> COLOURS = List.of("#2a7f62", "#3b6ea5");

    private Chart() {}

    static String of(Map<Query, Double> ratios) {
        int bottom = TOP + LINE * ratios.size();
        StringBuilder svg = new StringBuilder();
        add(
                svg,
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='11'>",
                LEFT + DECADES * DECADE + 50,
                bottom + 10);
        add(svg, "<rect width='100%%' height='100%%' fill='white'/>");
        add(svg, "<text x='%d' y='18' font-size='14'>How many times as fast as the best peer Hypha is</text>", LEFT);
        for (int decade = 0; decade <= DECADES; decade++) {
            int x = LEFT + decade * DECADE;
            add(svg, "<path d='M%d %dV%d' stroke='#ccc'/>", x, TOP - 4, bottom);
            add(svg, "<text x='%d' y='%d' text-anchor='middle'>%.0f×</text>", x, TOP - 8, Math.pow(10, decade));
        }
        List<String> groups =
                ratios.keySet().stream().map(Query::group).distinct().toList();
        int y = TOP;
        for (Map.Entry<Query, Double> ratio : ratios.entrySet()) {
            double length = DECADE * Math.clamp(Math.log10(ratio.getValue()), -0.4, DECADES);
            String colour = length < 0
                    ? "#c0392b"
                    : COLOURS.get(groups.indexOf(ratio.getKey().group()) % COLOURS.size());
            add(svg, "<text x='8' y='%d'>%s</text>", y + 10, ratio.getKey().title());
            add(
                    svg,
                    "<rect x='%.0f' y='%d' width='%.0f' height='11' fill='%s'/>",
                    LEFT + Math.min(0, length),
                    y + 1,
                    Math.abs(length),
                    colour);
            add(
                    svg,
                    "<text x='%.0f' y='%d'>%s</text>",
                    LEFT + Math.max(0, length) + 4,
                    y + 10,
                    Table.number(ratio.getValue()));
            y += LINE;
        }
        return svg + "</svg>\n";
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not on the class path.
    private static void add(StringBuilder svg, String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
