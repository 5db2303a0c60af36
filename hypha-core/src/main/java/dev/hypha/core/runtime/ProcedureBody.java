package dev.hypha.core.runtime;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A procedure that makes one row at a time. */
public non-sealed interface ProcedureBody extends ProcedureCode {
    /** The rows for one call, each with a value for every declared output. */
    Iterator<List<@Nullable Object>> call(List<@Nullable Object> arguments, Context context);
}
