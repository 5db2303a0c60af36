package dev.hypha;

import dev.hypha.core.backend.Backend;
import dev.hypha.core.load.BulkImport;
import dev.hypha.core.query.Engine;
import dev.hypha.core.query.EngineTransaction;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An open database. Any number of threads may use it at once. Readers never wait, and writers take turns, so every
 * transaction is serializable and none has to be retried.
 */
public final class Database implements AutoCloseable {
    final Backend backend;
    final Engine engine;
    private volatile boolean closed;

    Database(Backend backend, Settings settings) {
        this.backend = backend;
        this.engine = new Engine(
                backend, settings.tuning(), settings.limits(), settings.isReadOnly(), settings.importDirectory());
    }

    public Result query(String text) {
        return query(text, Map.of());
    }

    /**
     * Runs one statement as its own transaction. A reading query streams its rows from a snapshot. A writing one has
     * committed when this returns.
     *
     * @throws HyphaException if the statement fails, in which case it has changed nothing
     */
    public Result query(String text, Map<String, ? extends @Nullable Object> parameters) {
        return prepare(new Source(text, 0), text, parameters, null).run();
    }

    /**
     * Runs statements that are separated by semicolons. Each is its own transaction, except between BEGIN and COMMIT or
     * ROLLBACK. The first failure ends the script and rolls back an open transaction; earlier commits stay.
     *
     * @param each is given each statement's result, which is closed afterwards
     */
    public void script(String text, Map<String, ? extends @Nullable Object> parameters, Consumer<Result> each) {
        Script.run(this, text, parameters, each);
    }

    /** Begins a transaction that may write. It holds the writer's turn until it is committed or closed. */
    public Transaction begin() {
        return begin(true, Instant.now());
    }

    /** Runs some work in a transaction, which commits if the work returns and rolls back if it throws. */
    public <T extends @Nullable Object> T write(Transaction.Work<T> work) {
        return run(true, work);
    }

    /** The same, for work that returns nothing. */
    public void write(Transaction.Action action) {
        run(true, action);
    }

    /** Runs some work whose queries all see the same snapshot, and may not write. */
    public <T extends @Nullable Object> T read(Transaction.Work<T> work) {
        return run(false, work);
    }

    /** The same, for work that returns nothing. */
    public void read(Transaction.Action action) {
        run(false, action);
    }

    /**
     * Adds CSV files to the database, far faster than Cypher could. It takes the writer's turn.
     *
     * @throws HyphaException with the file and line of a bad row, in which case nothing has changed
     */
    public ImportSummary load(Import files) {
        requireOpen();
        try {
            engine.requireWritable();
            return ImportSummary.of(BulkImport.run(backend, files.request()));
        } catch (CypherException e) {
            throw HyphaException.of(e);
        }
    }

    /** Makes a procedure callable until the database is closed. */
    public void register(Procedure procedure) {
        HyphaException.translating(() -> engine.registry().register(procedure.definition()));
    }

    /** Makes a function callable until the database is closed. */
    public void register(UserFunction function) {
        HyphaException.translating(() -> function.addTo(engine.registry()));
    }

    /** Moves all changes from the log into columns now. That also happens by itself, in the background. */
    public void checkpoint() {
        requireOpen();
        HyphaException.translating(backend::checkpoint);
    }

    /**
     * Verifies every checksum, both directions of every relationship, the counts, the indexes and the constraints, while
     * other work goes on.
     *
     * @return a description of each problem; empty if the database is sound
     */
    public List<String> check() {
        requireOpen();
        try {
            return List.copyOf(backend.check());
        } catch (CypherException e) {
            throw HyphaException.of(e);
        }
    }

    /**
     * Copies everything that has been committed into a directory that is missing or empty, while other work goes on. The
     * copy is a database of its own.
     */
    public void backup(Path target) {
        requireOpen();
        HyphaException.translating(() -> backend.backup(target));
    }

    /** Statements that are still running fail, and a transaction that is still open can no longer commit. */
    @Override
    public void close() {
        closed = true;
        HyphaException.translating(engine::close);
    }

    Call prepare(
            Source source,
            String text,
            Map<String, ? extends @Nullable Object> parameters,
            @Nullable EngineTransaction within) {
        requireOpen();
        try {
            InboundValues inbound = new InboundValues();
            Engine.Invocation invocation = engine.prepare(text, inbound.parameters(parameters), within);
            if (inbound.sawEntities()) {
                invocation.expectForeignEntities();
            }
            return new Call(invocation, source);
        } catch (CypherException | StackOverflowError | OutOfMemoryError e) {
            throw HyphaException.of(e, HyphaException.Phase.COMPILE, source);
        }
    }

    /** A statement that has been bound. */
    record Call(Engine.Invocation invocation, Source source) {
        Result run() {
            try {
                return new Result(invocation.run(), source);
            } catch (CypherException | StackOverflowError | OutOfMemoryError e) {
                throw HyphaException.of(e, HyphaException.Phase.RUNTIME, source);
            }
        }
    }

    Transaction begin(boolean writes, Instant began) {
        requireOpen();
        try {
            return new Transaction(this, engine.begin(writes, began));
        } catch (CypherException e) {
            throw HyphaException.of(e);
        }
    }

    private <T extends @Nullable Object> T run(boolean writes, Transaction.Work<T> work) {
        try (Transaction transaction = begin(writes, Instant.now())) {
            T result = work.apply(transaction);
            transaction.commitIfOpen();
            return result;
        }
    }

    private void run(boolean writes, Transaction.Action action) {
        try (Transaction transaction = begin(writes, Instant.now())) {
            action.run(transaction);
            transaction.commitIfOpen();
        }
    }

    private void requireOpen() {
        if (closed) {
            throw HyphaException.of(new CypherException(ErrorCode.DATABASE_UNAVAILABLE, "The database is closed"));
        }
    }
}
