package dev.hypha.core.query;

import dev.hypha.core.backend.ExternalGraph;
import dev.hypha.core.graph.Graph;
import dev.hypha.core.hosting.PlanNode;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Memory;
import dev.hypha.core.runtime.Notice;
import dev.hypha.core.runtime.Program;
import dev.hypha.core.stage.RowByRow;
import dev.hypha.core.vector.Sizes;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a statement gives: its rows, as they are asked for, and what there is to say about it. */
public final class Outcome implements AutoCloseable {
    private final PreparedStatement prepared;
    private final @Nullable CompiledQuery compiled;
    private final Graph before;
    private final @Nullable Handover handover;
    private Context context;
    private @Nullable Frames rows;

    /** The graph whose files must stay mapped, because the rows' entities are read from it. */
    private @Nullable Graph held;

    private boolean kept;

    /** Null for {@code rows} runs the query. There is a {@code handover} on an external graph. */
    Outcome(
            PreparedStatement prepared,
            @Nullable CompiledQuery compiled,
            Context context,
            @Nullable Frames rows,
            @Nullable Handover handover) {
        this.handover = handover;
        this.prepared = prepared;
        this.compiled = compiled;
        this.before = context.graph();
        this.context = context;
        this.rows = rows;
        before.hold();
        this.held = before;
    }

    public List<String> columns() {
        return compiled == null ? List.of() : compiled.columns;
    }

    /** Where the labels and properties of the entities in the rows are read. */
    public Context context() {
        return context;
    }

    /** The next rows, or null at the end. */
    public @Nullable Frame next() {
        Frame frame = kept ? Objects.requireNonNull(rows).next() : pull();
        if (frame == null) {
            close();
        }
        return frame;
    }

    private @Nullable Frame pull() {
        try {
            return context.execution.watching(this::run);
        } catch (RuntimeException | Error e) {
            close();
            if (e instanceof CypherException known) {
                throw inOwnText(known);
            }
            throw e;
        }
    }

    private @Nullable Frame run() {
        if (rows == null) {
            Program program = Objects.requireNonNull(compiled).program;
            rows = isDelegated()
                    ? program.run(Frame.of(1), Objects.requireNonNull(handover), context)
                    : program.run(Frame.of(1), context);
        }
        Frame frame = rows.next();
        while (frame != null && columns().isEmpty()) {
            frame = rows.next();
        }
        if (frame != null) {
            context.execution.requireOpen();
        }
        return frame;
    }

    public Vector column(Frame frame, int index) {
        return frame.column(slots()[index]);
    }

    /** Runs a writing statement, keeps its rows, and checks what it wrote. */
    void runToEnd() {
        List<Frame> all = new ArrayList<>();
        take(Long.MAX_VALUE, all);
        try {
            context.writer().validate();
        } catch (CypherException e) {
            close();
            throw inOwnText(e);
        }
        keep(all);
    }

    /**
     * Runs a reading statement on an external graph, to its end unless it has very many rows and {@code own}, which
     * is its own transaction, may stay open for them.
     *
     * @return whether ending {@code own} is now up to this
     */
    boolean readAhead(ExternalGraph graph, @Nullable EngineTransaction own) {
        List<Frame> first = new ArrayList<>();
        if (take(own != null && graph.mayStream() ? ExternalGraph.READ_AHEAD : Long.MAX_VALUE, first)) {
            keep(first);
            return false;
        }
        StreamedRows streamed = new StreamedRows(first, Objects.requireNonNull(rows), slots(), graph);
        streamed.endWith(context.execution, Objects.requireNonNull(own));
        rows = streamed;
        return true;
    }

    /** Moves frames to a list until it has more than so many rows. Returns whether those were all. */
    private boolean take(long most, List<Frame> taken) {
        Memory.Claim claim = context.execution.memory.claim("rows that must all be found before the first is returned");
        long bytes = 0;
        for (long count = 0; count <= most; count += taken.getLast().size) {
            Frame frame = pull();
            if (frame == null) {
                context.execution.close();
                return true;
            }
            taken.add(frame.detach(slots()));
            bytes += Sizes.of(frame.columns(slots()), frame.size);
            try {
                claim.hold(bytes);
            } catch (CypherException e) {
                close();
                throw e;
            }
        }
        return false;
    }

    private void keep(List<Frame> all) {
        rows = RowByRow.of(all);
        kept = true;
        if (context.graph() instanceof ExternalGraph graph) {
            HeldEntities.hold(all, slots(), graph);
        }
    }

    private int[] slots() {
        return Objects.requireNonNull(compiled).slots;
    }

    private boolean isDelegated() {
        return handover != null && handover.delegated() != null;
    }

    void readFrom(Graph graph) {
        context = new Context(context.execution, graph);
        graph.hold();
        release();
        held = graph;
    }

    private CypherException inOwnText(CypherException e) {
        Position position = inOwnText(e.position());
        return position.offset() == e.position().offset()
                ? e
                : new CypherException(e.code(), String.valueOf(e.getMessage()), position, e.getCause());
    }

    /** A plan that was made for another text has that text's positions. */
    private Position inOwnText(Position position) {
        return compiled == null || prepared.lifted == null || isDelegated() || !position.isKnown()
                ? position
                : prepared.lifted.translate(position, compiled.query);
    }

    /** The text of EXPLAIN or PROFILE; null for any other statement. */
    public @Nullable String plan() {
        if (compiled == null
                || !(prepared.statement instanceof Statement.Run run)
                || run.mode() == Statement.Mode.EXECUTE) {
            return null;
        }
        String text = new PlanText(compiled.plan, context.execution.profile).render(prepared.dispatch, run.keywords());
        return handover == null ? text : handover.describe(text);
    }

    /** The same as a tree. */
    public @Nullable PlanNode planTree() {
        if (compiled == null
                || !(prepared.statement instanceof Statement.Run run)
                || run.mode() == Statement.Mode.EXECUTE) {
            return null;
        }
        return new PlanTree(compiled.plan, context.execution.profile)
                .root(columns(), handover == null ? null : handover.planNode());
    }

    public boolean isExplanation() {
        return prepared.statement instanceof Statement.Run run && run.mode() == Statement.Mode.EXPLAIN;
    }

    /** The names that the graph had neither before the statement nor after it, and what running it has shown so far. */
    public List<Notice> notices() {
        List<Notice> notices = new ArrayList<>();
        if (prepared.statement instanceof Statement.Run run) {
            notices.addAll(UnknownName.in(run.names(), before, context.graph()));
        }
        for (Notice notice : context.execution.notices()) {
            notices.add(new Notice(notice.code(), notice.message(), inOwnText(notice.position())));
        }
        return notices;
    }

    @Override
    public void close() {
        rows = Frames.NONE;
        context.execution.close();
        release();
    }

    private synchronized void release() {
        if (held != null) {
            held.release();
            held = null;
        }
    }
}
