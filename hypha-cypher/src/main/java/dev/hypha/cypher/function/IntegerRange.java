package dev.hypha.cypher.function;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.value.Watch;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/** The list that {@code range()} gives, which takes no memory for its elements. */
final class IntegerRange extends AbstractList<Long> implements RandomAccess {
    private static final long BYTES_PER_ELEMENT = 28;

    private final long start;
    private final long step;
    private final int size;

    private IntegerRange(long start, long step, int size) {
        this.start = start;
        this.step = step;
        this.size = size;
    }

    static List<Long> of(long start, long end, long step) {
        if (step == 0) {
            throw CypherException.argument("range() cannot take a step of 0");
        }
        if (step > 0 ? end < start : end > start) {
            return List.of();
        }
        // The distance between two longs always fits when it is read as unsigned.
        long steps = step > 0 ? Long.divideUnsigned(end - start, step) : Long.divideUnsigned(start - end, -step);
        if (steps < 0 || steps >= Integer.MAX_VALUE) {
            throw CypherException.argument(
                    "range(" + start + ", " + end + ", " + step + ") has more than " + Integer.MAX_VALUE + " elements");
        }
        return new IntegerRange(start, step, (int) steps + 1);
    }

    @Override
    public Long get(int index) {
        // A loop over a list that is in memory is short. One over this need not be.
        if ((char) index == Character.MAX_VALUE) {
            Watch.checkCurrent();
        }
        return start + step * Objects.checkIndex(index, size);
    }

    @Override
    public Object[] toArray() {
        Watch.beforeMaking(BYTES_PER_ELEMENT * size);
        return super.toArray();
    }

    @Override
    public int size() {
        return size;
    }
}
