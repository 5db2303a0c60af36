package dev.hypha.core.hosting;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An operator of EXPLAIN or PROFILE.
 *
 * @param variables those that it defines
 * @param estimatedRows null if the planner has no estimate
 * @param rows like {@code nanos}, 0 unless the statement was profiled
 * @param children its input, if it has one, and then its nested plans
 */
public record PlanNode(
        String operator,
        String detail,
        List<String> variables,
        @Nullable Double estimatedRows,
        long rows,
        long nanos,
        List<PlanNode> children) {}
