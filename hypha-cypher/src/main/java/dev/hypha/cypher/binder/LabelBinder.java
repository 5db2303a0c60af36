package dev.hypha.cypher.binder;

import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.LabelTest;
import dev.hypha.cypher.bound.Statement.NameKind;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.function.SyntaxFunction;
import dev.hypha.cypher.function.UnaryOperation;
import dev.hypha.cypher.syntax.LabelSyntax;
import dev.hypha.cypher.type.CypherType;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Binds label expressions, as tests and as the labels or type to write. */
final class LabelBinder {
    private static final CypherType NAMES = CypherType.STRING.or(CypherType.listOf(CypherType.STRING));

    private final Binder binder;

    LabelBinder(Binder binder) {
        this.binder = binder;
    }

    /** The condition that an entity satisfies a label expression. */
    Expression test(Typed subject, LabelSyntax labels, Scope scope, Position position) {
        if (isStatic(labels)) {
            return new Expression.HasLabel(subject.expression(), staticTest(subject, labels), position);
        }
        Typed shared = binder.expressions.shareable(subject);
        Expression test = switch (labels) {
            case LabelSyntax.Dynamic dynamic ->
                dynamicTest(
                        shared,
                        binder.expressions.bind(dynamic.names(), scope, NAMES).expression(),
                        dynamic.all(),
                        position);
            case LabelSyntax.Not not ->
                new Expression.Unary(UnaryOperation.NOT, test(shared, not.operand(), scope, position), position);
            default -> {
                List<Expression> tests = new ArrayList<>();
                for (LabelSyntax operand : operands(labels)) {
                    tests.add(test(shared, operand, scope, position));
                }
                yield OperatorBinder.join(labels instanceof LabelSyntax.All, tests, position);
            }
        };
        return ExpressionBinder.sharing(subject, shared, test);
    }

    /** The distinct types of {@code :A} or {@code :A|B}; empty for any other label expression. */
    List<String> plainTypes(LabelSyntax types) {
        Set<String> names = new LinkedHashSet<>();
        for (LabelSyntax type : types instanceof LabelSyntax.Any any ? any.operands() : List.of(types)) {
            if (!(type instanceof LabelSyntax.Named named)) {
                return List.of();
            }
            binder.usage.reads(NameKind.TYPE, named.name(), named.position());
            names.add(named.name());
        }
        return List.copyOf(names);
    }

    /** The names that a clause adds or, unless {@code adds}, removes: for each a literal or a dynamic expression. */
    List<Expression> names(LabelSyntax labels, NameKind kind, boolean adds, Scope scope, Position position) {
        List<Expression> names = new ArrayList<>();
        for (LabelSyntax label : labels.conjuncts()) {
            if (label instanceof LabelSyntax.Named named) {
                if (adds) {
                    binder.usage.writes(kind, named.name(), named.position());
                }
                names.add(new Expression.Literal(named.name()));
            } else if (label instanceof LabelSyntax.Dynamic dynamic && dynamic.all()) {
                names.add(binder.expressions.bind(dynamic.names(), scope, NAMES).expression());
            } else {
                throw CypherException.syntax(
                        "'|', '!', '%' and $any() only test labels and types, and cannot write them", position);
            }
        }
        return List.copyOf(names);
    }

    /** The condition that an entity has one of the results of {@link #names}. */
    static Expression has(Typed subject, Expression name, Position position) {
        return name instanceof Expression.Literal(String label)
                ? new Expression.HasLabel(subject.expression(), new LabelTest.Named(label), position)
                : dynamicTest(subject, name, true, position);
    }

    private static Expression dynamicTest(Typed subject, Expression names, boolean all, Position position) {
        SyntaxFunction test = all ? SyntaxFunction.HAS_ALL_LABELS : SyntaxFunction.HAS_ANY_LABEL;
        return new Expression.Call(test.function(), List.of(subject.expression(), names), position);
    }

    private LabelTest staticTest(Typed subject, LabelSyntax labels) {
        if (labels instanceof LabelSyntax.Named named) {
            if (subject.isSurely(CypherType.NODE) || subject.isSurely(CypherType.RELATIONSHIP)) {
                binder.usage.reads(
                        subject.isSurely(CypherType.NODE) ? NameKind.LABEL : NameKind.TYPE,
                        named.name(),
                        named.position());
            }
            return new LabelTest.Named(named.name());
        }
        List<LabelTest> tests = new ArrayList<>();
        for (LabelSyntax operand : operands(labels)) {
            tests.add(staticTest(subject, operand));
        }
        if (labels instanceof LabelSyntax.Not) {
            return new LabelTest.Not(tests.getFirst());
        }
        if (labels instanceof LabelSyntax.Wildcard) {
            return new LabelTest.Wildcard();
        }
        return labels instanceof LabelSyntax.All
                ? new LabelTest.All(List.copyOf(tests))
                : new LabelTest.Any(List.copyOf(tests));
    }

    private static boolean isStatic(LabelSyntax labels) {
        for (LabelSyntax operand : operands(labels)) {
            if (!isStatic(operand)) {
                return false;
            }
        }
        return !(labels instanceof LabelSyntax.Dynamic);
    }

    private static List<LabelSyntax> operands(LabelSyntax labels) {
        if (labels instanceof LabelSyntax.Not not) {
            return List.of(not.operand());
        }
        if (labels instanceof LabelSyntax.All all) {
            return all.operands();
        }
        return labels instanceof LabelSyntax.Any any ? any.operands() : List.of();
    }
}
