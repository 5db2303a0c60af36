package dev.hypha.tck;

import dev.hypha.Database;
import dev.hypha.Procedure;
import dev.hypha.Result;
import dev.hypha.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The database of one scenario. */
final class GraphUnderTest implements AutoCloseable {
    private final Subject subject;
    private final List<Procedure> procedures = new ArrayList<>();
    private Database database;
    private int registered;

    /** The columns and all the rows of a result. */
    record Table(List<String> columns, List<List<Object>> rows) {}

    GraphUnderTest(Subject subject) {
        this.subject = subject;
    }

    /** Registers a procedure for the queries after the next {@link #prepare}. */
    void register(Procedure procedure) {
        procedures.add(procedure);
    }

    /** Comes before each of the scenario's own queries, and is where a setup may reopen the database. */
    void prepare() {
        Database next = subject.database();
        procedures.subList(next == database ? registered : 0, procedures.size()).forEach(next::register);
        registered = procedures.size();
        database = next;
    }

    Table query(String query, Map<String, Object> parameters) {
        try (Result result = database.query(query, parameters)) {
            List<String> columns = result.columns();
            List<List<Object>> rows = new ArrayList<>();
            for (Row row : result) {
                rows.add(IntStream.range(0, columns.size())
                        .<Object>mapToObj(row::get)
                        .toList());
            }
            return new Table(columns, rows);
        }
    }

    @Override
    public void close() {
        subject.close();
    }
}
