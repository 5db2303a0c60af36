package dev.hypha.tck;

import dev.hypha.Database;
import dev.hypha.HyphaException;
import dev.hypha.Result;
import dev.hypha.Row;
import java.util.List;
import java.util.Map;

/** The database of one scenario or case. It starts empty. */
public interface Subject extends AutoCloseable {
    /** The columns and all the rows of a result. */
    record Table(List<String> columns, List<List<Object>> rows) {}

    /** A query's failure. The phase is null if the way to the database does not tell it. */
    final class Refused extends RuntimeException {
        final String code;
        final HyphaException.Phase phase;

        public Refused(String code, HyphaException.Phase phase, RuntimeException cause) {
            super(cause.getMessage(), cause);
            this.code = code;
            this.phase = phase;
        }
    }

    /** The database to run the next query on. */
    Database database();

    /** Runs a scenario's query on what {@link #database} last gave. */
    default Table query(Database database, String query, Map<String, Object> parameters) {
        try (Result result = database.query(query, parameters)) {
            return new Table(result.columns(), result.stream().map(Row::values).toList());
        } catch (HyphaException e) {
            throw new Refused(e.code(), e.phase(), e);
        }
    }

    @Override
    void close();
}
