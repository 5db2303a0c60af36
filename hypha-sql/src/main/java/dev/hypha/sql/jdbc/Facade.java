package dev.hypha.sql.jdbc;

import dev.hypha.HyphaException;
import dev.hypha.cypher.error.CypherException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Wrapper;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Presents a {@link Handler} as a JDBC interface, and reports Hypha's failures as JDBC's. */
final class Facade implements InvocationHandler {
    private static final Set<String> CLOSING = Set.of("close", "isClosed", "isValid", "abort");

    /** For each class of handler, its method for each of the interface's that has been called. */
    private static final ClassValue<Map<Method, Optional<Method>>> OWN_METHODS = new ClassValue<>() {
        @Override
        protected Map<Method, Optional<Method>> computeValue(Class<?> type) {
            return new ConcurrentHashMap<>();
        }
    };

    private final Class<?> api;
    private final Handler handler;

    private Facade(Class<?> api, Handler handler) {
        this.api = api;
        this.handler = handler;
    }

    static <T> T of(Class<T> api, Handler handler) {
        return api.cast(
                Proxy.newProxyInstance(Facade.class.getClassLoader(), new Class<?>[] {api}, new Facade(api, handler)));
    }

    /** Calls a method, and lets what it throws through. */
    static @Nullable Object call(Object target, Method method, @Nullable Object[] arguments) throws SQLException {
        try {
            return method.invoke(target, arguments);
        } catch (IllegalAccessException e) {
            throw new LinkageError("JDBC's methods are public", e);
        } catch (InvocationTargetException e) {
            switch (e.getCause()) {
                case SQLException failure -> throw failure;
                case RuntimeException failure -> throw failure;
                case Error failure -> throw failure;
                case null, default -> throw new SQLException(e);
            }
        }
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // This is what the proxy's equals() does.
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] given)
            throws SQLException {
        @Nullable Object[] arguments = given == null ? new Object[0] : given;
        if (method.getDeclaringClass() == Object.class) {
            return switch (method.getName()) {
                case "equals" -> proxy == arguments[0];
                case "hashCode" -> System.identityHashCode(proxy);
                default -> "Hypha " + api.getSimpleName();
            };
        } else if (method.getDeclaringClass() == Wrapper.class) {
            return unwrap(proxy, method, (Class<?>) Objects.requireNonNull(arguments[0]));
        } else if (handler.hasEnded() && !CLOSING.contains(method.getName())) {
            throw new SQLException(
                    "The " + api.getSimpleName() + " is closed", api == Connection.class ? "08003" : "55000");
        }
        Optional<Method> own = OWN_METHODS.get(handler.getClass()).computeIfAbsent(method, this::find);
        try {
            return own.isPresent() ? call(handler, own.get(), arguments) : handler.otherwise(method, arguments);
        } catch (HyphaException | CypherException e) {
            throw JdbcErrors.of(e);
        }
    }

    private Optional<Method> find(Method method) {
        try {
            return Optional.of(handler.getClass().getMethod(method.getName(), method.getParameterTypes()));
        } catch (NoSuchMethodException _) {
            return Optional.empty();
        }
    }

    private @Nullable Object unwrap(Object proxy, Method method, Class<?> wanted) throws SQLException {
        boolean asks = method.getName().equals("isWrapperFor");
        Wrapper wrapped = handler.wrapped();
        if (wanted.isInstance(proxy)) {
            return asks ? true : proxy;
        } else if (wrapped != null) {
            return call(wrapped, method, new Object[] {wanted});
        } else if (asks) {
            return false;
        }
        throw new SQLException("This " + api.getSimpleName() + " is no " + wanted.getName());
    }
}
