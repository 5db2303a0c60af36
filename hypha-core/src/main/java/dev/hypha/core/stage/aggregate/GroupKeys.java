package dev.hypha.core.stage.aggregate;

import dev.hypha.core.expression.Evaluator;
import dev.hypha.core.plan.Expressions;
import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.table.IntList;
import dev.hypha.core.table.Interner;
import dev.hypha.core.table.PairInterner;
import dev.hypha.core.table.TupleInterner;
import dev.hypha.core.vector.Gather;
import dev.hypha.core.vector.Sizes;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.VectorBuilder;
import dev.hypha.cypher.bound.Assignment;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Symbol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Numbers the groups of an aggregation as they first appear, and keeps each one's keys. With no keys there is one. */
final class GroupKeys {
    /** Keys that are numbered together. If {@code node} is a slot, they depend on the node there and nothing else. */
    @SuppressWarnings("ArrayRecordComponent") // Parts are never compared.
    record Part(int[] slots, Evaluator[] evaluators, int node) {
        static final int NO_NODE = -1;
    }

    static final GroupKeys NONE = new GroupKeys(List.of());

    private final List<PartState> parts = new ArrayList<>();
    private final List<PairInterner> pairs = new ArrayList<>();
    private int size;

    GroupKeys(List<Part> definitions) {
        for (Part part : definitions) {
            if (!parts.isEmpty()) {
                pairs.add(new PairInterner());
            }
            parts.add(new PartState(part));
        }
        size = definitions.isEmpty() ? 1 : 0;
    }

    static List<Part> parts(RowOperator.Aggregate aggregate, Compilation compilation) {
        Map<Integer, List<Assignment>> byNode = new LinkedHashMap<>();
        for (Assignment key : aggregate.keys()) {
            Set<Symbol> symbols = Expressions.symbols(key.value());
            boolean ofOneNode = symbols.size() == 1
                    && aggregate.recurring().containsAll(symbols)
                    && !(key.value() instanceof Expression.Variable)
                    && Expressions.isDeterministic(key.value());
            int node = ofOneNode ? symbols.iterator().next().id() : Part.NO_NODE;
            byNode.computeIfAbsent(node, _ -> new ArrayList<>()).add(key);
        }
        List<Part> parts = new ArrayList<>();
        byNode.forEach((node, keys) -> parts.add(new Part(
                Compilation.slots(keys.stream().map(Assignment::symbol).toList()),
                compilation.evaluators(keys.stream().map(Assignment::value).toList()),
                node)));
        return parts;
    }

    int size() {
        return size;
    }

    /** The group of each row, or null if there are no keys and so every row is in group 0. */
    int @Nullable [] number(Frame input, Context context) {
        int[] groups = null;
        Vector[][] values = new Vector[parts.size()][];
        for (int i = 0; i < values.length; i++) {
            PartState part = parts.get(i);
            int[] numbers;
            if (part.definition.node == Part.NO_NODE) {
                values[i] = Evaluator.evaluateAll(part.definition.evaluators, input, context);
                numbers = part.tuples.intern(values[i], input.size);
            } else {
                numbers = part.numberByNode(input, context);
            }
            groups = groups == null ? numbers : pairs.get(i - 1).intern(groups, numbers, input.size);
        }
        IntList fresh = groups == null ? null : PairInterner.firstRows(groups, input.size, size);
        if (fresh != null && fresh.size > 0) {
            Frame firsts = input.select(fresh.values, fresh.size);
            for (int i = 0; i < values.length; i++) {
                if (values[i] == null) {
                    parts.get(i)
                            .keep(
                                    Evaluator.evaluateAll(parts.get(i).definition.evaluators, firsts, context),
                                    null,
                                    fresh.size);
                } else {
                    parts.get(i).keep(values[i], fresh.size == input.size ? null : fresh.values, fresh.size);
                }
            }
            size += fresh.size;
        }
        return groups;
    }

    /** Adds another thread's groups, and returns the number that each of them has here. */
    int[] absorb(GroupKeys other) {
        int[] groups = new int[other.size];
        for (int i = 0; i < parts.size(); i++) {
            int[] numbers = parts.get(i).tuples.intern(other.parts.get(i).kept(), other.size);
            groups = i == 0 ? numbers : pairs.get(i - 1).intern(groups, numbers, other.size);
        }
        IntList fresh = PairInterner.firstRows(groups, other.size, size);
        for (int i = 0; i < parts.size(); i++) {
            parts.get(i).keep(other.parts.get(i).kept(), fresh.values, fresh.size);
        }
        size += fresh.size;
        return groups;
    }

    /** How many keys there are. */
    int width() {
        int width = 0;
        for (PartState part : parts) {
            width += part.values.length;
        }
        return width;
    }

    long bytes() {
        long bytes = 0;
        for (int i = 0; i < parts.size(); i++) {
            PartState part = parts.get(i);
            bytes += part.tuples.bytes()
                    + part.nodes.bytes()
                    + 8L * part.tupleOfNode.size
                    + part.keptBytes
                    + (i == 0 ? 0 : pairs.get(i - 1).bytes());
        }
        return bytes;
    }

    /** The keys of each row, part after part. */
    Vector[] evaluate(Frame input, Context context) {
        return parts.stream()
                .flatMap(part -> Arrays.stream(Evaluator.evaluateAll(part.definition.evaluators, input, context)))
                .toArray(Vector[]::new);
    }

    /** The group of each row of {@link #evaluate}, or -1 if there is none. */
    int[] find(Vector[] keys, int count) {
        int[] groups = {};
        for (int i = 0, from = 0; i < parts.size(); from += parts.get(i++).values.length) {
            PartState part = parts.get(i);
            int[] numbers = part.tuples.find(Arrays.copyOfRange(keys, from, from + part.values.length), count);
            groups = i == 0 ? numbers : pairs.get(i - 1).find(groups, numbers);
        }
        return groups;
    }

    /** Adds each group's keys, part after part, in the slots from 0. */
    void putInto(Frame frame) {
        int slot = 0;
        for (PartState part : parts) {
            for (VectorBuilder column : part.values) {
                frame.put(slot++, column.build());
            }
        }
    }

    private static final class PartState {
        final Part definition;
        final TupleInterner tuples;
        final VectorBuilder[] values;
        final Interner nodes = new Interner();
        final IntList tupleOfNode = new IntList();
        long keptBytes;

        PartState(Part definition) {
            this.definition = definition;
            this.tuples = new TupleInterner(definition.slots.length);
            this.values = new VectorBuilder[definition.slots.length];
            Arrays.setAll(values, _ -> new VectorBuilder());
        }

        int[] numberByNode(Frame input, Context context) {
            int[] numbers = nodes.intern(input.column(definition.node), input.size);
            if (nodes.size() > tupleOfNode.size) {
                IntList fresh = PairInterner.firstRows(numbers, input.size, tupleOfNode.size);
                Vector[] keys =
                        Evaluator.evaluateAll(definition.evaluators, input.select(fresh.values, fresh.size), context);
                tupleOfNode.addAll(tuples.intern(keys, fresh.size), fresh.size);
            }
            return Gather.ints(tupleOfNode.values, numbers, input.size);
        }

        void keep(Vector[] keys, int @Nullable [] rows, int count) {
            for (int i = 0; i < values.length; i++) {
                Vector kept = rows == null ? keys[i] : keys[i].gather(rows, count);
                values[i].append(kept, count);
                keptBytes += Sizes.of(kept, count) + 8L * count;
            }
        }

        Vector[] kept() {
            return Arrays.stream(values).map(VectorBuilder::build).toArray(Vector[]::new);
        }
    }
}
