package dev.hypha.cli;

import dev.hypha.Hypha;
import dev.hypha.HyphaException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The values of a query's parameters. */
final class ParameterOptions {
    @Option(
            names = "--param",
            paramLabel = "NAME=LITERAL",
            description = "A parameter in Cypher's syntax, such as n=13 or \"name='Ada'\".")
    List<String> parameters = new ArrayList<>();

    Map<String, @Nullable Object> values() {
        Map<String, @Nullable Object> values = new HashMap<>();
        for (String parameter : parameters) {
            int sign = parameter.indexOf('=');
            if (sign < 1) {
                throw new CommandFailure("--param needs NAME=LITERAL, such as n=13, not " + parameter);
            }
            String name = parameter.substring(0, sign).strip();
            try {
                values.put(name, Hypha.parseLiteral(parameter.substring(sign + 1)));
            } catch (HyphaException e) {
                throw new CommandFailure(
                        "--param " + name + " is not a Cypher literal: " + e.getMessage()
                                + "\nA string needs quotes that the shell leaves in place, as in --param \"" + name
                                + "='text'\"",
                        e);
            }
        }
        return values;
    }
}
