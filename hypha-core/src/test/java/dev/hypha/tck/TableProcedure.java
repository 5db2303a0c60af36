package dev.hypha.tck;

import dev.hypha.Procedure;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The procedures that scenarios define by a table, whose rows each hold arguments and then the outputs for them. */
final class TableProcedure {
    private static final Pattern FIELD = Pattern.compile("(\\w+) :: (\\w+)\\?");

    private TableProcedure() {}

    /** {@code signature} is like {@code test.my.proc(name :: STRING?) :: (city :: STRING?)}. */
    static Procedure of(String signature, List<List<String>> table) {
        int endOfArguments = signature.indexOf(')');
        List<MatchResult> arguments =
                FIELD.matcher(signature.substring(0, endOfArguments)).results().toList();
        Procedure.Builder builder = Procedure.named(signature.substring(0, signature.indexOf('(')));
        for (MatchResult argument : arguments) {
            builder = builder.argument(argument.group(1), argument.group(2));
        }
        for (MatchResult output :
                FIELD.matcher(signature.substring(endOfArguments)).results().toList()) {
            builder = builder.output(output.group(1), output.group(2));
        }
        List<List<Object>> rows = table.stream()
                .skip(1)
                .map(row -> row.stream().map(ValueReader::read).toList())
                .toList();
        return builder.implementedBy(call -> rows.stream()
                .filter(row -> row.subList(0, arguments.size()).equals(call.arguments()))
                .map(row -> row.subList(arguments.size(), row.size()))
                .toList());
    }
}
