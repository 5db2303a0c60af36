package dev.hypha.tck;

import dev.hypha.Database;
import dev.hypha.Procedure;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The database of one scenario. */
final class GraphUnderTest implements AutoCloseable {
    private final Subject subject;
    private final List<Procedure> procedures = new ArrayList<>();
    private Database database;
    private int registered;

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

    Subject.Table query(String query, Map<String, Object> parameters) {
        return subject.query(database, query, parameters);
    }

    @Override
    public void close() {
        subject.close();
    }
}
