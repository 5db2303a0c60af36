package dev.hypha.cypher.syntax;

import dev.hypha.cypher.error.Position;
import java.util.List;

/** A label expression as it was written. */
public sealed interface LabelSyntax {
    /** {@code Person}. */
    record Named(String name, Position position) implements LabelSyntax {}

    /** {@code $(names)} or {@code $all(names)} if {@code all}, otherwise {@code $any(names)}. */
    record Dynamic(Term names, boolean all) implements LabelSyntax {}

    /** {@code %}. */
    record Wildcard() implements LabelSyntax {}

    /** {@code !operand}. */
    record Not(LabelSyntax operand) implements LabelSyntax {}

    /** {@code A:B} or {@code A&B}. No operand is itself an {@code All}. */
    record All(List<LabelSyntax> operands) implements LabelSyntax {}

    /** {@code A|B}. */
    record Any(List<LabelSyntax> operands) implements LabelSyntax {}

    /** The parts that must all hold. */
    default List<LabelSyntax> conjuncts() {
        return this instanceof All all ? all.operands() : List.of(this);
    }
}
