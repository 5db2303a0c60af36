package dev.hypha.core.query;

import dev.hypha.core.backend.Backend;
import dev.hypha.core.backend.BackendTransaction;
import dev.hypha.core.backend.Delegation;
import dev.hypha.core.backend.ExternalGraph;
import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphWriter;
import dev.hypha.core.hosting.StatementKind;
import dev.hypha.core.procedure.Registry;
import dev.hypha.core.query.schema.SchemaChange;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Execution;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Limits;
import dev.hypha.core.runtime.Profile;
import dev.hypha.core.runtime.StopSignal;
import dev.hypha.core.runtime.Tuning;
import dev.hypha.core.runtime.Writes;
import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.schema.Schema;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs statements on one back end. Any number of threads may use it. */
public final class Engine {
    private final Backend backend;
    private final Tuning tuning;
    private final Registry registry;
    private final Compiler compiler;

    private final Limits limits;
    private final boolean readOnly;
    private final StopSignal closing = new StopSignal();

    public Engine(Backend backend, Tuning tuning, Limits limits, boolean readOnly, Path importDirectory) {
        this.limits = limits;
        this.readOnly = readOnly;
        this.backend = backend;
        this.tuning = tuning;
        this.registry = new Registry(readOnly);
        this.compiler = new Compiler(tuning, registry, importDirectory);
    }

    public Registry registry() {
        return registry;
    }

    public EngineTransaction begin(boolean writes, Instant began) {
        return new EngineTransaction(backend, writes && !readOnly, began, StopSignal.forStatement(Duration.ZERO));
    }

    public void requireWritable() {
        if (readOnly) {
            throw new CypherException(ErrorCode.ACCESS_MODE, "The database was opened read-only");
        }
    }

    /** Fails the statements that are running, and closes the back end. */
    public void close() {
        closing.raise();
        backend.close();
    }

    /**
     * Does everything that can be done without running the statement.
     *
     * @param parameters becomes the statement's own, which adds the literals that were lifted out of its text
     * @param within null for the statement to be its own transaction
     */
    public Invocation prepare(
            String text, Map<String, @Nullable Object> parameters, @Nullable EngineTransaction within) {
        Graph graph = within == null ? null : within.view();
        PreparedStatement prepared = graph == null ? bind(text) : compiler.prepare(text, graph.schema());
        Binding.requireParameters(prepared.statement, parameters);
        return new Invocation(text, prepared, parameters, graph, within);
    }

    /** What a statement would do. One that cannot be bound counts as a read, and fails when it is run. */
    public StatementKind kindOf(String text) {
        try {
            return bind(text).kind();
        } catch (CypherException | StackOverflowError _) {
            return StatementKind.READ;
        }
    }

    /** Binds before any transaction has begun, since only the statement says which kind it needs. */
    private PreparedStatement bind(String text) {
        Schema known = backend.schema();
        try {
            return compiler.prepare(text, known);
        } catch (CypherException e) {
            try (BackendTransaction reading = backend.begin(false)) {
                Schema current = reading.view().schema();
                if (current.equals(known)) {
                    throw e;
                }
                return compiler.prepare(text, current);
            }
        }
    }

    /** A statement that is about to run. */
    public final class Invocation {
        private final String text;
        private final Map<String, @Nullable Object> parameters;
        private final @Nullable EngineTransaction within;

        /** What {@link #within} holds as the statement begins. */
        private final @Nullable Graph graph;

        private final StopSignal stop = StopSignal.forStatement(limits.time());
        private PreparedStatement prepared;
        private boolean foreignEntities;

        private Invocation(
                String text,
                PreparedStatement prepared,
                Map<String, @Nullable Object> parameters,
                @Nullable Graph graph,
                @Nullable EngineTransaction within) {
            this.text = text;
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
                return graph == null ? readAlone() : read(graph);
            }
            requireWritable();
            if (within == null) {
                return prepared.dispatch.access == Dispatch.Access.WRITER_IN_STEPS
                        ? backend.holdingIds(this::writeAndCommit)
                        : writeAndCommit();
            } else if (prepared.dispatch.access == Dispatch.Access.WRITER_IN_STEPS) {
                throw new CypherException(
                        ErrorCode.TRANSACTION_START_FAILED,
                        "IN TRANSACTIONS commits as it goes, so it runs only in an implicit transaction,"
                                + " and not inside another");
            }
            GraphWriter writer = within.graph();
            Graph before = writer.freeze();
            try {
                return write(within, before);
            } catch (RuntimeException | Error e) {
                writer.restore(before);
                throw e;
            }
        }

        private Outcome read(Graph view) {
            Outcome outcome = start(view, null);
            if (view instanceof ExternalGraph external) {
                outcome.readAhead(external, null);
            }
            return outcome;
        }

        private Outcome readAlone() {
            EngineTransaction own = new EngineTransaction(backend, false, null, stop);
            boolean streams = false;
            try {
                Graph view = viewOf(own);
                Outcome outcome = start(view, null);
                streams = view instanceof ExternalGraph external && outcome.readAhead(external, own);
                return outcome;
            } finally {
                if (!streams) {
                    own.close();
                }
            }
        }

        /** The schema may have changed since the statement was bound. */
        private Graph viewOf(EngineTransaction own) {
            Graph view = own.view();
            if (!prepared.schema.equals(view.schema())) {
                prepared = compiler.prepare(text, view.schema());
            }
            return view;
        }

        private Outcome writeAndCommit() {
            try (EngineTransaction own = new EngineTransaction(backend, true, null, stop)) {
                Outcome outcome = write(own, viewOf(own));
                try {
                    own.commit();
                } catch (RuntimeException | Error e) {
                    outcome.close();
                    throw e;
                }
                return outcome;
            }
        }

        private Outcome write(EngineTransaction transaction, Graph before) {
            if (!(prepared.statement instanceof Statement.Run)) {
                try (Execution execution =
                        new Execution(tuning, limits, stop, closing, parameters, transaction, null, null)) {
                    SchemaChange.apply(prepared.statement, execution);
                    return new Outcome(prepared, null, new Context(execution, before), Frames.NONE, null);
                }
            }
            Outcome outcome = start(before, transaction);
            outcome.runToEnd();
            outcome.readFrom(before instanceof ExternalGraph ? transaction.graph() : transaction.view());
            return outcome;
        }

        private Outcome start(Graph view, @Nullable Writes writes) {
            Statement.Run run = (Statement.Run) prepared.statement;
            Profile profile = run.mode() == Statement.Mode.PROFILE ? new Profile() : null;
            Execution execution = new Execution(
                    tuning, limits, stop, closing, parameters, writes, within == null ? null : within.began, profile);
            if (foreignEntities || prepared.dispatch.access == Dispatch.Access.WRITER_IN_STEPS) {
                execution.expectDeleted();
            }
            Handover handover = view instanceof ExternalGraph external
                    ? execution.watching(() -> handOver(run, external, execution))
                    : null;
            Delegation delegated = handover == null ? null : handover.delegated();
            LiftedQuery lifted = Objects.requireNonNull(prepared.lifted);
            CompiledQuery compiled = delegated == null
                    ? compiler.compile(prepared, run, lifted, view)
                    : compiler.compileRest(run, delegated, view);
            parameters.putAll(lifted.literals());
            Context context = new Context(execution, handover != null && writes != null ? null : view);
            Frames rows = run.mode() == Statement.Mode.EXPLAIN ? Frames.NONE : null;
            return new Outcome(prepared, compiled, context, rows, handover);
        }

        /** A statement that writes takes all of SQL's rows first, so that its writes cannot change them. */
        private Handover handOver(Statement.Run run, ExternalGraph view, Execution execution) {
            Handover handover = new Handover(
                    tuning.rewrites() ? view.delegate(run.query(), parameters, execution.statementTime()) : null,
                    execution);
            if (run.mode() != Statement.Mode.EXPLAIN) {
                handover.start(prepared.writes() || within != null || !view.mayStream());
            }
            return handover;
        }
    }
}
