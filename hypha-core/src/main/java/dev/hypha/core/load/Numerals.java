package dev.hypha.core.load;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as people write them: {@code 1,234.5}, {@code 1.234,5} and {@code 1 234,5}. */
final class Numerals {
    private static final Pattern WITH_POINT = pattern('.', ',');
    private static final Pattern WITH_COMMA = pattern(',', '.');

    private Numerals() {}

    private static Pattern pattern(char mark, char other) {
        return Pattern.compile("[-+−]?(?=[" + mark + "]?\\d)(?:\\d*|[1-9]\\d{0,2}([" + other
                + " '’\\u00A0\\u202F])\\d{3}(?:\\1\\d{3}){0,8})(?:[" + mark + "]\\d+)?(?:[eE][-+]?\\d+)?");
    }

    /** The number in Java's syntax, or null if the text is not one with this decimal mark. */
    static @Nullable String plain(String text, char mark) {
        Matcher parts = (mark == ',' ? WITH_COMMA : WITH_POINT).matcher(text);
        if (!parts.matches()) {
            return null;
        }
        String grouping = parts.group(1);
        return (grouping == null ? text : text.replace(grouping, ""))
                .replace(mark, '.')
                .replace('−', '-');
    }
}
