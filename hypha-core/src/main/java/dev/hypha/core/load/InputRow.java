package dev.hypha.core.load;

import dev.hypha.cypher.value.ValueText;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The current row of a file, which shows each field as a range of {@link #chars}. It is reused for the next row. */
final class InputRow {
    /** The labels or the type, in a format that gives them apart from the fields. */
    List<String> labels = List.of();

    /** The properties, in a format whose values have types of their own. */
    @Nullable
    Map<String, Object> values;

    private char[] chars = new char[256];
    private int[] bounds = new int[17];
    private boolean[] quoted = new boolean[16];
    private int count;
    private long line;

    void begin(long startingLine) {
        line = startingLine;
        count = 0;
    }

    void add(char[] buffer, int offset, int length, boolean hasQuotes) {
        int start = bounds[count];
        if (count == quoted.length) {
            quoted = Arrays.copyOf(quoted, 2 * count);
            bounds = Arrays.copyOf(bounds, 2 * count + 1);
        }
        if (start + length > chars.length) {
            chars = Arrays.copyOf(chars, 2 * (start + length));
        }
        System.arraycopy(buffer, offset, chars, start, length);
        quoted[count++] = hasQuotes;
        bounds[count] = start + length;
    }

    void add(String text) {
        add(text.toCharArray(), 0, text.length(), false);
    }

    /**
     * Undoes what differs between two savings of one sheet: spaces around a value that has no quotes, quotes around
     * nothing, and the form of a line break within a value.
     */
    void tidy() {
        int written = 0;
        int next = 0;
        for (int field = 0; field < count; field++) {
            int from = next;
            int to = bounds[field + 1];
            next = to;
            while (!quoted[field] && from < to && isSpace(chars[from])) {
                from++;
            }
            while (!quoted[field] && from < to && isSpace(chars[to - 1])) {
                to--;
            }
            for (int i = from; i < to; i++) {
                if (chars[i] != '\r') {
                    chars[written++] = chars[i];
                } else if (i + 1 == to || chars[i + 1] != '\n') {
                    chars[written++] = '\n';
                }
            }
            bounds[field + 1] = written;
            quoted[field] = false;
        }
    }

    private static boolean isSpace(char unit) {
        return unit <= ' ' || unit == '\u00A0';
    }

    /** Empties the fields that hold one of some words. */
    void erase(Set<String> words) {
        for (int field = 0; field < count; field++) {
            if (words.contains(text(field))) {
                int length = end(field) - start(field);
                System.arraycopy(chars, end(field), chars, start(field), bounds[count] - end(field));
                for (int later = field + 1; later <= count; later++) {
                    bounds[later] -= length;
                }
                quoted[field] = false;
            }
        }
    }

    BadRow bad(String problem) {
        return new BadRow(line, problem);
    }

    /** The line on which the row starts. */
    long line() {
        return line;
    }

    int count() {
        return count;
    }

    /** The number of characters in all the fields. */
    int length() {
        return bounds[count];
    }

    char[] chars() {
        return chars;
    }

    int start(int field) {
        return bounds[field];
    }

    int end(int field) {
        return bounds[field + 1];
    }

    /** Whether a field is empty and has no quotes. */
    boolean isNull(int field) {
        return bounds[field] == bounds[field + 1] && !quoted[field];
    }

    boolean isQuoted(int field) {
        return quoted[field];
    }

    String text(int field) {
        return new String(chars, start(field), end(field) - start(field));
    }

    /** Whether a field is a heading, as where files have been joined, byte-order mark and all. */
    boolean repeats(int field, String heading) {
        int from = start(field) + (start(field) < end(field) && chars[start(field)] == '\uFEFF' ? 1 : 0);
        boolean same = end(field) - from == heading.length();
        for (int i = 0; same && i < heading.length(); i++) {
            same = chars[from + i] == heading.charAt(i);
        }
        return same;
    }

    /** Whether the row holds nothing but separators and spaces. */
    boolean isBlank() {
        return isBlank(0, bounds[count]);
    }

    boolean isBlank(int field) {
        return isBlank(start(field), end(field));
    }

    private boolean isBlank(int from, int to) {
        for (int i = from; i < to; i++) {
            if (chars[i] > ' ') {
                return false;
            }
        }
        return true;
    }

    /** The row as a record of CSV, followed by any labels and values that are not among its fields. */
    String describe(char separator) {
        StringJoiner record = new StringJoiner(String.valueOf(separator));
        for (int field = 0; field < count; field++) {
            String text = text(field);
            boolean needsQuotes = text.chars().anyMatch(c -> c == separator || c == '"' || c == '\n' || c == '\r');
            record.add(needsQuotes ? '"' + text.replace("\"", "\"\"") + '"' : text);
        }
        if (values != null) {
            labels.forEach(record::add);
            record.add(ValueText.format(values));
        }
        return record.toString();
    }
}
