package dev.hypha.cypher;

import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** cypher-shell's {@code :param name => value}, {@code :param {name: value}} and {@code :param clear}. */
public final class ParameterCommand {
    private static final Pattern COMMAND = Pattern.compile("(?is):params?(?=[\\s{]|$)(.*)");
    private static final Pattern ONE_NAME = Pattern.compile("(?s)(\\s*(?:`[^`]*`|[^\\s=:{]+)\\s*)(=>|=|:)?(.*)");

    private ParameterCommand() {}

    public static boolean matches(String statement) {
        return COMMAND.matcher(statement).matches();
    }

    /**
     * Changes the parameters as a command says.
     *
     * @param evaluator gives the one value of a query, in which each expression has the position that it has in the command
     */
    public static void run(
            String command, Map<String, @Nullable Object> parameters, Function<String, @Nullable Object> evaluator) {
        String rest = command.replaceFirst("(?i):params?", "");
        if (rest.strip().equalsIgnoreCase("clear")) {
            parameters.clear();
        } else if (!rest.isBlank() && !rest.strip().equalsIgnoreCase("list")) {
            String query = "RETURN" + " ".repeat(command.length() - rest.length() - "RETURN".length()) + asMap(rest);
            if (evaluator.apply(query) instanceof Map<?, ?> values) {
                values.forEach((name, value) -> parameters.put(String.valueOf(name), value));
            }
        }
    }

    /** The brace takes the place of the space before the name. */
    private static String asMap(String text) {
        Matcher one = ONE_NAME.matcher(text);
        if (!one.matches()) {
            return text;
        }
        return "{" + one.group(1).substring(1) + ("=>".equals(one.group(2)) ? ": " : ":") + one.group(3) + "\n}";
    }
}
