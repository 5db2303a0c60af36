package dev.hypha.core.load;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the names of a table's columns suggest, whatever their letter case and spacing. */
final class Headings {
    private static final Pattern BETWEEN_WORDS = Pattern.compile(
            "[^\\p{L}\\p{M}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\p{N})|(?<=\\p{N})(?=\\p{L})");
    private static final Pattern HUMP = Pattern.compile("\\p{Ll}\\p{N}*\\p{Lu}|\\p{Lu}{2}\\p{N}*\\p{Ll}{2}");
    private static final Pattern SPACES = Pattern.compile("[\\s\\h]+");

    /** These are the ends of relationships, even beside an id. */
    private static final List<List<String>> ENDS =
            List.of(List.of("from", "to"), List.of("source", "target"), List.of("src", "dst"), List.of("src", "dest"));

    /** These may as well be a node's dates or places. */
    private static final List<List<String>> POSSIBLE_ENDS = List.of(
            List.of("source", "destination"),
            List.of("origin", "destination"),
            List.of("origin", "dest"),
            List.of("start", "end"));

    private static final Set<String> FILLERS = Set.of("id", "key", "code", "node", "vertex", "1", "2", "a", "b");

    /** The positions of two columns. */
    record Ends(int start, int end) {}

    private final List<List<String>> columns;

    Headings(List<String> headings) {
        columns = headings.stream().map(Headings::words).toList();
    }

    private static List<String> words(String heading) {
        return BETWEEN_WORDS
                .splitAsStream(heading)
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    /**
     * {@code First Name} and {@code FIRST_NAME} give {@code first_name}, and {@code FirstName} {@code firstName}. A
     * name without spaces that starts in lower case, or has no letter first, was meant as it is written.
     */
    static String propertyName(String heading) {
        String name = SPACES.matcher(heading).replaceAll(" ").strip();
        if (name.isEmpty() || name.contains(" ")) {
            return name.replace(' ', '_').toLowerCase(Locale.ROOT);
        } else if (!Character.isUpperCase(name.charAt(0))) {
            return name;
        } else if (!HUMP.matcher(name).find()) {
            return name.toLowerCase(Locale.ROOT);
        }
        return Character.isUpperCase(name.charAt(1)) ? name : Character.toLowerCase(name.charAt(0)) + name.substring(1);
    }

    /** Whether a cell is hardly anything but a heading. */
    static boolean isTelling(String cell) {
        List<String> words = words(cell);
        return !words.isEmpty()
                && words.size() <= 2
                && (words.getLast().equals("id")
                        || List.of("name", "from", "source", "src").contains(String.join("", words)));
    }

    static boolean same(String one, String other) {
        String joined = String.join("", words(one));
        return one.equals(other) || (!joined.isEmpty() && joined.equals(String.join("", words(other))));
    }

    /** The column {@code id}, or one such as {@code person_id} for one of the table's names. Otherwise -1. */
    int key(List<String> names) {
        int plain = first(words -> words.equals(List.of("id")));
        return plain >= 0
                ? plain
                : first(words -> words.size() > 1
                        && words.getLast().equals("id")
                        && names.stream().anyMatch(name -> isNamed(words.subList(0, words.size() - 1), name)));
    }

    /** The column that holds the types of relationships, or -1. */
    int type() {
        return first(words ->
                List.of("type", "relationship", "relationshiptype", "reltype").contains(String.join("", words)));
    }

    /** Whether a column is named after a label, as {@code person}, {@code from_person} and {@code person2Id} are. */
    boolean refersTo(int column, String label) {
        List<String> words = new ArrayList<>(columns.get(column));
        if (isNamed(words, label)) {
            return true;
        }
        words.removeIf(word -> FILLERS.contains(word) || word.equals("name") || isEndWord(word));
        return isNamed(words, label);
    }

    private static boolean isEndWord(String word) {
        return ENDS.stream().anyMatch(pair -> pair.contains(word))
                || POSSIBLE_ENDS.stream().anyMatch(pair -> pair.contains(word));
    }

    private static boolean isNamed(List<String> words, String name) {
        return !words.isEmpty() && singular(String.join("", words)).equals(singular(String.join("", words(name))));
    }

    /** Not a word, but the same for a noun and its plural. */
    private static String singular(String word) {
        return word.equals("people")
                ? "person"
                : word.replaceFirst("(?<=..)(ies|ie|y)$", "i").replaceFirst("(?<=..)[es]+$", "");
    }

    /** Two columns such as {@code from} and {@code to}, perhaps with {@code id} or a label beside the word. */
    @Nullable
    Ends namedEnds(List<String> labels) {
        return pair(ENDS, labels);
    }

    /** Two columns that are named after labels, or such as {@code start} and {@code end}, or that end in {@code id}. */
    @Nullable
    Ends likelyEnds(List<String> labels) {
        int[] referring = IntStream.range(0, columns.size())
                .filter(column -> labels.stream().anyMatch(label -> refersTo(column, label)))
                .toArray();
        int[] ids = IntStream.range(0, columns.size())
                .filter(column ->
                        columns.get(column).size() > 1 && columns.get(column).contains("id"))
                .toArray();
        if (referring.length == 2) {
            return new Ends(referring[0], referring[1]);
        } else if (ids.length == 2) {
            return new Ends(ids[0], ids[1]);
        } else if (referring.length == 1 && referring[0] == 0 && columns.size() > 1) {
            return new Ends(0, 1);
        }
        return pair(POSSIBLE_ENDS, labels);
    }

    private @Nullable Ends pair(List<List<String>> pairs, List<String> labels) {
        for (List<String> pair : pairs) {
            int start = end(pair.getFirst(), labels);
            int end = end(pair.getLast(), labels);
            if (start >= 0 && end >= 0) {
                return new Ends(start, end);
            }
        }
        return null;
    }

    private int end(String word, List<String> labels) {
        return first(words -> {
            List<String> rest = new ArrayList<>(words);
            boolean present = rest.remove(word);
            rest.removeAll(FILLERS);
            return present && (rest.isEmpty() || labels.stream().anyMatch(label -> isNamed(rest, label)));
        });
    }

    private int first(Predicate<List<String>> test) {
        return IntStream.range(0, columns.size())
                .filter(column -> test.test(columns.get(column)))
                .findFirst()
                .orElse(-1);
    }
}
