package dev.hypha.core.plan;

import dev.hypha.cypher.bound.Expression;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a seek asks of the first key of an index that it does not know the value of. */
public sealed interface KeyTest {
    KeyTest ANY = new Between(null, false, null, false);

    List<Expression> expressions();

    String describe();

    /** {@code key IN list}. */
    record In(Expression list) implements KeyTest {
        @Override
        public List<Expression> expressions() {
            return List.of(list);
        }

        @Override
        public String describe() {
            return "IN " + ExpressionText.of(list);
        }
    }

    /** {@code key STARTS WITH text}. */
    record StartsWith(Expression text) implements KeyTest {
        @Override
        public List<Expression> expressions() {
            return List.of(text);
        }

        @Override
        public String describe() {
            return "STARTS WITH " + ExpressionText.of(text);
        }
    }

    /** {@code lower < key < upper}, where either bound may be missing. */
    record Between(
            @Nullable Expression lower,
            boolean includesLower,
            @Nullable Expression upper,
            boolean includesUpper) implements KeyTest {
        @Override
        public List<Expression> expressions() {
            List<Expression> bounds = new ArrayList<>();
            if (lower != null) {
                bounds.add(lower);
            }
            if (upper != null) {
                bounds.add(upper);
            }
            return bounds;
        }

        @Override
        public String describe() {
            return ((lower == null ? "" : (includesLower ? ">= " : "> ") + ExpressionText.of(lower) + " ")
                            + (upper == null ? "" : (includesUpper ? "<= " : "< ") + ExpressionText.of(upper)))
                    .strip();
        }
    }
}
