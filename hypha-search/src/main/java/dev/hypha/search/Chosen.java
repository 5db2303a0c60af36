package dev.hypha.search;

import java.util.function.IntPredicate;
import org.apache.lucene.util.Bits;

/** The entries that pass a test, as Lucene wants them. */
record Chosen(IntPredicate test, int length) implements Bits {
    @Override
    public boolean get(int entry) {
        return test.test(entry);
    }
}
