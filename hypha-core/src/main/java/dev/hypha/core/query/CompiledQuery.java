package dev.hypha.core.query;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphStatistics;
import dev.hypha.core.plan.Clauses;
import dev.hypha.core.plan.Fact;
import dev.hypha.core.plan.QueryPlan;
import dev.hypha.core.runtime.Program;
import dev.hypha.core.stage.Compilation;
import dev.hypha.cypher.bound.Query;
import dev.hypha.cypher.schema.Schema;
import java.lang.ref.WeakReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query that is ready to run on any graph for which its plan's facts hold. */
final class CompiledQuery {
    final Query query;
    final QueryPlan plan;
    final Program program;
    final List<String> columns;
    final int[] slots;

    private final Schema schema;

    /** The last graph that the facts were checked on. Weak, so that a cached plan keeps no old files open. */
    private WeakReference<@Nullable Graph> checked = new WeakReference<>(null);

    CompiledQuery(Query query, QueryPlan plan, Program program, Schema schema) {
        this.query = query;
        this.plan = plan;
        this.program = program;
        this.schema = schema;
        this.columns = query.columns().stream().map(Query.Column::name).toList();
        this.slots = Compilation.slots(Clauses.columns(query));
    }

    boolean suits(Graph graph) {
        if (checked.refersTo(graph)) {
            return true;
        } else if (!schema.equals(graph.schema())) {
            return false;
        }
        GraphStatistics statistics = graph.estimates();
        for (Fact fact : plan.facts()) {
            if (!fact.holds(statistics)) {
                return false;
            }
        }
        checked = new WeakReference<>(graph);
        return true;
    }
}
