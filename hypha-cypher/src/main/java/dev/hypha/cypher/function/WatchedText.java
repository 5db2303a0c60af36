package dev.hypha.cypher.function;

import dev.hypha.cypher.value.Watch;
import java.util.regex.Pattern;

/** Text for the JDK's matcher, which can be stopped only by what it reads. */
final class WatchedText implements CharSequence {
    private static final int STEPS_BETWEEN_CHECKS = 1 << 16;

    /** The rare forms that would mislead {@link #asking}. */
    private static final Pattern OBSCURE = Pattern.compile("\\\\c|\\(\\?[a-zA-Z-]*x");

    private final String text;
    private int steps;

    WatchedText(String text) {
        this.text = text;
    }

    /**
     * The same expression with an empty lookahead before each group. With transparent bounds that asks for the text's
     * length, so even a search among ways to match nothing is watched.
     */
    static String asking(String expression) {
        if (expression.chars().filter(character -> character == '(').count() < 3
                || OBSCURE.matcher(expression).find()) {
            return expression;
        }
        StringBuilder result = new StringBuilder();
        int classes = 0;
        for (int at = 0, end; at < expression.length(); at = end) {
            end = at + 1;
            switch (expression.charAt(at)) {
                case '\\' -> end = expression.startsWith("Q", end) ? expression.indexOf("\\E", end) + 2 : end + 1;
                case '[' -> {
                    classes++;
                    end += expression.startsWith("^", end) ? 1 : 0;
                    end += expression.startsWith("]", end) ? 1 : 0;
                }
                case ']' -> classes = Math.max(0, classes - 1);
                case '(' -> result.append(classes == 0 ? "(?=)" : "");
                default -> {}
            }
            end = end <= at + 1 && expression.charAt(at) == '\\'
                    ? expression.length()
                    : Math.min(end, expression.length());
            result.append(expression, at, end);
        }
        return result.toString();
    }

    @Override
    public char charAt(int index) {
        step();
        return text.charAt(index);
    }

    @Override
    public int length() {
        step();
        return text.length();
    }

    private void step() {
        if (++steps % STEPS_BETWEEN_CHECKS == 0) {
            Watch.checkCurrent();
        }
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return text.subSequence(start, end);
    }

    @Override
    public String toString() {
        return text;
    }
}
