package dev.hypha.core.query;

import dev.hypha.core.hosting.StatementKind;
import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.schema.Schema;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A bound statement, with the plan that it last ran by. */
final class PreparedStatement {
    final Statement statement;
    final Schema schema;
    final Dispatch dispatch;

    /** For a query, the same with its literals as parameters. */
    final @Nullable LiftedQuery lifted;

    volatile @Nullable CompiledQuery compiled;

    PreparedStatement(Statement statement, Schema schema, boolean liftsLiterals) {
        this.statement = statement;
        this.schema = schema;
        if (statement instanceof Statement.Run run) {
            this.dispatch = Dispatch.of(run.keywords());
            this.lifted = liftsLiterals && run.mode() == Statement.Mode.EXECUTE
                    ? LiftedQuery.of(run.query())
                    : new LiftedQuery(run.query(), Map.of());
        } else {
            this.dispatch = Dispatch.GENERIC;
            this.lifted = null;
        }
    }

    StatementKind kind() {
        if (!(statement instanceof Statement.Run run)) {
            return StatementKind.SCHEMA;
        } else if (!writes()) {
            return StatementKind.READ;
        }
        return run.query().columns().isEmpty() ? StatementKind.WRITE : StatementKind.READ_WRITE;
    }

    boolean writes() {
        return dispatch.access != Dispatch.Access.SNAPSHOT
                && !(statement instanceof Statement.Run run && run.mode() == Statement.Mode.EXPLAIN);
    }
}
