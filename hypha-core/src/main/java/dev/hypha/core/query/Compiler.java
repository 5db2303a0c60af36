package dev.hypha.core.query;

import dev.hypha.core.backend.Delegation;
import dev.hypha.core.graph.Graph;
import dev.hypha.core.plan.Clauses;
import dev.hypha.core.plan.QueryPlan;
import dev.hypha.core.planner.Planner;
import dev.hypha.core.procedure.Registry;
import dev.hypha.core.runtime.Program;
import dev.hypha.core.runtime.Tuning;
import dev.hypha.cypher.Cypher;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Query;
import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.schema.Schema;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/** Binds, plans and compiles statements, and caches the results by text and by text with the literals lifted out. */
final class Compiler {
    private static final int CACHED_ENTRIES = 1024;

    /** A longer text is data, and will not come again. */
    private static final int CACHED_LENGTH = 32_768;

    private final Tuning tuning;
    private final Registry registry;
    private final Path importDirectory;
    private final Map<String, PreparedStatement> byText = new ConcurrentHashMap<>();
    private final Map<Query, CompiledQuery> byShape = new ConcurrentHashMap<>();

    Compiler(Tuning tuning, Registry registry, Path importDirectory) {
        this.tuning = tuning;
        this.registry = registry;
        this.importDirectory = importDirectory;
    }

    PreparedStatement prepare(String text, Schema schema) {
        PreparedStatement prepared = byText.get(text);
        if (prepared == null || !prepared.schema.equals(schema)) {
            boolean caches = text.length() <= CACHED_LENGTH;
            prepared = new PreparedStatement(
                    Cypher.bind(text, registry.catalog(schema)), schema, caches && tuning.rewrites());
            if (caches) {
                remember(byText, text, prepared);
            }
        }
        return prepared;
    }

    CompiledQuery compile(PreparedStatement prepared, Statement.Run run, LiftedQuery lifted, Graph graph) {
        CompiledQuery compiled = prepared.compiled;
        if (compiled != null && compiled.suits(graph)) {
            return compiled;
        }
        boolean shared = !lifted.literals().isEmpty();
        compiled = shared ? byShape.get(lifted.query()) : null;
        if (compiled == null || !compiled.suits(graph)) {
            Tuning chosen = prepared.dispatch.parallel
                    ? tuning
                    : new Tuning(
                            tuning.rewrites(), tuning.kernels(), tuning.batchSize(), 1, tuning.parallelThreshold());
            QueryPlan plan = Planner.plan(lifted.query(), run.symbolCount(), graph, chosen);
            compiled = compile(lifted.query(), plan, chosen, graph);
            if (shared) {
                remember(byShape, lifted.query(), compiled);
            }
        }
        prepared.compiled = compiled;
        return compiled;
    }

    /** Compiles what SQL leaves of a query. That depends on the parameters' values, so it is not cached. */
    CompiledQuery compileRest(Statement.Run run, Delegation delegated, Graph graph) {
        List<Clause> clauses = run.query().clauses();
        Query rest = new Query(
                clauses.subList(delegated.clauses(), clauses.size()),
                run.query().columns());
        return compile(
                rest, Planner.planRest(rest, delegated.outputs(), run.symbolCount(), graph, tuning), tuning, graph);
    }

    private CompiledQuery compile(Query query, QueryPlan plan, Tuning chosen, Graph graph) {
        Program program =
                new PlanCompiler(plan, chosen, registry, importDirectory).program(plan.plan(), Clauses.columns(query));
        return new CompiledQuery(query, plan, program, graph.schema());
    }

    /** A full cache drops an arbitrary half. What is in use comes back at the price of one compilation. */
    private static <K, V> void remember(Map<K, V> cache, K key, V value) {
        if (cache.size() >= CACHED_ENTRIES) {
            cache.keySet().removeIf(_ -> ThreadLocalRandom.current().nextBoolean());
        }
        cache.put(key, value);
    }
}
