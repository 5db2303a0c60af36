package dev.hypha.sql.jdbc;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.sql.embed.CypherInSql;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Wrapper;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Another driver's {@link Connection}, whose SQL may call {@code cypher()}. */
final class WrappedConnection extends Handler {
    final Connection target;
    final CypherInSql cypher;
    final Connection facade;

    private WrappedConnection(Connection target) {
        this.target = target;
        this.cypher = new CypherInSql(target);
        this.facade = Facade.of(Connection.class, this);
    }

    static Connection of(Connection target) throws SQLException {
        try {
            return new WrappedConnection(target).facade;
        } catch (CypherException e) {
            target.close();
            throw e;
        }
    }

    public DatabaseMetaData getMetaData() throws SQLException {
        return Facade.of(DatabaseMetaData.class, new Passing(target.getMetaData(), facade));
    }

    @Override
    @Nullable
    Object otherwise(Method method, @Nullable Object[] arguments) throws SQLException {
        if (method.getName().equals("prepareStatement") && arguments[0] instanceof String text && cypher.claims(text)) {
            StatementHandler.Run run = new StatementHandler.Run(text, new Bindings(cypher.countParameters(text)));
            List<@Nullable Object> options =
                    Arrays.<@Nullable Object>asList(arguments).subList(1, arguments.length);
            return Facade.of(
                    PreparedStatement.class, new WrappedStatement(this, target.createStatement(), run, options));
        }
        Object result = Facade.call(target, method, arguments);
        if (!(result instanceof Statement statement)) {
            return result;
        }
        return method.getReturnType() == Statement.class
                ? Facade.of(
                        Statement.class,
                        new WrappedStatement(this, statement, null, Arrays.<@Nullable Object>asList(arguments)))
                : Facade.of(method.getReturnType(), new Passing(statement, facade));
    }

    /** {@code options} are the further arguments of any form of {@code prepareStatement}. */
    PreparedStatement prepare(String sql, List<@Nullable Object> options) throws SQLException {
        return switch (options.isEmpty() ? null : options.getFirst()) {
            case int[] positions -> target.prepareStatement(sql, positions);
            case String[] names -> target.prepareStatement(sql, names);
            case Integer keys when options.size() == 1 -> target.prepareStatement(sql, keys);
            case Integer type when options.size() == 2 -> target.prepareStatement(sql, type, number(options, 1));
            case Integer type -> target.prepareStatement(sql, type, number(options, 1), number(options, 2));
            case null, default -> target.prepareStatement(sql);
        };
    }

    private static int number(List<@Nullable Object> options, int index) {
        return (Integer) Objects.requireNonNull(options.get(index));
    }

    @Override
    Wrapper wrapped() {
        return target;
    }
}
