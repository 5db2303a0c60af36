package dev.hypha.core.procedure;

import dev.hypha.core.hosting.Host;
import dev.hypha.core.runtime.ProcedureDefinition;
import dev.hypha.cypher.binder.Catalog;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.function.FunctionDescription;
import dev.hypha.cypher.function.Functions;
import dev.hypha.cypher.function.ProcedureSignature;
import dev.hypha.cypher.function.ScalarFunction;
import dev.hypha.cypher.schema.Schema;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The functions and procedures of one database, beyond Cypher's own functions. Nothing that is registered is ever
 * replaced or removed. It may take a name from the {@link Library}, so that a new algorithm breaks no program.
 */
public final class Registry {
    private final Map<String, ScalarFunction> functions = new ConcurrentHashMap<>();
    private final Map<String, FunctionDescription> descriptions = new ConcurrentHashMap<>();
    private final Map<String, ProcedureDefinition> registered = new ConcurrentHashMap<>();
    private @Nullable List<ProcedureDefinition> builtIn;
    private @Nullable Library library;
    private volatile @Nullable Host host;

    final boolean readOnly;

    /** {@code readOnly} is only for procedures to report. */
    public Registry(boolean readOnly) {
        this.readOnly = readOnly;
    }

    /** The server in front of the database, if there is one. */
    public @Nullable Host host() {
        return host;
    }

    public void host(@Nullable Host server) {
        host = server;
    }

    String databaseName() {
        return host == null ? "hypha" : Host.DATABASE;
    }

    public synchronized void register(ProcedureDefinition procedure) {
        String name = procedure.signature().name();
        if (ownProcedures().anyMatch(known -> known.signature().name().equals(name))) {
            throw taken("procedure", name);
        }
        registered.put(name, procedure);
    }

    public synchronized void register(ScalarFunction function, FunctionDescription description) {
        if (ownFunctions().anyMatch(known -> known.name().equalsIgnoreCase(function.name()))) {
            throw taken("function", function.name());
        }
        functions.put(function.name().toLowerCase(Locale.ROOT), function);
        descriptions.put(function.name(), description);
    }

    public @Nullable ProcedureDefinition procedure(String name) {
        return ownProcedures()
                .filter(known -> known.signature().name().equals(name))
                .findFirst()
                .orElseGet(() -> library().procedure(name));
    }

    Stream<ProcedureDefinition> procedures() {
        return Stream.concat(
                ownProcedures(),
                library()
                        .procedures()
                        .filter(known ->
                                !registered.containsKey(known.signature().name())));
    }

    private synchronized Library library() {
        if (library == null) {
            library = new Library(this);
        }
        return library;
    }

    /** The built-in ones are made on first use, since most programs call none. */
    private synchronized Stream<ProcedureDefinition> ownProcedures() {
        if (builtIn == null) {
            builtIn = Stream.of(DatabaseProcedures.all(), ShowProcedures.all(this), ServerProcedures.all(this))
                    .flatMap(List::stream)
                    .toList();
        }
        return Stream.concat(builtIn.stream(), registered.values().stream());
    }

    Stream<FunctionDescription> functions() {
        return Stream.concat(
                ownFunctions(),
                library()
                        .functions()
                        .filter(known -> !functions.containsKey(known.name().toLowerCase(Locale.ROOT))));
    }

    private Stream<FunctionDescription> ownFunctions() {
        return Stream.concat(Functions.describeAll().stream(), descriptions.values().stream());
    }

    boolean isRegistered(FunctionDescription function) {
        return descriptions.containsKey(function.name());
    }

    public Catalog catalog(Schema schema) {
        return new Catalog() {
            @Override
            public Schema schema() {
                return schema;
            }

            @Override
            public @Nullable ScalarFunction function(String name) {
                ScalarFunction function = functions.get(name.toLowerCase(Locale.ROOT));
                return function != null ? function : library().function(name);
            }

            @Override
            public List<String> functionNames() {
                return functions().map(FunctionDescription::name).toList();
            }

            @Override
            public @Nullable ProcedureSignature procedure(String name) {
                ProcedureDefinition procedure = Registry.this.procedure(name);
                return procedure == null ? null : procedure.signature();
            }
        };
    }

    private static CypherException taken(String what, String name) {
        return new CypherException(
                ErrorCode.PROCEDURE_REGISTRATION_FAILED, "There is a " + what + " called " + name + " already");
    }
}
