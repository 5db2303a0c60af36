package dev.hypha.sql.jdbc;

import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Wrapper;
import org.jspecify.annotations.Nullable;

/** Another driver's statement or metadata, which names the wrapping connection as its own. */
final class Passing extends Handler {
    private final Wrapper target;
    private final Connection connection;

    Passing(Wrapper target, Connection connection) {
        this.target = target;
        this.connection = connection;
    }

    public Connection getConnection() {
        return connection;
    }

    @Override
    @Nullable
    Object otherwise(Method method, @Nullable Object[] arguments) throws SQLException {
        return Facade.call(target, method, arguments);
    }

    @Override
    Wrapper wrapped() {
        return target;
    }
}
