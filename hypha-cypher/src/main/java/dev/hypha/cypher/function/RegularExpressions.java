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
    private static final Map<String, Pattern> COMPILED = new ConcurrentHashMap<>();

    private RegularExpressions() {}

    static boolean matches(String text, String expression) {
        try {
            return compile(expression)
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

    private static Pattern compile(String expression) {
        Pattern pattern = COMPILED.get(expression);
        if (pattern != null) {
            return pattern;
        }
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
        COMPILED.put(expression, pattern);
        return pattern;
    }
}
