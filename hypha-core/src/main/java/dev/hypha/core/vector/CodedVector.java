package dev.hypha.core.vector;

import java.util.LinkedHashMap;
import java.util.Map;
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

    /** The values with a dictionary of their own, or null unless they are all strings or null. */
    public static @Nullable CodedVector encode(@Nullable Object[] values) {
        Map<@Nullable String, Integer> known = new LinkedHashMap<>();
        known.put(null, 0);
        int[] codes = new int[values.length];
        for (int row = 0; row < codes.length; row++) {
            if (values[row] instanceof String text) {
                codes[row] = known.computeIfAbsent(text, _ -> known.size());
            } else if (values[row] != null) {
                return null;
            }
        }
        return new CodedVector(codes, known.keySet().toArray(new String[0]));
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
