package dev.hypha.sql.translate;

import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.tree.Sql;
import org.jspecify.annotations.Nullable;

/** A Cypher value, as the statement that is being written has it. */
sealed interface Value permits Value.Constant, Value.Scalar, Element, Route {
    Constant NULL = new Constant(null);

    SqlType type();

    /** A value that is known already. */
    record Constant(@Nullable Object value, SqlType type) implements Value {
        Constant(@Nullable Object value) {
            this(value, SqlType.of(value));
        }
    }

    /** One SQL expression. A list, map, node or path in it is packed as the dialect holds those. */
    record Scalar(Sql sql, SqlType type) implements Value {
        static Scalar truth(Sql sql) {
            return new Scalar(sql, Basic.BOOLEAN);
        }
    }
}
