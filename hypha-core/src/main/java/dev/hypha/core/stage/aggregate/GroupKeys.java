package dev.hypha.core.stage.aggregate;

import dev.hypha.core.expression.Evaluator;
import dev.hypha.core.plan.Expressions;
import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.HelperThreads;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.table.IntList;
import dev.hypha.core.table.Interner;
import dev.hypha.core.table.PairInterner;
import dev.hypha.core.table.TupleInterner;
import dev.hypha.core.vector.Gather;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.bound.Assignment;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Symbol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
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
    private final KeyRows kept;
    private int size;

    GroupKeys(List<Part> definitions) {
        int width = 0;
        for (Part part : definitions) {
            if (!parts.isEmpty()) {
                pairs.add(new PairInterner());
            }
            parts.add(new PartState(part, width));
            width += part.slots.length;
        }
        kept = new KeyRows(width);
        if (definitions.isEmpty()) {
            kept.add(new Vector[0], 1);
            size = 1;
        }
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
            keep(values, input, fresh, context);
        }
        return groups;
    }

    /** Keeps the keys of the rows that start groups. Those of a part without {@code values} are worked out again. */
    private void keep(Vector[][] values, Frame input, IntList fresh, Context context) {
        Frame firsts = input.select(fresh.values, fresh.size);
        Vector[] keys = new Vector[width()];
        for (int i = 0; i < values.length; i++) {
            PartState part = parts.get(i);
            for (int key = 0; key < part.definition.slots.length; key++) {
                keys[part.firstKey + key] = values[i] == null
                        ? part.definition.evaluators[key].evaluate(firsts, context)
                        : fresh.size == input.size ? values[i][key] : values[i][key].gather(fresh.values, fresh.size);
            }
        }
        kept.add(keys, fresh.size);
        size += fresh.size;
    }

    /** Adds another thread's groups, and returns the number that each of them has here. */
    int[] absorb(GroupKeys other) {
        IntList all = new IntList();
        all.reserve(other.size);
        for (KeyRows.Chunk chunk : other.kept.chunks()) {
            int[] groups = new int[chunk.size()];
            for (int i = 0; i < parts.size(); i++) {
                int[] numbers = parts.get(i).tuples.intern(parts.get(i).ownOf(chunk.columns()), chunk.size());
                groups = i == 0 ? numbers : pairs.get(i - 1).intern(groups, numbers, chunk.size());
            }
            IntList fresh = PairInterner.firstRows(groups, chunk.size(), size);
            kept.add(chunk, fresh);
            size += fresh.size;
            all.addAll(groups, chunk.size());
        }
        return all.toArray();
    }

    /** The same, but the new groups cannot be found afterwards. So the tables are only read, which two threads can do. */
    int[] absorbLast(GroupKeys other) {
        List<KeyRows.Chunk> chunks = other.kept.chunks();
        int[][] found = findAll(chunks);
        IntList all = new IntList();
        all.reserve(other.size);
        for (int i = 0; i < found.length; i++) {
            IntList fresh = PairInterner.unknownRows(found[i]);
            for (int row = 0; row < fresh.size; row++) {
                found[i][fresh.values[row]] = size++;
            }
            kept.add(chunks.get(i), fresh);
            all.addAll(found[i], found[i].length);
        }
        return all.toArray();
    }

    private int[][] findAll(List<KeyRows.Chunk> chunks) {
        int[][] found = new int[chunks.size()][];
        AtomicInteger next = new AtomicInteger();
        Supplier<int[][]> share = () -> {
            for (int i; (i = next.getAndIncrement()) < found.length; ) {
                found[i] = find(chunks.get(i).columns(), chunks.get(i).size());
            }
            return found;
        };
        HelperThreads.Help<int[][]> help = HelperThreads.offer(share);
        int[][] own = share.get();
        return help.end().orElse(own);
    }

    /** How many keys there are. */
    int width() {
        return kept.width();
    }

    long bytes() {
        long bytes = kept.bytes();
        for (int i = 0; i < parts.size(); i++) {
            PartState part = parts.get(i);
            bytes += part.tuples.bytes()
                    + part.nodes.bytes()
                    + 8L * part.tupleOfNode.size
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
        for (int i = 0; i < parts.size(); i++) {
            int[] numbers = parts.get(i).tuples.find(parts.get(i).ownOf(keys), count);
            groups = i == 0 ? numbers : pairs.get(i - 1).find(groups, numbers);
        }
        return groups;
    }

    /** Each group's keys, part after part. */
    List<KeyRows.Chunk> chunks() {
        return kept.chunks();
    }

    private static final class PartState {
        final Part definition;
        final TupleInterner tuples;
        final int firstKey;
        final Interner nodes = new Interner();
        final IntList tupleOfNode = new IntList();

        PartState(Part definition, int firstKey) {
            this.definition = definition;
            this.tuples = new TupleInterner(definition.slots.length);
            this.firstKey = firstKey;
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

        Vector[] ownOf(Vector[] keys) {
            return Arrays.copyOfRange(keys, firstKey, firstKey + definition.slots.length);
        }
    }
}
