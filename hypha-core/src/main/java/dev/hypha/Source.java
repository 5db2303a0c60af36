package dev.hypha;

import dev.hypha.cypher.error.Position;

/** Where a statement stands: in {@code text}, from {@code offset}. */
record Source(String text, int offset) {
    /** The most characters that are shown on each side of the caret. */
    private static final int CONTEXT = 80;

    /** A line and column, counted from 1, with the line's text and a caret under the spot. */
    record Place(int line, int column, String excerpt) {}

    Place place(Position position) {
        int at = Math.min(offset + position.offset(), text.length());
        int line = 1;
        int start = 0;
        for (int i = 0; i < at; i++) {
            if (text.charAt(i) == '\n' || (text.charAt(i) == '\r' && !text.startsWith("\n", i + 1))) {
                line++;
                start = i + 1;
            }
        }
        int end = at;
        while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
            end++;
        }
        String before = at - start > CONTEXT ? "..." + text.substring(at - CONTEXT, at) : text.substring(start, at);
        String after = end - at > CONTEXT ? text.substring(at, at + CONTEXT) + "..." : text.substring(at, end);
        String excerpt = before + after + "\n" + before.replaceAll("[^\t]", " ") + "^";
        return new Place(line, text.codePointCount(start, at) + 1, excerpt);
    }
}
