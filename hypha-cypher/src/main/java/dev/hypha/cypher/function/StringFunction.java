package dev.hypha.cypher.function;

import dev.hypha.cypher.value.Watch;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Functions of strings. Positions and lengths count code points. */
enum StringFunction implements Builtin {
    TO_LOWER("toLower(text :: STRING) :: STRING", "The text in lower case."),
    TO_UPPER("toUpper(text :: STRING) :: STRING", "The text in upper case."),
    LOWER("lower(text :: STRING) :: STRING", "The same as toLower."),
    UPPER("upper(text :: STRING) :: STRING", "The same as toUpper."),
    TRIM("trim(text :: STRING) :: STRING", "The text without the space at either end."),
    BTRIM(
            "btrim(text :: STRING, characters? :: STRING) :: STRING",
            "The text without space, or the characters, at either end."),
    LTRIM(
            "ltrim(text :: STRING, characters? :: STRING) :: STRING",
            "The text without space, or the characters, at its start."),
    RTRIM(
            "rtrim(text :: STRING, characters? :: STRING) :: STRING",
            "The text without space, or the characters, at its end."),
    LEFT("left(text :: STRING, length :: INTEGER) :: STRING", "The first characters."),
    RIGHT("right(text :: STRING, length :: INTEGER) :: STRING", "The last characters."),
    SUBSTRING(
            "substring(text :: STRING, start :: INTEGER, length? :: INTEGER) :: STRING",
            "The characters from a position, counted from 0."),
    REPLACE(
            "replace(text :: STRING, search :: STRING, replacement :: STRING) :: STRING",
            "The text with every occurrence replaced."),
    SPLIT(
            "split(text :: STRING, separators :: STRING | LIST<STRING>) :: LIST<STRING>",
            "The parts between separators."),
    CHAR_LENGTH("char_length(text :: STRING) :: INTEGER", "The number of characters."),
    CHARACTER_LENGTH("character_length(text :: STRING) :: INTEGER", "The number of characters."),
    NORMALIZE(
            "normalize(text :: STRING, form? :: STRING) :: STRING",
            "The text in a Unicode normal form, by default NFC."),
    RANDOM_UUID("randomUUID() :: STRING", "A new random UUID.");

    private final String signature;
    private final String description;

    StringFunction(String signature, String description) {
        this.signature = signature;
        this.description = description;
    }

    @Override
    public String signature() {
        return signature;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public boolean isDeterministic() {
        return this != RANDOM_UUID;
    }

    @Override
    public @Nullable Object compute(Arguments arguments) {
        String text = arguments.has(0) ? arguments.string(0) : "";
        return switch (this) {
            case TO_LOWER, LOWER -> text.toLowerCase(Locale.ROOT);
            case TO_UPPER, UPPER -> text.toUpperCase(Locale.ROOT);
            case TRIM, BTRIM, LTRIM, RTRIM -> trim(text, arguments.has(1) ? arguments.string(1) : null);
            case LEFT -> substring(text, 0, arguments.length(1));
            case RIGHT -> substring(text, Math.max(0, length(text) - arguments.length(1)), Integer.MAX_VALUE);
            case SUBSTRING ->
                substring(text, arguments.length(1), arguments.has(2) ? arguments.length(2) : Integer.MAX_VALUE);
            case REPLACE -> replace(text, arguments.string(1), arguments.string(2));
            case SPLIT -> split(text, arguments);
            case CHAR_LENGTH, CHARACTER_LENGTH -> (long) length(text);
            case NORMALIZE ->
                Normalizer.normalize(text, arguments.has(1) ? normalForm(arguments) : Normalizer.Form.NFC);
            case RANDOM_UUID -> UUID.randomUUID().toString();
        };
    }

    /** The form that the second argument names. */
    static Normalizer.Form normalForm(Arguments arguments) {
        for (Normalizer.Form form : Normalizer.Form.values()) {
            if (form.name().equals(arguments.string(1))) {
                return form;
            }
        }
        throw arguments.invalid("NFC, NFD, NFKC or NFKD", arguments.string(1));
    }

    private static int length(String text) {
        return text.codePointCount(0, text.length());
    }

    private static String substring(String text, int start, int length) {
        int available = length(text) - start;
        if (available <= 0) {
            return "";
        }
        int from = text.offsetByCodePoints(0, start);
        return length >= available ? text.substring(from) : text.substring(from, text.offsetByCodePoints(from, length));
    }

    private String trim(String text, @Nullable String characters) {
        int start = 0;
        int end = text.length();
        while (this != RTRIM && start < end && isTrimmed(text.codePointAt(start), characters)) {
            start = text.offsetByCodePoints(start, 1);
        }
        while (this != LTRIM && start < end && isTrimmed(text.codePointBefore(end), characters)) {
            end = text.offsetByCodePoints(end, -1);
        }
        return text.substring(start, end);
    }

    private static boolean isTrimmed(int character, @Nullable String characters) {
        return characters == null ? Character.isWhitespace(character) : characters.indexOf(character) >= 0;
    }

    /** An empty separator stands between every two characters. */
    private static String replace(String text, String search, String replacement) {
        if ((long) text.length() * replacement.length() > 1 << 16 || search.length() > TextSearch.SHORT) {
            long found = 0;
            for (int at = 0;
                    at < text.length() && (at = TextSearch.indexOf(text, search, at)) >= 0;
                    at += Math.max(1, search.length())) {
                found++;
            }
            Watch.beforeMaking(2 * (text.length() + found * replacement.length()));
        }
        return text.replace(search, replacement);
    }

    private static @Nullable List<String> split(String text, Arguments arguments) {
        List<String> separators = new ArrayList<>();
        for (Object separator : arguments.value(1) instanceof List<?> list ? list : List.of(arguments.value(1))) {
            if (separator == null) {
                return null;
            }
            if (!(separator instanceof String string)) {
                throw arguments.mistyped("separators that are strings", separator);
            }
            separators.add(string);
        }
        List<String> parts = new ArrayList<>();
        int start = 0;
        int offset = 0;
        while (offset < text.length()) {
            int width = separatorAt(text, offset, offset > start, separators);
            if (width < 0) {
                offset += Character.charCount(text.codePointAt(offset));
            } else {
                parts.add(text.substring(start, offset));
                Watch.beforeMaking(parts.size() % 4096 == 0 ? 52L * parts.size() : 0);
                offset += width;
                start = offset;
            }
        }
        parts.add(text.substring(start));
        return parts;
    }

    /** The length of the first separator that stands at an offset, or -1. */
    private static int separatorAt(String text, int offset, boolean mayBeEmpty, List<String> separators) {
        for (String separator : separators) {
            if (separator.isEmpty() ? mayBeEmpty : TextSearch.standsAt(text, separator, offset)) {
                return separator.length();
            }
        }
        return -1;
    }
}
