package dev.hypha.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** Writes Markdown tables whose first column is text and whose others are figures. */
final class Table {
    private Table() {}

    static String header(String first, List<String> titles) {
        return row(first, titles) + "|---|" + "--:|".repeat(titles.size()) + "\n";
    }

    static String row(String first, List<String> cells) {
        return "| " + first + " | " + String.join(" | ", cells) + " |\n";
    }

    /** Three significant digits, or a whole number if that has more. */
    static String number(double value) {
        if (!Double.isFinite(value)) {
            return "";
        }
        return value >= 100
                ? String.format(Locale.ROOT, "%,.0f", value)
                : BigDecimal.valueOf(value).round(new MathContext(3)).toPlainString();
    }

    /** The geometric mean of the values that are numbers. */
    static double mean(DoubleStream values) {
        return Math.exp(values.filter(Double::isFinite).map(Math::log).average().orElse(Double.NaN));
    }
}
