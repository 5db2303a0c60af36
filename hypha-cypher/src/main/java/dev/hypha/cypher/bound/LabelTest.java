package dev.hypha.cypher.bound;

import java.util.List;

/** A label expression, tested against a node's labels or a relationship's type. */
public sealed interface LabelTest {
    /** {@code :Person}. */
    record Named(String name) implements LabelTest {}

    /** {@code :%}, which any label satisfies. */
    record Wildcard() implements LabelTest {}

    /** {@code :!Person}. */
    record Not(LabelTest operand) implements LabelTest {}

    /** {@code :A&B}. */
    record All(List<LabelTest> operands) implements LabelTest {}

    /** {@code :A|B}. */
    record Any(List<LabelTest> operands) implements LabelTest {}
}
