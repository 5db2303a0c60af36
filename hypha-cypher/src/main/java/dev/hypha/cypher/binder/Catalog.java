package dev.hypha.cypher.binder;

import dev.hypha.cypher.function.FunctionDescription;
import dev.hypha.cypher.function.Functions;
import dev.hypha.cypher.function.ProcedureSignature;
import dev.hypha.cypher.function.ScalarFunction;
import dev.hypha.cypher.schema.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a database tells the binder about itself. */
public interface Catalog {
    /** A database with no schema, no functions of its own and no procedures. */
    Catalog EMPTY = new Catalog() {
        @Override
        public Schema schema() {
            return Schema.EMPTY;
        }

        @Override
        public @Nullable ScalarFunction function(String name) {
            return null;
        }

        @Override
        public @Nullable ProcedureSignature procedure(String name) {
            return null;
        }
    };

    Schema schema();

    /** A user's function, by its name as it was written. The binder asks only for names that are not built in. */
    @Nullable
    ScalarFunction function(String name);

    /** A procedure, by its name as it was written. */
    @Nullable
    ProcedureSignature procedure(String name);

    /** The names of all the functions, for suggesting one in place of a misspelling. */
    default List<String> functionNames() {
        return Functions.describeAll().stream().map(FunctionDescription::name).toList();
    }
}
