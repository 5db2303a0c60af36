package dev.hypha.cypher.function;

import dev.hypha.cypher.value.Watch;

/** Finds one string in another. With two long ones that can take quadratic time, so it lets the statement be stopped. */
public final class TextSearch {
    /** A string up to this long is searched for in one step. */
    public static final int SHORT = 256;

    private TextSearch() {}

    static int indexOf(String text, String part, int from) {
        if (part.length() <= SHORT) {
            return text.indexOf(part, from);
        }
        String start = part.substring(0, SHORT);
        int at = text.indexOf(start, from);
        while (at >= 0 && !standsAt(text, part, at)) {
            at = text.indexOf(start, at + 1);
        }
        return at;
    }

    static boolean standsAt(String text, String part, int offset) {
        if (part.length() > SHORT) {
            Watch.checkCurrent();
        }
        return text.startsWith(part, offset);
    }
}
