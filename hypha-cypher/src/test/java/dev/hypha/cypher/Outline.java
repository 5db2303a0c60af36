package dev.hypha.cypher;

import dev.hypha.cypher.bound.Assignment;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.LabelTest;
import dev.hypha.cypher.bound.Query;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.function.ProcedureSignature;
import dev.hypha.cypher.function.ScalarFunction;
import dev.hypha.cypher.value.Values;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints a bound tree in one line: a record as its name and parts, a variable as its name, and no positions. */
final class Outline {
    private Outline() {}

    static String of(Object tree) {
        return switch (tree) {
            case null -> "-";
            case Symbol symbol -> symbol.name().replace("anon_", "#");
            case Expression.Variable variable -> of(variable.symbol());
            case Expression.Literal literal -> Values.describe(literal.value());
            case Expression.Property property -> of(property.subject()) + "." + property.key();
            case Expression.Binary binary ->
                "(" + of(binary.left()) + " " + binary.operation().symbol() + " " + of(binary.right()) + ")";
            case Expression.HasLabel has -> of(has.subject()) + ":" + of(has.test());
            case LabelTest.Named named -> named.name();
            case Assignment assignment -> of(assignment.symbol()) + "=" + of(assignment.value());
            case Query query ->
                "{" + joined(query.clauses().stream(), "; ") + " => "
                        + joined(query.columns().stream().map(Query.Column::symbol), " ") + "}";
            case ScalarFunction function -> function.name();
            case ProcedureSignature procedure -> procedure.name();
            case List<?> list -> "[" + joined(list.stream(), ", ") + "]";
            case Record record -> record.getClass().getSimpleName() + "(" + joined(parts(record), " ") + ")";
            default -> tree.equals(Integer.MAX_VALUE) ? "*" : tree.toString();
        };
    }

    private static String joined(Stream<?> parts, String separator) {
        return parts.map(Outline::of).collect(Collectors.joining(separator));
    }

    private static Stream<Object> parts(Record record) {
        return Stream.of(record.getClass().getRecordComponents())
                .filter(part -> part.getType() != Position.class)
                .map(part -> read(record, part));
    }

    private static Object read(Record record, RecordComponent part) {
        try {
            return part.getAccessor().invoke(record);
        } catch (ReflectiveOperationException failure) {
            throw new LinkageError(failure.getMessage(), failure);
        }
    }
}
