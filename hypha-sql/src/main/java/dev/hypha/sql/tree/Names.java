package dev.hypha.sql.tree;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Makes up names that differ from each other. Each ends in a digit, so none is a reserved word. */
public final class Names {
    private static final int LONGEST_STEM = 24;

    private final Map<String, Integer> used = new HashMap<>();

    /** A new name that recalls {@code hint}, which may be any text. */
    public String next(String hint) {
        String letters = hint.toLowerCase(Locale.ROOT).replaceAll("[^a-z_]+", "");
        String stem = letters.isEmpty() ? "x" : letters.substring(0, Math.min(letters.length(), LONGEST_STEM));
        return stem + used.merge(stem, 1, Integer::sum);
    }
}
