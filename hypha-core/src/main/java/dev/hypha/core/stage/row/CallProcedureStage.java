package dev.hypha.core.stage.row;

import dev.hypha.core.expression.Evaluator;
import dev.hypha.core.runtime.BatchedProcedureBody;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.ExpandingStage;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.ProcedureBody;
import dev.hypha.core.runtime.ProcedureCode;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.stage.RowByRow;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.VectorBuilder;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.function.ProcedureSignature;
import dev.hypha.cypher.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs {@link RowOperator.CallProcedure}. */
final class CallProcedureStage extends ExpandingStage {
    private final Clause.CallProcedure call;
    private final ProcedureCode code;
    private final Evaluator[] arguments;
    private final int[] slots;

    CallProcedureStage(Clause.CallProcedure call, Compilation compilation) {
        this.call = call;
        this.code = compilation.procedure(call.procedure().name());
        this.arguments = compilation.evaluators(call.arguments());
        this.slots = Compilation.slots(
                call.yields().stream().map(Clause.Yield::symbol).toList());
    }

    @Override
    public Frames expand(Frame input, Context context) {
        Vector[] values = Evaluator.evaluateAll(arguments, input, context);
        boolean passesRowsOn = call.procedure().outputs().isEmpty();
        return new RowByRow(input, slots, call.optional() || passesRowsOn, context.batchSize, row -> {
            Supplier<Optional<Frame>> results = placed(() -> begin(arguments(values, row), context));
            return passesRowsOn ? Frames.NONE : () -> placed(results).orElse(null);
        });
    }

    private Supplier<Optional<Frame>> begin(List<@Nullable Object> given, Context context) {
        if (code instanceof BatchedProcedureBody batched) {
            Frames frames = batched.call(given, context);
            return () -> Optional.ofNullable(frames.next()).map(this::yielded);
        }
        Iterator<List<@Nullable Object>> rows = ((ProcedureBody) code).call(given, context);
        return () -> next(rows, context.batchSize);
    }

    private Frame yielded(Frame outputs) {
        Frame frame = Frame.of(outputs.size);
        for (int i = 0; i < slots.length; i++) {
            frame.put(slots[i], outputs.column(call.yields().get(i).index()));
        }
        return frame;
    }

    private <T> T placed(Supplier<T> work) {
        try {
            return work.get();
        } catch (CypherException e) {
            throw e.at(call.position());
        }
    }

    private List<@Nullable Object> arguments(Vector[] values, int row) {
        List<@Nullable Object> list = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            ProcedureSignature.Argument declared = call.procedure().arguments().get(i);
            Object value = declared.type().coerce(values[i].get(row));
            if (!declared.type().accepts(value)) {
                throw new CypherException(
                        ErrorCode.TYPE_ERROR,
                        "The argument " + declared.name() + " of "
                                + call.procedure().name() + " must be " + declared.type() + ", but got "
                                + Values.describe(value));
            }
            list.add(value);
        }
        return list;
    }

    private Optional<Frame> next(Iterator<List<@Nullable Object>> results, int batchSize) {
        VectorBuilder[] columns = new VectorBuilder[slots.length];
        Arrays.setAll(columns, _ -> new VectorBuilder());
        int count = 0;
        for (; count < batchSize && results.hasNext(); count++) {
            List<@Nullable Object> result = results.next();
            for (int i = 0; i < columns.length; i++) {
                columns[i].add(result.get(call.yields().get(i).index()));
            }
        }
        Frame frame = Frame.of(count);
        for (int i = 0; i < columns.length; i++) {
            frame.put(slots[i], columns[i].build());
        }
        return count == 0 ? Optional.empty() : Optional.of(frame);
    }
}
