package dev.hypha.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.hypha.Database;
import dev.hypha.HyphaException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;

/** A client that retried a commit with an unknown outcome could write twice. */
class LostCommitTest {
    @Test
    void aConnectionThatIsLostInACommitIsNoTransientFailure() throws SQLException {
        String url = Postgres.newUrl();
        try (SqlDatabase sql = SqlDatabase.open(url);
                Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            sql.createGraph("g");
            Database graph = sql.graph("g");
            statement.execute("""
                    CREATE FUNCTION hang_up() RETURNS trigger LANGUAGE plpgsql
                    AS 'BEGIN PERFORM pg_terminate_backend(pg_backend_pid()); PERFORM pg_sleep(30); RETURN NULL; END'""");
            statement.execute("""
                    CREATE CONSTRAINT TRIGGER at_commit AFTER INSERT ON g_nodes DEFERRABLE INITIALLY DEFERRED
                    FOR EACH ROW EXECUTE FUNCTION hang_up()""");
            HyphaException failure = catchThrowableOfType(HyphaException.class, () -> graph.query("CREATE ()"));
            assertThat(failure.code()).isEqualTo("Neo.DatabaseError.Transaction.TransactionCommitFailed");
            assertThat(failure).hasMessageContaining("may or may not have happened");
        }
    }
}
