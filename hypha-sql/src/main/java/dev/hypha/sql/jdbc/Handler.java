package dev.hypha.sql.jdbc;

import java.lang.reflect.Method;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Wrapper;
import org.jspecify.annotations.Nullable;

/** What stands behind a {@link Facade}. Each of its public methods answers the JDBC method of the same signature. */
abstract class Handler {
    /** Answers a method that the class does not have. */
    @Nullable
    Object otherwise(Method method, @Nullable Object[] arguments) throws SQLException {
        throw unsupported(method);
    }

    static SQLException unsupported(Method method) {
        return new SQLFeatureNotSupportedException(
                "Hypha does not support " + method.getDeclaringClass().getSimpleName() + "." + method.getName(),
                "0A000");
    }

    /** Whether every method fails but those for closing. */
    boolean hasEnded() throws SQLException {
        return false;
    }

    /** The other driver's object, if there is one to unwrap. */
    @Nullable
    Wrapper wrapped() {
        return null;
    }
}
