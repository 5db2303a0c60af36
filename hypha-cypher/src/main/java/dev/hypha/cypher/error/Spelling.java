package dev.hypha.cypher.error;

import java.util.Collection;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Suggests what a misspelled name may have meant. */
public final class Spelling {
    private static final int MOST_EDITS = 3;

    private Spelling() {}

    /** The known name that the fewest edits lead to, ignoring case; null if none is close. Ties go to the lesser name. */
    public static @Nullable String nearest(String name, Collection<String> known) {
        String wanted = name.toLowerCase(Locale.ROOT);
        String best = null;
        int fewest = Math.min(MOST_EDITS, name.length() / 3);
        for (String candidate : known) {
            if (Math.abs(candidate.length() - name.length()) > fewest || candidate.equals(name)) {
                continue;
            }
            int edits = edits(wanted, candidate.toLowerCase(Locale.ROOT));
            if (edits < fewest || (edits == fewest && (best == null || candidate.compareTo(best) < 0))) {
                best = candidate;
                fewest = edits;
            }
        }
        return best;
    }

    /** A sentence to append to a message, such as {@code ". Did you mean `name`?"}; empty if no name is close. */
    public static String hint(String name, Collection<String> known) {
        String nearest = nearest(name, known);
        return nearest == null ? "" : ". Did you mean `" + nearest + "`?";
    }

    /** The number of insertions, deletions, replacements and swaps of neighbours between two words. */
    private static int edits(String from, String to) {
        int[] twoBack = new int[to.length() + 1];
        int[] previous = new int[to.length() + 1];
        int[] current = new int[to.length() + 1];
        for (int row = 0; row <= from.length(); row++) {
            for (int column = 0; column <= to.length(); column++) {
                if (row == 0 || column == 0) {
                    current[column] = row + column;
                    continue;
                }
                int replace = previous[column - 1] + (from.charAt(row - 1) == to.charAt(column - 1) ? 0 : 1);
                current[column] = Math.min(replace, Math.min(previous[column], current[column - 1]) + 1);
                if (row > 1
                        && column > 1
                        && from.charAt(row - 1) == to.charAt(column - 2)
                        && from.charAt(row - 2) == to.charAt(column - 1)) {
                    current[column] = Math.min(current[column], twoBack[column - 2] + 1);
                }
            }
            int[] spare = twoBack;
            twoBack = previous;
            previous = current;
            current = spare;
        }
        return previous[to.length()];
    }
}
