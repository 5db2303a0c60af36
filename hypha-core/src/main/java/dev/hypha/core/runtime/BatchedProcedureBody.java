package dev.hypha.core.runtime;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A procedure that makes whole columns, so that its values need not be boxed. */
public non-sealed interface BatchedProcedureBody extends ProcedureCode {
    /** The rows for one call. A frame has each declared output in the slot of its position. */
    Frames call(List<@Nullable Object> arguments, Context context);
}
