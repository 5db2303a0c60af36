package dev.hypha.sql.translate;

import dev.hypha.sql.model.Untranslatable;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Rewrites a Java regular expression in the syntax that PostgreSQL and DuckDB share with it, keeping its meaning. */
final class Regex {
    private static final String NOT_LINE_END = "[^\n\r\u0085\u2028\u2029]";
    private static final Map<Character, String> CLASSES =
            Map.of('d', "0-9", 'w', "a-zA-Z0-9_", 's', " \\t\\n\\v\\f\\r");
    private static final Pattern COUNT = Pattern.compile("\\{\\d{1,2}(,\\d{0,2})?}");

    private final String source;
    private final boolean ignoresCase;
    private final StringBuilder result = new StringBuilder();
    private int at;

    private Regex(String source) {
        this.source = source;
        this.ignoresCase = source.startsWith("(?i)");
        this.at = ignoresCase ? "(?i)".length() : 0;
    }

    static String portable(String pattern) {
        try {
            Pattern.compile(pattern);
        } catch (PatternSyntaxException e) {
            throw new Untranslatable("a regular expression that is not valid");
        }
        return new Regex(pattern).rewrite();
    }

    private String rewrite() {
        while (at < source.length()) {
            char character = source.charAt(at++);
            switch (character) {
                case '.' -> result.append(NOT_LINE_END);
                case '[' -> characterClass();
                case '\\' -> escape(false);
                case '^' -> require(result.isEmpty());
                case '$' -> require(at == source.length());
                case '(' -> {
                    at += source.startsWith("?:", at) ? 2 : 0;
                    require(source.charAt(at) != '?');
                    result.append("(?:");
                }
                case '*', '+', '?', '{' -> quantifier(character);
                case ')', '|' -> result.append(character);
                default ->
                    result.append(
                            hasCases(character) ? "[" + character + otherCase(character) + "]" : plain(character));
            }
        }
        return "^(?:" + result + ")$";
    }

    private void quantifier(char first) {
        require(!result.isEmpty());
        var count = COUNT.matcher(source).region(at - 1, source.length());
        require(first != '{' || count.lookingAt());
        result.append(first == '{' ? count.group() : String.valueOf(first));
        at = first == '{' ? count.end() : at;
        // Whether a quantifier is lazy does not change whether the whole text matches.
        at += source.startsWith("?", at) ? 1 : 0;
        require(at == source.length() || "+*?{".indexOf(source.charAt(at)) < 0);
    }

    private void characterClass() {
        result.append('[');
        if (source.charAt(at) == '^') {
            result.append(source.charAt(at++));
        }
        require(source.charAt(at) != ']');
        for (char character; (character = source.charAt(at++)) != ']'; ) {
            require(character != '[' && character != '&');
            if (character == '\\') {
                escape(true);
                require(source.charAt(at) != '-' || source.charAt(at + 1) == ']');
            } else if (source.charAt(at) == '-' && source.charAt(at + 1) != ']') {
                range(character, source.charAt(at + 1));
                at += 2;
            } else {
                result.append(plain(character)).append(hasCases(character) ? otherCase(character) : "");
            }
        }
        result.append(']');
    }

    private void range(char from, char to) {
        require(to != '\\' && to != '[' && !Character.isSurrogate(from) && !Character.isSurrogate(to));
        result.append(plain(from)).append('-').append(plain(to));
        for (char letter = from; letter <= Math.min(to, 'z'); letter++) {
            result.append(hasCases(letter) ? otherCase(letter) : "");
        }
    }

    private void escape(boolean inClass) {
        char character = source.charAt(at++);
        String members = CLASSES.get(Character.toLowerCase(character));
        if (members != null) {
            boolean negated = Character.isUpperCase(character);
            require(!(inClass && negated));
            result.append(inClass ? members : (negated ? "[^" : "[") + members + "]");
        } else {
            require("tnrf".indexOf(character) >= 0 || !Character.isLetterOrDigit(character));
            result.append(Character.isLetter(character) ? "\\" + character : plain(character));
        }
    }

    /** Without the flag {@code u}, Java ignores the case of ASCII letters alone. */
    private boolean hasCases(char character) {
        return ignoresCase && character < 128 && Character.isLetter(character);
    }

    private static String otherCase(char letter) {
        return String.valueOf((char) (letter ^ ('a' - 'A')));
    }

    private static String plain(char character) {
        return (".^$*+?()[]{}|\\-".indexOf(character) >= 0 ? "\\" : "") + character;
    }

    private void require(boolean shared) {
        if (!shared) {
            throw new Untranslatable(
                    "a regular expression that uses more than classes, groups, alternatives and counts");
        }
    }
}
