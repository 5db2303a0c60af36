package dev.hypha.core.load;

import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the node that a file's id stands for. An id that reads as an integer is held as one, whatever its declared type,
 * since that is far faster and smaller. All ids are added before the first is looked up.
 */
final class IdSpace {
    static final int UNKNOWN = -1;
    static final int AMBIGUOUS = -2;

    /** How many ids are worth a {@link #prefetch} together. */
    static final int BATCH = 512;

    /** Begins the name of a space whose ids mean nothing outside their documents. No header can give such a name. */
    static final String PRIVATE = " ";

    /** The empty string for the common space. */
    final String name;

    private final List<Function<Object, int[]>> earlier;
    private final Map<String, Integer> texts = new HashMap<>();
    private boolean hasIntegerIds;
    private int count;

    /** The sum of what was prefetched, kept so that the compiler keeps the reads. */
    long touched;

    /** The ids of rows that have been accepted, and may not be nodes yet. */
    private @Nullable IdSpace claimed;

    /** Open addressing. A slot is an id and then its node plus one, so that 0 marks it as empty. */
    private long[] slots = new long[32];

    /** @param earlier the indexes of the ids in this space that the database already has */
    IdSpace(String name, List<Function<Object, int[]>> earlier) {
        this.name = name;
        this.earlier = new ArrayList<>(earlier);
    }

    /** Names the space in a message about an id. */
    String describe() {
        return name.isEmpty() || name.startsWith(PRIVATE) ? "" : " in the id space " + name;
    }

    void alsoFindWith(Function<Object, int[]> index) {
        earlier.add(index);
    }

    /** Whether no other row has claimed an id. {@link #addAll} finds that out as well, but too late to skip the row. */
    synchronized boolean claim(String id) {
        if (claimed == null) {
            claimed = new IdSpace(name, List.of());
        }
        claimed.reserve(1);
        return claimed.add(id, 0);
    }

    boolean hasEarlier() {
        return !earlier.isEmpty();
    }

    /** Whether the database had a node with this id before the import. */
    synchronized boolean wasTaken(String id) {
        return findEarlier(id, asInteger(id)) != UNKNOWN;
    }

    private void reserve(int more) {
        while ((count + (long) more) * 3 > slots.length) {
            grow();
        }
    }

    /** Gives ids to the nodes from {@code firstNode} on. Returns the first row whose id is taken, or -1. */
    synchronized int addAll(Vector ids, int rows, int firstNode) {
        reserve(rows);
        hasIntegerIds |= ids instanceof LongVector;
        for (int row = 0; row < rows; row++) {
            if (row % BATCH == 0 && ids instanceof LongVector integers) {
                prefetch(integers.values, row, Math.min(rows, row + BATCH));
            }
            boolean fresh = ids instanceof LongVector integers
                    ? add(integers.values[row], firstNode + row)
                    : add(String.valueOf(ids.get(row)), firstNode + row);
            if (!fresh) {
                return row;
            }
        }
        return -1;
    }

    private boolean add(String id, int node) {
        long number = Digits.integer(id.toCharArray(), 0, id.length());
        return number != Digits.UNUSUAL ? add(number, node) : texts.putIfAbsent(id, node) == null;
    }

    private boolean add(long number, int node) {
        int slot = slot(number);
        if (slots[slot + 1] != 0) {
            return false;
        }
        slots[slot] = number;
        slots[slot + 1] = node + 1L;
        count++;
        return true;
    }

    /** The hash's high bits choose the slot, so growing keeps the order and touches memory in sequence. */
    private int home(long number) {
        long mixed = number * 0x9E3779B97F4A7C15L;
        return (int) (((mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L) >>> Long.numberOfLeadingZeros(slots.length - 1))
                & ~1;
    }

    /** Brings the slots of some ids into the cache, in a loop where the processor can wait for many misses at once. */
    void prefetch(long[] numbers, int from, int to) {
        long sum = 0;
        for (int i = from; i < to; i++) {
            sum += slots[home(numbers[i])];
        }
        touched = sum;
    }

    private int slot(long number) {
        int mask = slots.length - 1;
        int slot = home(number);
        while (slots[slot] != number && slots[slot + 1] != 0) {
            slot = (slot + 2) & mask;
        }
        return slot;
    }

    private int nodeOf(long number) {
        return (int) slots[slot(number) + 1] - 1;
    }

    private void grow() {
        long[] old = slots;
        slots = new long[2 * old.length];
        count = 0;
        for (int slot = 0; slot < old.length; slot += 2) {
            if (old[slot + 1] != 0) {
                add(old[slot], (int) old[slot + 1] - 1);
            }
        }
    }

    /** The node for an id that {@link Digits#integer} has read, or {@link #UNKNOWN} or {@link #AMBIGUOUS}. */
    int find(long number) {
        int node = nodeOf(number);
        return node >= 0 ? node : findEarlier(Long.toString(number), number);
    }

    /** The node for any other id, or {@link #UNKNOWN} or {@link #AMBIGUOUS}. */
    int find(String id) {
        Integer node = texts.get(id);
        if (node != null) {
            return node;
        }
        Long number = asInteger(id);
        int numbered = hasIntegerIds && number != null ? nodeOf(number) : UNKNOWN;
        return numbered >= 0 ? numbered : findEarlier(id, number);
    }

    private static @Nullable Long asInteger(String id) {
        String text = id.strip();
        if (text.isEmpty() || !Character.isDigit(text.charAt(text.length() - 1))) {
            return null;
        }
        try {
            return (Long) FieldType.INTEGER.parse(id);
        } catch (NumberFormatException e) {
            return null;
        }
    }

    private int findEarlier(String text, @Nullable Long number) {
        int found = UNKNOWN;
        for (Function<Object, int[]> index : earlier) {
            int[] candidates = index.apply(text);
            for (int node : candidates.length > 0 || number == null ? candidates : index.apply(number)) {
                if (found != UNKNOWN && found != node) {
                    return AMBIGUOUS;
                }
                found = node;
            }
        }
        return found;
    }
}
