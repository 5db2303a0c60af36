package dev.hypha.cypher.function;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.value.Values;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The {@code =~} operator, which compiles each expression once. */
final class RegularExpressions {
    private static final int CACHE_SIZE = 512;
    private static final Map<String, Compiled> COMPILED = new ConcurrentHashMap<>();

    /** {@code required} is a part of every text that matches, which is far quicker to look for. */
    private record Compiled(Pattern pattern, String required) {}

    private RegularExpressions() {}

    static boolean matches(String text, String expression) {
        Compiled compiled = compile(expression);
        try {
            return text.contains(compiled.required)
                    && compiled.pattern
                            .matcher(new WatchedText(text))
                            .useTransparentBounds(true)
                            .matches();
        } catch (StackOverflowError tooDeep) {
            // The JDK's matcher recurses for each repetition of a group.
            throw new CypherException(
                    ErrorCode.EXECUTION_FAILED,
                    "The regular expression " + Values.describe(expression) + " repeats a group too often in "
                            + Values.describe(text),
                    Position.NONE,
                    tooDeep);
        }
    }

    private static Compiled compile(String expression) {
        Compiled known = COMPILED.get(expression);
        if (known != null) {
            return known;
        }
        Pattern pattern;
        try {
            pattern = Pattern.compile(expression);
            String asking = WatchedText.asking(expression);
            pattern = asking.equals(expression) ? pattern : Pattern.compile(asking);
        } catch (PatternSyntaxException invalid) {
            throw new CypherException(
                    ErrorCode.SEMANTIC_ERROR,
                    "Invalid regular expression " + Values.describe(expression) + ": " + invalid.getDescription(),
                    Position.NONE,
                    invalid);
        }
        if (COMPILED.size() >= CACHE_SIZE) {
            COMPILED.clear();
        }
        Compiled compiled = new Compiled(pattern, requiredPart(expression));
        COMPILED.put(expression, compiled);
        return compiled;
    }

    /** The longest run of plain characters before anything that could change their meaning, or part of it. */
    private static String requiredPart(String expression) {
        String longest = "";
        int start = 0;
        for (int at = expression.contains("|") ? Integer.MAX_VALUE : 0; at <= expression.length(); at++) {
            char next = at < expression.length() ? expression.charAt(at) : '.';
            if (next < 0x80 && ".*+?\\[]{}()^$".indexOf(next) < 0) {
                continue;
            }
            // Whatever is not a dot may be, or lead to, a quantifier of the last character.
            int end = Math.min(next == '.' ? at : at - 1, start + TextSearch.SHORT);
            longest = end - start > longest.length() ? expression.substring(start, end) : longest;
            if (".*+?".indexOf(next) < 0) {
                break;
            }
            start = at + 1;
        }
        return longest;
    }
}
