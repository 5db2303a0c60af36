package dev.hypha.core.query;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphWriter;
import dev.hypha.core.procedure.Registry;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Execution;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Profile;
import dev.hypha.core.runtime.Tuning;
import dev.hypha.core.runtime.Writes;
import dev.hypha.core.stage.RowByRow;
import dev.hypha.core.storage.Store;
import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Spelling;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs statements on one store. Any number of threads may use it. */
public final class Engine {
    private final Store store;
    private final Tuning tuning;
    private final Registry registry = new Registry();
    private final Compiler compiler;

    public Engine(Store store, Tuning tuning, Path importDirectory) {
        this.store = store;
        this.tuning = tuning;
        this.compiler = new Compiler(tuning, registry, importDirectory);
    }

    public Registry registry() {
        return registry;
    }

    public EngineTransaction begin(boolean writes) {
        return new EngineTransaction(store, writes, Instant.now());
    }

    /** Does everything that can be done without running the statement. */
    public Invocation prepare(
            String text, Map<String, @Nullable Object> parameters, @Nullable EngineTransaction within) {
        Graph graph = within == null ? store.snapshot() : within.view();
        PreparedStatement prepared = compiler.prepare(text, graph.schema());
        if (prepared.statement instanceof Statement.Run run && run.mode() != Statement.Mode.EXPLAIN) {
            run.parameters().forEach((name, position) -> {
                if (!parameters.containsKey(name)) {
                    throw new CypherException(
                            ErrorCode.PARAMETER_MISSING,
                            "The parameter $" + name + " has no value" + Spelling.hint(name, parameters.keySet()),
                            position);
                }
            });
        }
        return new Invocation(prepared, parameters, graph, within);
    }

    /** A statement that is about to run. */
    public final class Invocation {
        private final PreparedStatement prepared;
        private final Map<String, @Nullable Object> parameters;
        private final Graph graph;
        private final @Nullable EngineTransaction within;
        private boolean foreignEntities;

        private Invocation(
                PreparedStatement prepared,
                Map<String, @Nullable Object> parameters,
                Graph graph,
                @Nullable EngineTransaction within) {
            this.prepared = prepared;
            this.parameters = parameters;
            this.graph = graph;
            this.within = within;
        }

        /** BEGIN, COMMIT or ROLLBACK, which only the caller can carry out; otherwise null. */
        public Statement.@Nullable Control control() {
            return prepared.statement instanceof Statement.Control control ? control : null;
        }

        /** Says that the parameters hold nodes or relationships, which may have been deleted since they were read. */
        public void expectForeignEntities() {
            foreignEntities = true;
        }

        /** A reading query has only begun when this returns. Any other statement has ended, or has changed nothing. */
        public Outcome run() {
            if (control() != null) {
                throw new CypherException(
                        ErrorCode.SEMANTIC_ERROR, control() + " belongs in a script. From Java, use Database.begin()");
            } else if (!prepared.writes()) {
                return start(graph, null);
            } else if (within == null) {
                return prepared.dispatch.access == Dispatch.Access.WRITER_IN_STEPS
                        ? store.holdingIds(this::writeAndCommit)
                        : writeAndCommit();
            } else if (prepared.dispatch.access == Dispatch.Access.WRITER_IN_STEPS) {
                throw new CypherException(
                        ErrorCode.TRANSACTION_START_FAILED,
                        "IN TRANSACTIONS commits as it goes, so it cannot run inside another transaction");
            }
            GraphWriter writer = within.graph();
            try {
                return write(within, graph);
            } catch (RuntimeException | Error e) {
                writer.restore(graph);
                throw e;
            }
        }

        private Outcome writeAndCommit() {
            try (EngineTransaction own = new EngineTransaction(store, true, null)) {
                Outcome outcome = write(own, own.view());
                own.commit();
                return outcome;
            }
        }

        private Outcome write(EngineTransaction transaction, Graph before) {
            if (!(prepared.statement instanceof Statement.Run)) {
                Execution execution = new Execution(tuning, parameters, transaction, null, null);
                new SchemaChange(execution).apply(prepared.statement);
                return new Outcome(prepared, null, new Context(execution, before), RowByRow.NONE);
            }
            Outcome outcome = start(before, transaction);
            outcome.runToEnd();
            outcome.readFrom(transaction.view());
            return outcome;
        }

        private Outcome start(Graph view, @Nullable Writes writes) {
            Statement.Run run = (Statement.Run) prepared.statement;
            LiftedQuery lifted = Objects.requireNonNull(prepared.lifted);
            CompiledQuery compiled = compiler.compile(prepared, run, lifted, view);
            parameters.putAll(lifted.literals());
            Profile profile = run.mode() == Statement.Mode.PROFILE ? new Profile() : null;
            Execution execution =
                    new Execution(tuning, parameters, writes, within == null ? null : within.began, profile);
            if (foreignEntities || prepared.dispatch.access == Dispatch.Access.WRITER_IN_STEPS) {
                execution.expectDeleted();
            }
            Context context = new Context(execution, view);
            Frames rows = run.mode() == Statement.Mode.EXPLAIN ? RowByRow.NONE : null;
            return new Outcome(prepared, compiled, context, rows);
        }
    }
}
