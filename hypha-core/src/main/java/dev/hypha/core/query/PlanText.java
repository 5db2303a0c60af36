package dev.hypha.core.query;

import dev.hypha.core.plan.Expressions;
import dev.hypha.core.plan.PathOperator;
import dev.hypha.core.plan.Plan;
import dev.hypha.core.plan.QueryPlan;
import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.plan.Shape;
import dev.hypha.core.plan.Step;
import dev.hypha.core.runtime.Profile;
import dev.hypha.cypher.bound.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes a plan for EXPLAIN and PROFILE. Rows flow upwards: each operator reads the one below it at the same depth, and
 * its nested plans are indented beneath it.
 */
final class PlanText {
    private static final int LONGEST_DETAIL = 100;

    private record Line(String text, Step step) {}

    private final QueryPlan query;
    private final @Nullable Profile profile;
    private final List<Line> lines = new ArrayList<>();

    PlanText(QueryPlan query, @Nullable Profile profile) {
        this.query = query;
        this.profile = profile;
    }

    String render(Dispatch dispatch, Set<Statement.Keyword> keywords) {
        add(query.plan(), "", "");
        int width = lines.stream().mapToInt(line -> line.text.length()).max().orElse(0);
        String format = "%-" + Math.max(width, 8) + "s  %14s" + (profile == null ? "" : "  %14s  %10s") + "\n";
        StringBuilder text = new StringBuilder();
        text.append("Pattern: ").append(dispatch).append("\nClauses: ");
        text.append(keywords.stream().sorted().map(Enum::name).collect(Collectors.joining("|")))
                .append("\n\n");
        text.append(format.formatted("Operator", "Estimated rows", "Actual rows", "Time (ms)"));
        for (Line line : lines) {
            text.append(format.formatted(
                    line.text,
                    number((long) Math.ceil(line.step.rows())),
                    profile == null ? "" : number(profile.rows(line.step)),
                    profile == null
                            ? ""
                            : String.format(Locale.ROOT, "%.3f", (double) profile.nanos(line.step) / 1e6)));
        }
        return text.toString();
    }

    private static String number(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    private void add(Plan plan, String firstIndent, String indent) {
        String prefix = firstIndent;
        for (Step step : plan.steps().reversed()) {
            Shape shape = step.operator().shape();
            String detail = shape.detail().replaceAll("\\p{Cntrl}", " ").strip();
            String shown = detail.length() > LONGEST_DETAIL ? detail.substring(0, LONGEST_DETAIL) + "..." : detail;
            lines.add(new Line((prefix + shape.name() + " " + shown).stripTrailing(), step));
            prefix = indent;
            nestedPlans(query, step).forEach(inner -> add(inner, indent + "+- ", indent + "|  "));
        }
    }

    /** The plans that are shown beneath a step. */
    static List<Plan> nestedPlans(QueryPlan query, Step step) {
        Shape shape = step.operator().shape();
        List<Plan> nested = new ArrayList<>(shape.nested());
        if (step.operator() instanceof PathOperator.Shortest shortest && shortest.direct() != null) {
            nested = new ArrayList<>(List.of(shortest.direct().forward().round().plan()));
        }
        if (!(step.operator() instanceof RowOperator.Filter filter
                && filter.timing() == RowOperator.Filter.Timing.RECHECK)) {
            List<Plan> plans = nested;
            shape.expressions()
                    .forEach(e -> Expressions.forEachSubquery(e, subquery -> plans.add(query.planOf(subquery))));
        }
        return nested;
    }
}
