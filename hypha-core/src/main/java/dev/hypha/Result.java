package dev.hypha;

import dev.hypha.core.query.Outcome;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.error.CypherException;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a statement, which can be read once, by one thread at a time. Those of a reading query are worked out as
 * they are read, so iterating may throw a {@link HyphaException}. Reading the last row closes the result.
 */
public final class Result implements Iterable<Row>, AutoCloseable {
    final Outcome outcome;
    private final Source source;
    private final Vector[] vectors;
    private int frameSize;
    private int position;

    Result(Outcome outcome, Source source) {
        this.outcome = outcome;
        this.source = source;
        this.vectors = new Vector[outcome.columns().size()];
        // The first rows are found at once, so that most failures come from the call that caused them.
        advance();
    }

    public List<String> columns() {
        return outcome.columns();
    }

    /** The rows that have not been read yet. */
    @Override
    public Iterator<Row> iterator() {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return position < frameSize || advance();
            }

            @Override
            public Row next() {
                if (!hasNext()) {
                    throw new NoSuchElementException("The result has no more rows");
                }
                return row(position++);
            }
        };
    }

    public Stream<Row> stream() {
        return StreamSupport.stream(spliterator(), false).onClose(this::close);
    }

    /** What the statement changed. */
    public Changes changes() {
        return Changes.of(outcome.context().execution.counters());
    }

    /**
     * Names in the query that the graph does not know, each with the nearest that it does. Then what LOAD CSV has
     * assumed about its files, which covers the rows that have been read.
     */
    public List<Warning> warnings() {
        return outcome.notices().stream()
                .map(notice -> {
                    Source.Place place = source.place(notice.position());
                    return new Warning(notice.code(), notice.message(), place.line(), place.column());
                })
                .toList();
    }

    /** The plan of an EXPLAIN or PROFILE, for people to read. A profile covers the rows that have been read. */
    public Optional<String> plan() {
        return Optional.ofNullable(outcome.plan());
    }

    /** Whether the statement was an EXPLAIN, and so has a {@link #plan} but was not run. */
    public boolean isExplanation() {
        return outcome.isExplanation();
    }

    @Override
    public void close() {
        frameSize = 0;
        outcome.close();
    }

    private boolean advance() {
        try {
            Frame frame = outcome.next();
            position = 0;
            frameSize = frame == null ? 0 : frame.size;
            for (int i = 0; frame != null && i < vectors.length; i++) {
                vectors[i] = outcome.column(frame, i);
            }
            return frame != null;
        } catch (CypherException | StackOverflowError | OutOfMemoryError e) {
            throw HyphaException.of(e, HyphaException.Phase.RUNTIME, source);
        }
    }

    private Row row(int index) {
        @Nullable Object[] values = new Object[vectors.length];
        try {
            for (int i = 0; i < values.length; i++) {
                values[i] = OutboundValues.of(vectors[i].get(index), outcome.context());
            }
        } catch (CypherException | StackOverflowError | OutOfMemoryError e) {
            throw HyphaException.of(e, HyphaException.Phase.RUNTIME, source);
        }
        return new Row(outcome.columns(), values);
    }
}
