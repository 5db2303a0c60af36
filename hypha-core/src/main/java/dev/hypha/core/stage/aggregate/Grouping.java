package dev.hypha.core.stage.aggregate;

import dev.hypha.core.expression.Evaluator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Execution;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Memory;
import dev.hypha.core.runtime.Weights;
import dev.hypha.core.spill.Overflow;
import dev.hypha.core.table.IntList;
import dev.hypha.core.table.PairInterner;
import dev.hypha.core.vector.Gather;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Takes rows, and then gives a row for each group, in the order in which they appeared: its keys and then its
 * aggregates. When memory runs short the groups so far stay, and the rows of any other go to an {@link Overflow}.
 */
final class Grouping implements Frames {
    /** One aggregate. */
    @SuppressWarnings("ArrayRecordComponent") // Calls are never compared.
    record Call(Function<Execution, GroupStates> start, Evaluator[] arguments, Position position) {
        void add(GroupStates states, int @Nullable [] groups, int groupCount, Frame rows, Context context) {
            Vector[] values = Evaluator.evaluateAll(arguments, rows, context);
            try {
                states.add(groups, groupCount, rows, values);
            } catch (CypherException e) {
                throw e.at(position);
            }
        }

        Vector results(GroupStates states, int groupCount) {
            try {
                return states.results(groupCount);
            } catch (CypherException e) {
                throw e.at(position);
            }
        }
    }

    /** Fewer are merged before a second thread has woken up. */
    private static final int MANY_GROUPS = 1 << 13;

    private final List<Call> calls;
    private final Context context;
    private final int depth;
    private final int keyCount;
    private final Memory.Claim claim;
    private final GroupStates[] states;
    private GroupKeys keys;
    private boolean crowded;

    /** What the last frame, or another thread's groups, added beyond the claim. Only later growth can fail the query. */
    private long excess;

    private @Nullable Overflow overflow;
    private @Nullable Frames output;
    private boolean readsOverflow;

    /** {@code depth} is as for {@link Overflow}. Above 0, the last call finds each group's first position. */
    Grouping(List<GroupKeys.Part> parts, List<Call> calls, Context context, int depth) {
        this.calls = calls;
        this.context = context;
        this.depth = depth;
        this.claim = context.execution.memory.claim("the values of collect() and its kin");
        this.keys = new GroupKeys(parts);
        this.keyCount = keys.width();
        this.states = new GroupStates[calls.size()];
        for (int i = 0; i < states.length; i++) {
            states[i] = calls.get(i).start.apply(context.execution);
        }
    }

    void add(Frame input) {
        if (!crowded) {
            if (!addInMemory(input)) {
                makeRoom();
            }
            return;
        }
        if (overflow == null) {
            addToStates(null, input);
        } else {
            addOrSpill(input, overflow);
        }
        claim.hold(bytes() - excess);
    }

    /** Returns whether there is room for more. */
    boolean addInMemory(Frame input) {
        addToStates(keys.number(input, context), input);
        return claim.tryHold(bytes());
    }

    private void makeRoom() {
        for (int i = 0; i < states.length; i++) {
            states[i] = states[i].spilling(context.execution, keys.size());
        }
        claim.release();
        crowded = !claim.tryHold(bytes());
        if (crowded) {
            long held = bytes();
            while (held > 0 && !claim.tryHold(held)) {
                held /= 2;
            }
            excess = bytes() - held;
        }
        if (crowded && keyCount > 0) {
            overflow = new Overflow(context.execution, keyCount, depth);
        }
    }

    private long bytes() {
        long bytes = keys.bytes();
        for (GroupStates state : states) {
            bytes += state.bytes(keys.size());
        }
        return bytes;
    }

    private void addToStates(int @Nullable [] groups, Frame rows) {
        for (int i = 0; i < states.length; i++) {
            calls.get(i).add(states[i], groups, keys.size(), rows, context);
        }
    }

    /** A spilled row has the keys, its weight, and the arguments of each call. */
    private void addOrSpill(Frame input, Overflow spill) {
        Vector[] values = keys.evaluate(input, context);
        int[] groups = keys.find(values, input.size);
        IntList known = new IntList();
        for (int row = 0; row < input.size; row++) {
            if (groups[row] >= 0) {
                known.add(row);
            }
        }
        if (known.size > 0) {
            addToStates(Gather.ints(groups, known.values, known.size), input.select(known.values, known.size));
        }
        if (known.size < input.size) {
            List<Vector> columns = new ArrayList<>(List.of(values));
            columns.add(Weights.column(input));
            calls.forEach(call -> columns.addAll(List.of(Evaluator.evaluateAll(call.arguments, input, context))));
            spill.add(columns.toArray(Vector[]::new), PairInterner.unknownRows(groups));
        }
    }

    void endShare() {
        for (GroupStates state : states) {
            state.endShare(keys.size());
        }
    }

    /** Takes over the groups of another thread. Neither has spilled. After the {@code last}, nothing may be added. */
    void absorb(Grouping other, boolean last) {
        int[] groups = last && other.keys.size() >= MANY_GROUPS ? keys.absorbLast(other.keys) : keys.absorb(other.keys);
        for (int i = 0; i < states.length; i++) {
            try {
                states[i].absorb(other.states[i], groups, keys.size());
            } catch (CypherException e) {
                throw e.at(calls.get(i).position);
            }
        }
        other.close();
    }

    /** The next groups, once all rows have been added. */
    @Override
    public @Nullable Frame next() {
        output = output == null ? groupsInMemory() : output;
        Frame frame = output.next();
        if (frame != null || overflow == null || readsOverflow) {
            return frame;
        }
        readsOverflow = true;
        output = Frames.NONE;
        claim.release();
        output = overflow.finish(keyCount + calls.size() + (depth == 0 ? 1 : 0), this::groupsOf);
        return output.next();
    }

    private Frames groupsInMemory() {
        Frame all = Frame.of(keys.size());

        for (int i = 0; i < states.length; i++) {
            all.put(keyCount + i, calls.get(i).results(states[i], all.size));
        }
        Iterator<KeyRows.Chunk> chunks = keys.chunks().iterator();
        dropTables();
        return new Frames() {
            private Frames batches = Frames.NONE;
            private int position;

            @Override
            public @Nullable Frame next() {
                Frame batch = batches.next();
                if (batch != null || !chunks.hasNext()) {
                    return batch;
                }
                KeyRows.Chunk chunk = chunks.next();
                Frame groups = all.slice(position, position + chunk.size());
                position += chunk.size();
                for (int key = 0; key < keyCount; key++) {
                    groups.put(key, chunk.columns()[key]);
                }
                batches = Frames.inBatches(groups, context.batchSize);
                return batches.next();
            }
        };
    }

    private Frames groupsOf(Frames part) {
        List<Call> again = new ArrayList<>();
        int column = keyCount + 1;
        for (Call call : calls) {
            again.add(new Call(call.start, columns(column, call.arguments.length), call.position));
            column += call.arguments.length;
        }
        if (depth == 0) {
            again.add(new Call(_ -> new FirstPositions(), columns(column, 1), Position.NONE));
        }
        GroupKeys.Part all = new GroupKeys.Part(new int[keyCount], columns(0, keyCount), GroupKeys.Part.NO_NODE);
        Grouping inner = new Grouping(List.of(all), again, context, depth + 1);
        for (Frame frame; (frame = part.next()) != null; ) {
            inner.add(Weights.weighted(frame, frame.column(keyCount)));
        }
        return inner;
    }

    private static Evaluator[] columns(int first, int count) {
        Evaluator[] evaluators = new Evaluator[count];
        Arrays.setAll(evaluators, i -> (Evaluator) (frame, _) -> frame.column(first + i));
        return evaluators;
    }

    private void dropTables() {
        keys = GroupKeys.NONE;
        for (int i = 0; i < states.length; i++) {
            states[i].close();
            states[i] = FirstPositions.NONE;
        }
    }

    @Override
    public void close() {
        dropTables();
        output = Frames.NONE;
        readsOverflow = true;
        claim.release();
        if (overflow != null) {
            overflow.close();
        }
    }
}
