package dev.hypha.core.vector;

import org.jspecify.annotations.Nullable;

/** Strings as positions in a dictionary of distinct ones. Batches from one stored column share the same array. */
public final class CodedVector implements Vector {
    public final int[] codes;

    /** Code 0 stands for null, so the first entry is null and no other is. */
    public final @Nullable String[] dictionary;

    public CodedVector(int[] codes, @Nullable String[] dictionary) {
        this.codes = codes;
        this.dictionary = dictionary;
    }

    @Override
    public @Nullable Object get(int row) {
        return dictionary[codes[row]];
    }

    @Override
    public boolean isNull(int row) {
        return codes[row] == 0;
    }

    @Override
    public CodedVector gather(int[] rows, int count) {
        return new CodedVector(Gather.ints(codes, rows, count), dictionary);
    }
}
