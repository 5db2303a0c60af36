package dev.hypha.core.runtime;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The code behind a procedure's signature. */
public interface ProcedureBody {
    /** The rows for one call, each with a value for every declared output. */
    Iterator<List<@Nullable Object>> call(List<@Nullable Object> arguments, Context context);
}
